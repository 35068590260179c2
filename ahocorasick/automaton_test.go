package ahocorasick

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/testutil/oracle"
)

func checkSearch(t *testing.T, a *Automaton, patterns []string, text string) {
	t.Helper()
	want := oracle.Find(patterns, text, oracle.Rules{})
	counts := make([]int64, len(patterns))
	for _, m := range want {
		counts[m.Pattern]++
	}
	got := slices.Collect(a.All([]byte(text)))
	if !slices.EqualFunc(got, want, func(g Match, w oracle.Match) bool { return g == Match(w) }) ||
		a.Count([]byte(text)) != int64(len(want)) || !slices.Equal(a.Counts([]byte(text)), counts) {
		t.Fatalf("%q in %q: got %v, counts %v; want %v", patterns, text, got, a.Counts([]byte(text)), want)
	}
}

// checkStates holds every accessor against its definition.
func checkStates(t *testing.T, a *Automaton, patterns []string) {
	t.Helper()
	spelled, state := make([]string, a.NumStates()), map[string]State{"": Root}
	for s := State(1); int(s) < a.NumStates(); s++ {
		spelled[s] = spelled[a.Parent(s)] + string([]byte{a.Label(s)})
		state[spelled[s]] = s
		if first, end := a.Children(a.Parent(s)); s < first || s >= end {
			t.Fatalf("%q: state %d is no child of its parent", patterns, s)
		}
	}
	for s, str := range spelled {
		var link, output State
		for i := len(str) - 1; i > 0; i-- {
			if suffix, ok := state[str[i:]]; ok {
				link = suffix
			}
			if slices.Contains(patterns, str[i:]) {
				output = link
			}
		}
		var own []int
		endings := 0
		for i, w := range patterns {
			if w == str {
				own = append(own, i)
			}
			if strings.HasSuffix(str, w) {
				endings++
			}
		}
		s := State(s)
		if a.Depth(s) != len(str) || a.Link(s) != link || a.Output(s) != output ||
			a.Endings(s) != endings || !slices.Equal(slices.Collect(a.Patterns(s)), own) {
			t.Fatalf("%q: state %q is wrong", patterns, str)
		}
	}
}

func TestAllShortStrings(t *testing.T) {
	ab := []string{"a", "b"}
	patterns, texts := oracle.Strings(ab, 3)[1:], oracle.Strings(ab, 6)
	for _, u := range patterns {
		for _, v := range patterns {
			a, err := New([]string{u, v})
			if err != nil {
				t.Fatal(err)
			}
			checkStates(t, a, []string{u, v})
			for _, text := range texts {
				checkSearch(t, a, []string{u, v}, text)
			}
		}
	}
}

func TestRandom(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		symbols := []string{"\x00", "\xff", "a", "b", "c"}[:2+rng.IntN(4)]
		patterns := make([]string, rng.IntN(120))
		for i := range patterns {
			patterns[i] = oracle.Random(rng, symbols, 1+rng.IntN(7))
		}
		a, err := build(patterns, rng.IntN(200))
		if err != nil {
			t.Fatal(err)
		}
		checkStates(t, a, patterns)
		checkSearch(t, a, patterns, oracle.Random(rng, append(symbols, "z"), 200))
	}
}

func TestEmptyWord(t *testing.T) {
	if _, err := New([]string{"a", ""}); err == nil || !strings.Contains(err.Error(), "pattern 1") {
		t.Errorf("got %v, want an error that names pattern 1", err)
	}
}
