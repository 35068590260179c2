package main

import (
	"fmt"
	"os"

	"github.com/strand/strand"
	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/library"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

var sizeSection = race.Section{
	Name: "size", Title: "Memory",
	Note:   "A search in MB/s, `Matcher.Size` after it, and the growth of resident memory while compiling. Then compiling ten million patterns beside one million.",
	Inputs: []data.Input{data.Blocklist("blocklist-1m.hex", 1e6), data.Blocklist("blocklist-10m.hex", 10e6)},
	Rows: func() []race.Row {
		return []race.Row{sizeRow("dense-660k", 56e6), sizeRow("iocs-1m", 60e6), {
			Name: "host names and digests",
			Columns: []race.Column{
				race.Ratio("first time", race.First, "", "1m").AtMost(15), race.Ratio("best time", race.Time, "", "1m").AtMost(15),
				race.Ratio("size", race.Size, "", "1m").AtMost(11), race.Ratio("peak", race.Peak, "", "1m").AtMost(11)},
			Entrants: func() (all []race.Entrant) {
				for _, name := range []string{"10m", "1m"} {
					e := job{Library: "strand", Workload: data.Workload{List: "blocklist-" + name + ".hex"}, CompileOnly: true}.entrant(name, 0)
					e.Apart = true
					all = append(all, e)
				}
				return all
			}}}
	},
}

func sizeRow(name string, limit float64) race.Row {
	row := libraryRow(named(name), 0)
	row.Columns = []race.Column{race.Figure("compiling", race.Compile, race.Seconds),
		race.Figure("size", race.Size, race.Bytes).AtMost(limit), race.Figure("peak", race.Peak, race.Bytes).AtMost(3 * limit)}
	return row
}

var savedSection = race.Section{
	Name: "saved", Title: "Saved dictionaries", Note: "`Open`, with the file in the page cache, beside `Compile`. The answer is for the text's first megabyte.",
	Rows: func() []race.Row { return []race.Row{savedRow("dense-660k"), savedRow("iocs-1m")} },
}

func savedRow(name string) race.Row {
	return race.Row{Name: name, Columns: []race.Column{race.Versus("Compile").AtLeast(5), race.Figure("file", race.Size, race.Bytes)},
		Entrants: func() []race.Entrant {
			s, path := load(named(name)), data.Path(fmt.Sprint("saved-", os.Getpid()))
			matches := func(m *strand.Matcher) race.Answer { return library.Strand(m).Search(s.text[:1e6], 1e6, 1) }
			open := race.Job("Open", func() *strand.Matcher { return must.Get(strand.Open(path)) }, matches)
			open.Stop = func() { os.Remove(path) }
			open.Setup = func(r *race.Result) {
				must.Do(compile(s.patterns, strand.Options{}).Save(path))
				r.Size = float64(must.Get(os.Stat(path)).Size())
			}
			return []race.Entrant{open, race.Job("Compile", func() *strand.Matcher { return compile(s.patterns, strand.Options{}) }, matches)}
		}}
}
