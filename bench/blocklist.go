package main

import (
	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/race"
)

var blocklistSection = race.Section{
	Name: "blocklist", Title: "Blocklists", Note: "`strand grep -c --list LIST LOG`: the whole process. Time and peak memory.",
	Inputs: data.Addresses,
	Rows: func() []race.Row {
		const addresses, iocs = " addresses-120k.list web-100MB.log", " iocs-1m.pat log.txt"
		return []race.Row{
			{Name: "120,000 addresses and ranges in 100 MB", Columns: []race.Column{race.Versus("grepcidr").AtLeast(6)}, Entrants: race.Commands(
				race.Command{Name: "strand", Line: "strand grep -c --list" + addresses},
				race.Command{Name: "grepcidr", Line: "grepcidr -c -f" + addresses})},
			{Name: "`iocs-1m`", Entrants: race.Commands(
				race.Command{Name: "strand", Line: "strand grep -c --list" + iocs},
				race.Command{Name: "-f", Line: "strand grep -c -f" + iocs, Apart: true}, // it also matches inside longer names
				race.Command{Name: "-w -f", Line: "strand grep -c -w -f" + iocs, Witness: true}),
				Columns: []race.Column{race.Ratio("time", race.Time, "", "-f").AtMost(1.5), race.Ratio("memory", race.Peak, "", "-f").AtMost(1.5)}},
		}
	},
}
