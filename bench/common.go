package main

import (
	"fmt"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/race"
)

var commonSection = race.Section{
	Name: "common", Title: "Shared passages",
	Note: "`strand common --min N A B`: the whole process, with the time to index A. In the first two rows A is a part of B. " +
		"In the others it is made of short pieces of en.txt, with a paragraph here and there.",
	Inputs: []data.Input{
		{Name: "en-1MB.txt", Shell: "head -c 21000000 en.txt | tail -c 1000000"},
		{Name: "dna-1MB.txt", Shell: "head -c 1000000 dna.txt"},
		data.Prose(1), data.Prose(10), data.Prose(100),
	},
	Rows: func() []race.Row {
		rows := []race.Row{commonRow("en-1MB.txt", "en.txt", 64, 30), commonRow("dna-1MB.txt", "dna.txt", 64, 30)}
		for _, megabytes := range []int{1, 10, 100} {
			for _, least := range []int{16, 32, 200} {
				rows = append(rows, commonRow(data.Prose(megabytes).Name, "en.txt", least, 0))
			}
		}
		return rows
	},
}

// commonRow is raced against the released command if it has a target. That is too
// slow for every row, so in the others one thread confirms the answer, unless A is the largest.
func commonRow(a, b string, least int, target float64) race.Row {
	args := fmt.Sprintf(" common --min %d %s %s", least, a, b)
	commands := []race.Command{{Name: "strand", Line: "strand" + args}}
	columns := []race.Column{{Title: "MB/s of B", Format: race.Number, Value: func(all race.Results) float64 {
		return float64(len(data.Read(b))) / 1e6 / all[0].Time
	}}}
	if target > 0 {
		commands = append(commands, race.Command{Name: "released", Line: "strand-released" + args})
		columns = append(columns, race.Versus("released").AtLeast(target))
	} else if a != data.Prose(100).Name {
		commands = append(commands, race.Command{Name: "one thread", Line: "strand" + args + " -j 1", Witness: true})
	}
	return race.Row{Name: fmt.Sprintf("%s and %s, `--min %d`", a, b, least), Columns: columns, Entrants: race.Commands(commands...)}
}
