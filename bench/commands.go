package main

import (
	"path/filepath"
	"strings"
	"time"

	"github.com/strand/strand"
	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

var commandPeers = []string{"grep", "rg", "ugrep"}

var commandsSection = race.Section{
	Name: "commands", Title: "Command",
	Note: "`-a -F -c -f PATTERNS TEXT`: the whole process, in the C locale, writing to a pipe. Time and peak memory.",
	Rows: func() (rows []race.Row) {
		for _, w := range tuned {
			if w.commands == 0 {
				continue
			}
			args := " -a -F -c -f " + w.List + " " + w.Text
			commands := []race.Command{{Name: "strand", Line: "strand grep" + args}}
			for _, peer := range commandPeers {
				c := race.Command{Name: peer, Line: peer + args}
				if w.Name == "iocs-mixed" { // the row before it shows how long they go on
					c.Limit = 15 * time.Second
				}
				commands = append(commands, c)
			}
			rows = append(rows, race.Row{Name: w.Name, Entrants: race.Commands(commands...),
				Columns: []race.Column{race.Versus(commandPeers...).AtLeast(w.commands)}})
		}
		return rows
	},
}

var threadsSection = race.Section{
	Name: "threads", Title: "Threads", Note: "`strand count --total -j THREADS` on 400 MB of text.",
	Rows: func() []race.Row {
		want := func() int64 {
			return 10 * int64(compile(data.Lines("words-5k.pat"), strand.Options{}).Count(data.Read("en.txt")))
		}
		return []race.Row{{Name: "words-5k", Columns: []race.Column{race.Versus("one thread").AtLeast(1.7)}, Entrants: race.Commands(
			race.Command{Name: "two threads", Line: "strand count --total -j 2 -f words-5k.pat en-400MB.txt", Want: want},
			race.Command{Name: "one thread", Line: "strand count --total -j 1 -f words-5k.pat en-400MB.txt"})}}
	},
}

var treeSection = race.Section{
	Name: "tree", Title: "Folders",
	Note: "`strand grep -r context.Background()` over Go's source tree, with the matching lines written to a pipe. " +
		"Without `--raw`, strand also searches inside the tree's compressed files, as ripgrep does with `-z`.",
	Rows: func() []race.Row {
		row := func(ours, theirs string, target float64) race.Row {
			args := " 'context.Background()' " + filepath.Join(strings.TrimSpace(printed("go env GOROOT")), "src")
			return race.Row{Name: "`" + ours + "` and `" + theirs + "`", Columns: []race.Column{race.Versus("rg").AtLeast(target)}, Entrants: race.Commands(
				race.Command{Name: "strand", Line: "strand grep " + ours + args, Filter: "wc -l"},
				race.Command{Name: "rg", Line: "rg " + theirs + args, Filter: "wc -l"})}
		}
		return []race.Row{row("-r --raw", "-uuu -F", 0.95), row("-r", "-uuu -F -z", 1.5)}
	},
}

// printed returns what a line of shell prints.
func printed(line string) string {
	data.Prepare(line)
	return string(must.Get(data.Command(line).Output()))
}
