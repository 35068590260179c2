package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/strand/strand"
	"github.com/strand/strand/bench/internal/measure"
)

func (s *suite) contains() error {
	const (
		inputSize  = 100
		inputs     = 20_000 // too many for the branch predictor to learn
		targetFrom = 4      // patterns
	)
	heading("Short inputs", "Time for one call of `Contains` on 100 bytes of text, beside a loop of `strings.Contains`.")
	measure.Header("patterns", "inputs with a match", "strand", "loop", "ratio", "target", "allocations")
	for _, w := range s.among(s.workloads, "words-100") {
		words, text, err := w.Load()
		if err != nil {
			return err
		}
		pieces := slices.Collect(slices.Chunk(text[:inputs*inputSize], inputSize))
		asStrings := toStrings(pieces)
		for _, n := range []int{1, 2, 4, 8, 16, 32, 100} {
			patterns := toStrings(words[:n])
			m, err := strand.Compile(patterns, strand.Options{})
			if err != nil {
				return err
			}
			var got, want int64
			ours := func() { got = countContaining(m, pieces) }
			best := measure.Best(s.rounds, budget, ours, func() { want = countByLoop(patterns, asStrings) })
			var target float64
			if n >= targetFrom {
				target = 1
			}
			what := fmt.Sprintf("Contains with %d patterns", n)
			allocations := measure.Int(int(testing.AllocsPerRun(1, ours)))
			if allocations != "0" {
				s.target(what, allocations+" allocations", "none", false)
			}
			each := func(d time.Duration) string { return measure.Number(float64(d)/inputs) + " ns" }
			measure.Row(slices.Concat([]string{strconv.Itoa(n), s.checked(what, got, want), each(best[0]), each(best[1])},
				s.atLeast(what, speedup(best[0], best[1]), target), []string{allocations})...)
		}
	}
	return nil
}

func countContaining(m *strand.Matcher, inputs [][]byte) (n int64) {
	for _, input := range inputs {
		if m.Contains(input) {
			n++
		}
	}
	return n
}

func countByLoop(patterns, inputs []string) (n int64) {
	for _, input := range inputs {
		for _, p := range patterns {
			if strings.Contains(input, p) {
				n++
				break
			}
		}
	}
	return n
}

func toStrings(all [][]byte) []string {
	s := make([]string, len(all))
	for i, b := range all {
		s[i] = string(b)
	}
	return s
}
