package main

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/strand/strand"
	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/race"
)

var shortSection = race.Section{
	Name: "short", Title: "Short inputs",
	Note: "Time for one call on a piece of English: `Contains` beside a loop of `strings.Contains` on 100 bytes, " +
		"and with one pattern, `Contains` and `First` beside `bytes.Index`. The answer is the number of pieces with a match.",
	Rows: func() (rows []race.Row) {
		for _, n := range []int{1, 2, 4, 8, 16, 32, 100} {
			rows = append(rows, containsRow(n))
		}
		// bytes.Contains is bytes.Index, inlined. It is at its best where the first byte is rare.
		for _, pattern := range []string{"the government", "Zanzibar", "%"} {
			for _, size := range []int{16, 32, 64, 100, 300, 1000, 4000, 64_000} {
				rows = append(rows, indexRow(pattern, size))
			}
		}
		return rows
	},
}

// pieces cuts 2 MB of text, which is too much for the branch predictor to learn.
func pieces(size int) [][]byte {
	return slices.Collect(slices.Chunk(data.Read("en.txt")[:2e6/size*size], size))
}

// counting counts the inputs that hold a match. It is small enough to be inlined, with found.
func counting[T any](inputs []T, found func(T) bool) (a race.Answer) {
	for _, input := range inputs {
		if found(input) {
			a.Count++
		}
	}
	return a
}

func containsRow(n int) race.Row {
	versus := race.Faster("× loop", "", "loop")
	if n >= 4 {
		versus = versus.AtLeast(1)
	}
	return race.Row{Name: fmt.Sprintf("%d of words-100", n),
		Columns: []race.Column{versus, race.Figure("allocations", race.Allocations, race.Number).AtMost(0)},
		Entrants: func() []race.Entrant {
			patterns, inputs := toStrings(data.Lines("words-100.pat")[:n]), toStrings(pieces(100))
			m := compile(patterns, strand.Options{})
			loop := func(s string) bool {
				return slices.ContainsFunc(patterns, func(p string) bool { return strings.Contains(s, p) })
			}
			return race.PerCall(len(inputs),
				race.Call("strand", func() race.Answer { return counting(inputs, func(s string) bool { return m.ContainsString(s) }) }),
				race.Call("loop", func() race.Answer { return counting(inputs, loop) }))
		}}
}

func indexRow(pattern string, size int) race.Row {
	limit := 1.5
	if size >= 1000 {
		limit = 1
	}
	cost := func(name string) race.Column {
		return race.Ratio(name+" ÷ Index", race.Time, name, "Index").AtMost(limit)
	}
	return race.Row{Name: fmt.Sprintf("`%s` in %d bytes", pattern, size), Columns: []race.Column{cost("Contains"), cost("First")},
		Entrants: func() []race.Entrant {
			m, p, inputs := compile([]string{pattern}, strand.Options{}), []byte(pattern), pieces(size)
			return race.PerCall(len(inputs),
				race.Call("Contains", func() race.Answer { return counting(inputs, func(b []byte) bool { return m.Contains(b) }) }),
				race.Call("First", func() race.Answer { return counting(inputs, func(b []byte) bool { _, ok := m.First(b); return ok }) }),
				race.Call("Index", func() race.Answer { return counting(inputs, func(b []byte) bool { return bytes.Contains(b, p) }) }))
		}}
}

func toStrings(all [][]byte) []string {
	s := make([]string, len(all))
	for i, b := range all {
		s[i] = string(b)
	}
	return s
}
