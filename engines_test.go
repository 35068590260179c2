package strand

import (
	"bytes"
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strand/strand/internal/engine"
	"github.com/strand/strand/internal/engine/filter"
	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/testutil/oracle"
)

type tuning = engine.Tuning

// engines lists every way to answer a search. Impatient filters hand over to
// the linear-time engines all the time; small blocks put seams everywhere.
var engines = map[string]tuning{
	"chosen":               {},
	"rare bytes":           {Prefer: filter.RareBytes},
	"Teddy":                {Prefer: filter.Teddy},
	"shift-or":             {Prefer: filter.Pairs},
	"q-grams":              {Prefer: filter.Qgrams},
	"marked q-grams":       {Prefer: filter.Marked},
	"sieved q-grams":       {Prefer: filter.Sieve},
	"automaton":            {Automaton: true},
	"handover":             {Prefer: filter.Qgrams, Impatient: true, Block: 61},
	"filter in blocks":     {Prefer: filter.Teddy, Block: 5},
	"automaton, in blocks": {Automaton: true, Block: 3},
}

// eachEngine runs f for each engine, with the assembly kernels and without.
func eachEngine(t *testing.T, f func(t *testing.T, tune tuning)) {
	t.Helper()
	fast, wide, neon := kernel.Fast, kernel.Wide, kernel.NEON
	defer func() { kernel.Fast, kernel.Wide, kernel.NEON = fast, wide, neon }()
	for i, assembly := range slices.Compact([]bool{fast || neon, false}) {
		kernel.Fast, kernel.Wide, kernel.NEON = fast && assembly, wide && assembly, neon && assembly
		for name, tune := range engines {
			if i == 0 || !tune.Automaton && tune.Block == 0 {
				t.Run(fmt.Sprintf("%s/assembly=%v", name, assembly), func(t *testing.T) { f(t, tune) })
			}
		}
	}
}

// allOptions holds every combination of the match rules.
var allOptions = func() (all []Options) {
	for i := range 18 {
		all = append(all, Options{Mode: Mode(i % 3), Case: Case(i / 3 % 3), Words: i >= 9, Seed: uint64(i + 1)})
	}
	return all
}()

func randomOptions(rng *rand.Rand) Options {
	return Options{Mode: Mode(rng.IntN(3)), Case: Case(rng.IntN(3)), Words: rng.IntN(3) == 0, Seed: rng.Uint64() | 1}
}

// rounds scales a number of test rounds down for -short.
func rounds(n int) int {
	if testing.Short() {
		return n/8 + 1
	}
	return n
}

func mustCompile(tb testing.TB, patterns []string, opts Options, tune tuning) *Matcher {
	tb.Helper()
	m, err := compile(patterns, opts, tune)
	if err != nil {
		tb.Fatal(err)
	}
	return m
}

func expected(patterns []string, text string, o Options) (matches []Match) {
	for _, m := range oracle.Find(patterns, text, oracle.Rules{
		Longest: o.Mode == LeftmostLongest, First: o.Mode == LeftmostFirst,
		FoldASCII: o.Case == FoldASCII, FoldUnicode: o.Case == FoldUnicode, Words: o.Words,
	}) {
		matches = append(matches, Match(m))
	}
	return matches
}

func describe(m *Matcher, text string) string {
	patterns := make([]string, min(m.Len(), 40))
	for i := range patterns {
		patterns[i] = m.Pattern(i)
	}
	return fmt.Sprintf("%+v, engine %s, %d patterns %.60q, text of %d bytes %.300q", m.Options(), m.Engine(), m.Len(), patterns, len(text), text)
}

func checkMatches(tb testing.TB, what string, m *Matcher, text string, got, want []Match) {
	tb.Helper()
	if slices.Equal(got, want) {
		return
	}
	i := 0
	for i < len(got) && i < len(want) && got[i] == want[i] {
		i++
	}
	tb.Fatalf("%s: %s\nfrom match %d on, got %v, want %v", what, describe(m, text), i, got[i:min(i+5, len(got))], want[i:min(i+5, len(want))])
}

// checkSearches holds every kind of search of a whole text against want.
func checkSearches(tb testing.TB, m *Matcher, text string, want []Match) {
	tb.Helper()
	checkMatches(tb, "All", m, text, slices.Collect(m.AllString(text)), want)
	counts, which := make([]int64, m.Len()), []int{-1}
	for _, match := range want {
		counts[match.Pattern]++
		if match.End-match.Start > m.MaxMatchLen() {
			tb.Fatalf("%s\n%v is longer than %d", describe(m, text), match, m.MaxMatchLen())
		}
	}
	for id, n := range counts {
		if n > 0 {
			which = append(which, id)
		}
	}
	first, found := m.FirstString(text)
	readCounts := make([]int64, m.Len())
	read, err := m.CountReader(context.Background(), bytes.NewReader([]byte(text)), readCounts)
	for what, ok := range map[string]bool{
		"First":       found == (len(want) > 0) && (!found || first == want[0]),
		"Contains":    m.ContainsString(text) == (len(want) > 0),
		"Count":       m.CountString(text) == len(want),
		"Counts":      slices.Equal(m.Counts(nil, []byte(text)), counts),
		"Which":       slices.Equal(m.Which([]int{-1}, []byte(text)), which),
		"CountReader": err == nil && read == int64(len(want)) && slices.Equal(readCounts, counts),
	} {
		if !ok {
			tb.Fatalf("%s is wrong: %s", what, describe(m, text))
		}
	}
}

// checkStream writes text in the given chunks, and checks all that a stream promises.
func checkStream(tb testing.TB, m *Matcher, text string, chunks iter.Seq[[]byte], want []Match) {
	tb.Helper()
	var got []Match
	var s *Stream
	s = m.NewStream(func(match StreamMatch) error {
		if match.Start < s.Settled() || string(match.Text) != text[match.Start:match.End] {
			tb.Fatalf("%s\ngot %+v with the text settled up to %d", describe(m, text), match, s.Settled())
		}
		got = append(got, Match{match.Pattern, int(match.Start), int(match.End)})
		return nil
	})
	var written int64
	for chunk := range chunks {
		before := s.Settled()
		n, err := s.Write(chunk)
		if written += int64(n); err != nil || n != len(chunk) || s.Settled() < before || s.Settled() > written {
			tb.Fatalf("%s\nWrite returned %d, %v, and settled %d of %d bytes", describe(m, text), n, err, s.Settled(), written)
		}
	}
	if err := s.Close(); err != nil || s.Settled() != written {
		tb.Fatalf("Close returned %v, and settled %d of %d bytes", err, s.Settled(), written)
	}
	checkMatches(tb, "Stream", m, text, got, want)
}

// reloaded returns m after a trip through its file format.
func reloaded(tb testing.TB, m *Matcher) *Matcher {
	tb.Helper()
	again, err := Load(fileOf(tb, m))
	if err != nil {
		tb.Fatalf("%s\n%v", describe(m, ""), err)
	}
	return again
}

func fileOf(tb testing.TB, m *Matcher) []byte {
	tb.Helper()
	var file bytes.Buffer
	if n, err := m.WriteTo(&file); err != nil || n != int64(file.Len()) {
		tb.Fatalf("WriteTo returned %d, %v for %d bytes", n, err, file.Len())
	}
	return file.Bytes()
}
