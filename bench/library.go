package main

import (
	"fmt"
	"os"
	"time"

	"github.com/strand/strand"
	"github.com/strand/strand/bench/internal/chart"
	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/library"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

var goLibraries = []string{"coregx", "bobusumisu", "petar"}

// A Go library is stopped after goLimit for compiling or for one search, and
// Hyperscan after hyperscanLimit for compiling. Both are far behind by then.
const goLimit, hyperscanLimit = 3 * time.Second, 15 * time.Second

var librarySection = race.Section{
	Name: "library", Title: "Library", Rows: race.RowsOf(tuned, libraryRow), After: drawChart,
	Note: "`Matcher.All` on one thread, every overlapping match visited, in MB/s. purego is strand without assembly. " +
		"The size is `Matcher.Size` after the searches, the first of which may plan and build tables.",
}

func libraryRow(w tunedWorkload) race.Row {
	size := race.Figure("size", race.Size, race.Bytes)
	purego := race.Faster("purego × fastest Go library", "purego", goLibraries...)
	if w.size > 0 {
		size = size.AtMost(w.size)
	} else if w.name != "one" {
		purego = purego.AtLeast(1)
	}
	extra := race.Figure("first search, extra", func(r *race.Result) float64 { return r.First - r.Time }, race.Seconds)
	return race.Row{Name: w.name, Columns: []race.Column{race.Versus("hyperscan").AtLeast(w.hyperscan), purego, size, extra, race.Note("engine")},
		Entrants: func() []race.Entrant {
			s := load(w.workload())
			all := s.variants()
			if w.hyperscan > 0 {
				all = append(all, s.hyperscan()...)
			} else { // it has too many patterns for Hyperscan
				all = append(all, s.reference())
			}
			if w.size == 0 {
				all = append(all, workers(s.Workload, goLimit, goLibraries...)...)
			}
			return race.OnBytes(len(s.text), append(all, workers(s.Workload, 0, "purego")...)...)
		}}
}

func drawChart(_ *race.Report, outcomes []race.Outcome) {
	groups := make([]chart.Group, len(outcomes))
	for i, o := range outcomes {
		groups[i] = chart.Group{Name: o.Name, Speeds: make([]float64, 3)}
		for j, r := range []*race.Result{o.Results[0], o.Fastest("hyperscan"), o.Fastest(goLibraries...)} {
			if r != nil && r.Err == nil {
				groups[i].Speeds[j] = r.Speed()
			}
		}
	}
	if *chartFile != "" {
		svg := chart.SVG("Finding every match on one thread, MB/s", []string{"strand", "Hyperscan", "fastest other Go library"}, groups)
		must.Do(os.WriteFile(*chartFile, svg, 0o666))
	}
}

var compileSection = race.Section{
	Name: "compile", Title: "Compiling",
	Note:   "Time to compile, and the growth of resident memory meanwhile. The answer is the number of patterns.",
	Inputs: []data.Input{data.Blocklist("blocklist-1m.hex", 1e6), data.Blocklist("blocklist-10m.hex", 10e6)},
	Rows: func() []race.Row {
		return append(race.RowsOf(tuned, compileRow)(), race.Row{Name: "host names and digests",
			Columns: []race.Column{
				race.Ratio("first time", race.First, "", "1m").AtMost(15), race.Ratio("best time", race.Time, "", "1m").AtMost(15),
				race.Ratio("size", race.Size, "", "1m").AtMost(11), race.Ratio("peak", race.Peak, "", "1m").AtMost(11)},
			Entrants: func() (all []race.Entrant) {
				for _, name := range []string{"10m", "1m"} {
					e := job{"strand", data.Workload{List: "blocklist-" + name + ".hex"}}.entrant(0)
					e.Name, e.Apart = name, true
					all = append(all, e)
				}
				return all
			}})
	},
}

func compileRow(w tunedWorkload) race.Row {
	speed, peak := race.Faster("× hyperscan", "", "hyperscan").AtLeast(w.compile), race.Figure("peak", race.Peak, race.Bytes)
	if w.size > 0 {
		peak = peak.AtMost(3 * w.size)
	}
	return race.Row{Name: w.name, Columns: []race.Column{speed, peak, race.Each("held afterwards", race.Size, race.Bytes)},
		Entrants: func() []race.Entrant {
			list := data.Workload{List: w.list, Fold: w.workload().Fold}
			all := []race.Entrant{job{"strand", list}.entrant(0)}
			if w.hyperscan > 0 {
				all = append(all, workers(list, hyperscanLimit, "hyperscan")...)
			}
			if w.size == 0 {
				all = append(all, workers(list, goLimit, goLibraries...)...)
			}
			return all
		}}
}

var savedSection = race.Section{
	Name: "saved", Title: "Saved dictionaries", Rows: race.RowsOf([]string{"dense-660k", "iocs-1m"}, savedRow),
	Note: "`Open`, with the file in the page cache, beside `Compile`. The answer is for the text's first megabyte.",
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
