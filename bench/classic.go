package main

import (
	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/race"
	"github.com/strand/strand/border"
	"github.com/strand/strand/palindrome"
)

// An algorithm returns our entrant and the textbook's, on a text.
type algorithm func(ours, textbook string, s []byte) (race.Entrant, race.Entrant)

func digest(table []int) (a race.Answer) {
	for _, x := range table {
		a.Add(x)
	}
	return a
}

func table(ours, textbook func([]byte) []int) algorithm {
	return func(a, b string, s []byte) (race.Entrant, race.Entrant) {
		return race.Job(a, func() []int { return ours(s) }, digest), race.Job(b, func() []int { return textbook(s) }, digest)
	}
}

func manacher(ours, textbook string, s []byte) (race.Entrant, race.Entrant) {
	lengths := func(length func(centre int) int) (a race.Answer) {
		for i := range s {
			a.Add(length(2*i), length(2*i-1))
		}
		return a
	}
	return race.Job(ours, func() func(int) int { return palindrome.New(s).Length }, lengths),
		race.Job(textbook, func() func(int) int {
			radii := [2][]int{textbookManacher(s, 0), textbookManacher(s, 1)}
			return func(centre int) int { return 2*radii[centre&1][(centre+1)/2] - 1 + centre&1 }
		}, lengths)
}

var classicSection = race.Section{
	Name: "classic", Title: "Classic algorithms",
	Note:   "Time for each symbol of ten million, and of one million, beside a textbook loop. One thread, allocation of the result included.",
	Inputs: []data.Input{{Name: "aaa.txt", Make: func() []byte { return []byte(as(10e6)) }}},
	Rows: func() (rows []race.Row) {
		for _, a := range []struct {
			name     string
			entrants algorithm
		}{{"prefix function", table(border.Prefix[byte], textbookPrefix)}, {"Z-function", table(border.Z[byte], textbookZ)}, {"Manacher", manacher}} {
			for _, text := range []string{"en.txt", "dna.txt", "aaa.txt"} {
				rows = append(rows, race.Row{Name: a.name + ", " + text,
					Columns: []race.Column{race.Versus("textbook").AtLeast(1), race.Faster("× textbook, 1M", "strand, 1M", "textbook, 1M").AtLeast(1),
						race.Ratio("cost at 10M ÷ 1M", race.TimePerCall, "", "strand, 1M").AtMost(2)},
					Entrants: func() []race.Entrant {
						s := data.Read(text)
						ours, theirs := a.entrants("strand, 1M", "textbook, 1M", s[:1e6])
						ours.Apart, theirs.Apart = true, true
						small := race.PerCall(1e6, ours, theirs)
						ours, theirs = a.entrants("strand", "textbook", s[:10e6])
						return append(race.PerCall(10e6, ours, theirs), small...)
					}})
			}
		}
		return rows
	},
}
