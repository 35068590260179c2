package main

import (
	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/race"
	"github.com/strand/strand/border"
	"github.com/strand/strand/palindrome"
)

// An algorithm returns our entrant and the textbook's, on a text.
type algorithm func(s []byte) (ours, textbook race.Entrant)

func digest(table []int) (a race.Answer) {
	for _, x := range table {
		a.Add(x)
	}
	return a
}

func table(ours, textbook func([]byte) []int) algorithm {
	return func(s []byte) (race.Entrant, race.Entrant) {
		return race.Job("strand", func() []int { return ours(s) }, digest), race.Job("textbook", func() []int { return textbook(s) }, digest)
	}
}

func manacher(s []byte) (race.Entrant, race.Entrant) {
	lengths := func(length func(centre int) int) (a race.Answer) {
		for i := range s {
			a.Add(length(2*i), length(2*i-1))
		}
		return a
	}
	return race.Job("strand", func() func(int) int { return palindrome.New(s).Length }, lengths),
		race.Job("textbook", func() func(int) int {
			radii := [2][]int{textbookManacher(s, 0), textbookManacher(s, 1)}
			return func(centre int) int { return 2*radii[centre&1][(centre+1)/2] - 1 + centre&1 }
		}, lengths)
}

var classicSection = race.Section{
	Name: "classic", Title: "Classic algorithms",
	Note:   "Time for each symbol of ten million beside a textbook loop, and of one million. One thread, allocation of the result included.",
	Inputs: []data.Input{{Name: "aaa.txt", Make: func() []byte { return []byte(as(10e6)) }}},
	Rows: func() (rows []race.Row) {
		for _, a := range []struct {
			name     string
			entrants algorithm
		}{{"prefix function", table(border.Prefix[byte], textbookPrefix)}, {"Z-function", table(border.Z[byte], textbookZ)}, {"Manacher", manacher}} {
			for _, text := range []string{"en.txt", "dna.txt", "aaa.txt"} {
				rows = append(rows, race.Row{Name: a.name + ", " + text,
					Columns: []race.Column{race.Versus("textbook").AtLeast(1), race.Ratio("cost at 10M ÷ 1M", race.TimePerCall, "", "strand, 1M").AtMost(2)},
					Entrants: func() []race.Entrant {
						s := data.Read(text)
						small, _ := a.entrants(s[:1e6])
						small.Name, small.Apart, small.Calls = "strand, 1M", true, 1e6
						ours, theirs := a.entrants(s[:10e6])
						return append(race.PerCall(10e6, ours, theirs), small)
					}})
			}
		}
		return rows
	},
}
