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
	columns := []race.Column{race.Ratio("× the time", race.Time, "strand-beam", "")}
	if job == "find" {
		columns = append(columns, race.Ratio("with --output_dir", race.Time, "--output_dir", ""))
	}
	return race.Row{Name: w.Name + ", " + job, Columns: columns,
		Entrants: func() []race.Entrant {
			dir := must.Get(os.MkdirTemp("", "strand-bench"))
			printed(fmt.Sprintf("strand compile -f %s --output %s/dict", w.List, dir))
			pipeline := fmt.Sprintf(`"$ROOT"/beam/isolated strand-beam %s --dict %s/dict --input %s`, job, dir, data.Path(text))
			commands := []race.Command{
				{Name: "strand", Filter: "cat " + dir + "/plain",
					Line: fmt.Sprintf("strand %s %s --json --dict %s/dict %s >%[3]s/plain", job, flags, dir, data.Path(text))},
				{Name: "strand-beam", Filter: "cat " + dir + "/pipeline", Line: pipeline + " --output " + dir + "/pipeline"},
			}
			if job == "find" {
				commands = append(commands, race.Command{Name: "--output_dir", Filter: "cat " + dir + "/parts/*",
					Line: fmt.Sprintf("rm -rf %s/parts; %s --output_dir %[1]s/parts", dir, pipeline)})
			}
			all := race.Commands(commands...)()
			all[0].Stop = func() { os.RemoveAll(dir) }
			return all
		}}
}
