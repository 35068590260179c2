package main

import (
	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/race"
)

var approxSection = race.Section{
	Name: "approx", Title: "Approximate search", Note: "Whole commands on DNA, with two threads.",
	Inputs: []data.Input{
		{Name: "primers-100.fa", Shell: `awk '{ print ">p" NR; print }' primers-100.pat`},
	},
	Rows: func() []race.Row {
		return []race.Row{primersRow("2", 30), primersRow("4", 10)}
	},
}

func primersRow(k string, target float64) race.Row {
	const withoutScores = "cut -f 1-4,6" // which seqkit leaves at 0
	return race.Row{Name: "100 primers on both strands of the genome, `-k " + k + "`", Columns: []race.Column{race.Versus("seqkit").AtLeast(target)},
		Entrants: race.Commands(
			race.Command{Name: "strand", Line: "strand find -j 2 --fasta --both-strands --bed -k " + k + " -f primers-100.fa ecoli.fa", Filter: withoutScores},
			race.Command{Name: "seqkit", Line: "seqkit locate -j 2 --bed -m " + k + " -f primers-100.fa ecoli.fa", Filter: withoutScores})}
}
