package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

var beamSection = race.Section{
	Name: "beam", Title: "Beam",
	Note: "`strand-beam` on Prism beside `strand --json`: a saved dictionary, 400 MB of text in one file, results to a file. Time and peak memory.",
	Inputs: []data.Input{
		{Name: "log-400MB.txt", Shell: "for i in {1..7}; do cat log.txt; done"},
	},
	Rows: func() (rows []race.Row) {
		for _, name := range []string{"one", "words-5k", "iocs-1m"} {
			rows = append(rows, beamRow(named(name), "count", "--nonzero"), beamRow(named(name), "find", ""))
		}
		return rows
	},
}

func beamRow(w data.Workload, job, flags string) race.Row {
	text := strings.Replace(w.Text, ".txt", "-400MB.txt", 1)
	return race.Row{Name: w.Name + ", " + job, Columns: []race.Column{race.Ratio("× the time", race.Time, "strand-beam", "")},
		Entrants: func() []race.Entrant {
			dir := must.Get(os.MkdirTemp("", "strand-bench"))
			printed(fmt.Sprintf("strand compile -f %s --output %s/dict", w.List, dir))
			all := race.Commands(
				race.Command{Name: "strand", Filter: "cat " + dir + "/plain",
					Line: fmt.Sprintf("strand %s %s --json --dict %s/dict %s >%[3]s/plain", job, flags, dir, data.Path(text))},
				race.Command{Name: "strand-beam", Filter: "cat " + dir + "/pipeline",
					Line: fmt.Sprintf(`"$ROOT"/beam/isolated strand-beam %s --dict %s/dict --input %s --output %[2]s/pipeline`, job, dir, data.Path(text))})()
			all[0].Stop = func() { os.RemoveAll(dir) }
			return all
		}}
}
