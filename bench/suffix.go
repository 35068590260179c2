package main

import (
	"bytes"
	"fmt"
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
	Rows: func() []race.Row {
		return []race.Row{suffixRow("genome", "genome.txt", 10e6), suffixRow("English, 1 MB", "en.txt", 1e6), suffixRow("English, 10 MB", "en.txt", 10e6)}
	},
}

func suffixRow(name, file string, size int) race.Row {
	var held, peak, queried float64
	perByte := func(title string, n *float64) race.Column {
		return race.Figure(title, func(*race.Result) float64 { return *n / float64(size) }, race.Number)
	}
	return race.Row{Name: name,
		Columns: []race.Column{race.Versus("textbook").AtLeast(4), race.Ratio("time ÷ suffixarray's", race.Time, "", "suffixarray").AtMost(3),
			perByte("held", &held).AtMost(50), perByte("peak", &peak).AtMost(64), perByte("added by `Count`, `Positions` and `Kth`", &queried)},
		Entrants: func() []race.Entrant {
			text := data.Read(file)
			size = min(size, len(text))
			text = text[:size]
			build := func() *suffix.Automaton[byte] { return must.Get(suffix.New(text)) }
			whole := race.Job("New", build, automatonShape)
			whole.Setup = func(*race.Result) {
				var a *suffix.Automaton[byte]
				a, held, peak = race.Weigh(build)
				_, queried, _ = race.Weigh(func() *suffix.Automaton[byte] { return query(a, text) })
			}
			array := race.Job("suffixarray", func() *suffixarray.Index { return suffixarray.New(text) }, func(*suffixarray.Index) race.Answer { return race.Answer{} })
			array.Apart = true
			return []race.Entrant{whole, race.Job("Extend", func() *suffix.Automaton[byte] {
				a := new(suffix.Automaton[byte])
				for _, c := range text {
					must.Do(a.Extend(c))
				}
				return a
			}, automatonShape), race.Job("textbook", func() []textbookState { return textbook(text) }, textbookShape), array}
		}}
}

// query has a build the tables that its queries need.
func query(a *suffix.Automaton[byte], text []byte) *suffix.Automaton[byte] {
	pattern := text[:1]
	if _, ok := a.Kth(1); !ok || a.Count(pattern) != bytes.Count(text, pattern) || len(a.Positions(pattern)) != a.Count(pattern) {
		must.Do(fmt.Errorf("the queries about %q are wrong", pattern))
	}
	return a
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
