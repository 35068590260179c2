package main

import (
	"index/suffixarray"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
	"github.com/strand/strand/suffix"
)

var suffixSection = race.Section{
	Name: "suffix", Title: "Suffix automaton",
	Note: "Building it, beside a textbook automaton and `index/suffixarray`. The answer is the number of states. " +
		"Memory is in bytes for each byte of text.",
	Rows: race.RowsOf([]string{"genome.txt", "en.txt"}, suffixRow),
}

func suffixRow(file string) race.Row {
	const size = 2e6
	var held, peak float64
	perByte := func(title string, n *float64) race.Column {
		return race.Figure(title, func(*race.Result) float64 { return *n / size }, race.Number)
	}
	return race.Row{Name: "2 MB of " + file,
		Columns: []race.Column{race.Versus("textbook").AtLeast(4), race.Ratio("time ÷ suffixarray's", race.Time, "", "suffixarray").AtMost(3),
			perByte("held", &held).AtMost(50), perByte("peak", &peak).AtMost(64)},
		Entrants: func() []race.Entrant {
			text := data.Read(file)[:size]
			build := func() *suffix.Automaton[byte] { return must.Get(suffix.New(text)) }
			ours := race.Job("New", build, automatonShape)
			ours.Setup = func(*race.Result) { _, held, peak = race.Weigh(build) }
			array := race.Job("suffixarray", func() *suffixarray.Index { return suffixarray.New(text) }, func(*suffixarray.Index) race.Answer { return race.Answer{} })
			array.Apart = true
			return []race.Entrant{ours, race.Job("textbook", func() []textbookState { return textbook(text) }, textbookShape), array}
		}}
}

// Two automata of one text agree on their states, their edges and its distinct substrings.
func automatonShape(a *suffix.Automaton[byte]) race.Answer {
	return race.Answer{Count: int64(a.NumStates()), Sum: uint64(a.NumEdges() + a.Distinct())}
}

func textbookShape(states []textbookState) race.Answer {
	a := race.Count(len(states))
	for _, state := range states {
		if a.Sum += uint64(len(state.next)); state.link >= 0 {
			a.Sum += uint64(state.length - states[state.link].length)
		}
	}
	return a
}
