package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

var commandPeers = []string{"grep", "rg", "ugrep"}

var commandsSection = race.Section{
	Name: "commands", Title: "Command",
	Note: "`-a -F -c -f PATTERNS TEXT`: the whole process, in the C locale, writing to a pipe. Time and peak memory.",
	Rows: race.RowsOf(slices.DeleteFunc(slices.Clone(tuned), func(w tunedWorkload) bool { return w.commands == 0 }), commandsRow),
}

func commandsRow(w tunedWorkload) race.Row {
	const patience = 120 // a little beyond the highest target
	peers := commandPeers
	if w.name == "iocs-mixed" { // the row before it shows that the others get no further
		peers = peers[:1]
	}
	args := " -a -F -c -f " + w.list + " " + w.text
	commands := []race.Command{{Name: "strand", Line: "strand grep" + args}}
	for _, peer := range peers {
		commands = append(commands, race.Command{Name: peer, Line: peer + args, Patience: patience})
	}
	return race.Row{Name: w.name, Entrants: race.Commands(commands...), Columns: []race.Column{race.Versus(commandPeers...).AtLeast(w.commands)}}
}

var threadsSection = race.Section{
	Name: "threads", Title: "Threads", Note: "`strand count --total -f words-5k.pat -j 2` on 400 MB of text.",
	Rows: func() []race.Row {
		const count = "strand count --total -f words-5k.pat en-400MB.txt -j "
		return []race.Row{race.Duel("two threads beside one", 1.7, count+"2", count+"1")}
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
