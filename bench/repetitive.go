package main

import (
	"bytes"
	"strings"

	"github.com/strand/strand"
	"github.com/strand/strand/bench/internal/library"
	"github.com/strand/strand/bench/internal/measure"
)

const (
	repetitiveSize = 20_000_000
	// repetitiveTarget allows for noise and for larger tables. A search that is
	// not linear would take 100 times as long.
	repetitiveTarget = 2
)

func as(n int) string { return strings.Repeat("a", n) }

// traps are dictionaries with a pattern of n bytes, each of which makes some
// well-known search quadratic on a text of a's.
var traps = []struct {
	name     string
	patterns func(n int) []string
	matches  func(n int, mode strand.Mode) int
}{
	{"`a…aba…a`", func(n int) []string { return []string{as(n/2) + "b" + as(n/2-1)} }, func(int, strand.Mode) int { return 0 }},
	{"100 of `a…a?a…a`", func(n int) (all []string) {
		for i := range 100 {
			at := n/4 + i%20
			all = append(all, as(at)+string(rune('b'+i/20))+as(n-at-1))
		}
		return all
	}, func(int, strand.Mode) int { return 0 }},
	{"`a…ab`, `a`", func(n int) []string { return []string{as(n-1) + "b", "a"} }, func(int, strand.Mode) int { return repetitiveSize }},
	{"`a…a`", func(n int) []string { return []string{as(n)} }, func(n int, mode strand.Mode) int {
		if mode == strand.Overlapping {
			return repetitiveSize - n + 1
		}
		return repetitiveSize / n
	}},
}

func (s *suite) repetitive() error {
	heading("Repetitive text", "`Matcher.All` on 20 MB of `a`, with patterns of 40 and of 4,000 bytes.")
	measure.Header("patterns", "mode", "matches at 40", "matches at 4,000", "time at 40", "time at 4,000", "ratio", "target")
	text := bytes.Repeat([]byte("a"), repetitiveSize)
	for _, trap := range traps {
		for _, mode := range []strand.Mode{strand.Overlapping, strand.LeftmostLongest, strand.LeftmostFirst} {
			lengths := [2]int{40, 4000}
			var searches [2]func()
			var tallies [2]library.Tally
			for i, n := range lengths {
				m, err := strand.Compile(trap.patterns(n), strand.Options{Mode: mode})
				if err != nil {
					return err
				}
				searches[i] = func() { tallies[i] = library.Strand(m, text, len(text)) }
			}
			best := measure.Best(min(s.rounds, 3), 0, searches[:]...)
			what, row := trap.name+", "+mode.String(), []string{trap.name, mode.String()}
			for i, n := range lengths {
				row = append(row, s.checked(what, tallies[i].Count, int64(trap.matches(n, mode))))
			}
			row = append(row, measure.Time(best[0]), measure.Time(best[1]))
			measure.Row(append(row, s.atMost(what, speedup(best[0], best[1]), repetitiveTarget)...)...)
		}
	}
	return nil
}
