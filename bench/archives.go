package main

import (
	"fmt"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/race"
)

var plainSection = race.Section{
	Name: "plain", Title: "Plain text", Note: "`grep -c`, where reading and starting up take most of the time.",
	Rows: func() (rows []race.Row) {
		for _, text := range []string{"log.txt", "en.txt"} {
			pipe := "cat " + text + " | "
			rows = append(rows, race.Duel("`few` in "+text+", from a pipe", 1, pipe+"strand grep -c -f few.pat", pipe+"rg -c -F -f few.pat"))
		}
		return append(rows,
			race.Duel("`one` in en.txt", 1, "strand grep -c -f one.pat en.txt", "rg -c -F -f one.pat en.txt"),
			race.Row{Name: "`iocs-1m` in log.txt", Columns: []race.Column{race.Versus("released").AtLeast(1)}, Entrants: race.Commands(
				race.Command{Name: "strand", Line: "strand grep -c -f iocs-1m.pat log.txt"},
				race.Command{Name: "released", Line: "strand-released grep -c -f iocs-1m.pat log.txt"})})
	},
}

// bundle is an archive that pack makes of the log, cut into so many files.
func bundle(name string, members int, pack string) data.Input {
	return data.Input{Name: name, Shell: fmt.Sprintf(`split -a 4 -n l/%d log.txt "$SCRATCH/" && cd "$SCRATCH" && %s`, members, pack)}
}

var archivesSection = race.Section{
	Name: "archives", Title: "Archives",
	Note: "`strand grep --archives -f few.pat` on the log, cut into members, beside a pipeline that unpacks it and loses their names.",
	Inputs: []data.Input{
		bundle("logs-20.tgz", 20, "tar cz ."),
		bundle("logs-20.zip", 20, "zip -qr - . | cat"),
		bundle("logs-20k.zip", 20_000, "zip -qr - . | cat"),
		bundle("logs-100k.zip", 100_000, "zip -qr - . | cat"),
	},
	Rows: func() []race.Row {
		const ours, theirs = "strand grep --archives -h -f few.pat ", " | rg -F -f few.pat"
		return []race.Row{
			race.Duel("tar and gzip, 20 members", 1, ours+"logs-20.tgz", "igzip -dc logs-20.tgz | tar -xO"+theirs),
			race.Duel("zip, 20 members", 1, ours+"logs-20.zip", "unzip -p logs-20.zip"+theirs),
			{Name: "zip, 100,000 members", Entrants: race.Commands(
				race.Command{Name: "strand", Line: ours + "logs-100k.zip"},
				race.Command{Name: "20,000 members", Line: ours + "logs-20k.zip"}),
				Columns: []race.Column{race.Ratio("memory", race.Peak, "", "20,000 members").AtMost(1.5)}},
		}
	},
}
