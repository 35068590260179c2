package strand

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
)

// drawn returns n bytes from an alphabet.
func drawn(rng *rand.Rand, alphabet string, n int) string {
	text := make([]byte, n)
	for i := range text {
		text[i] = alphabet[rng.IntN(len(alphabet))]
	}
	return string(text)
}

// searchUntil searches text in calls of some length until done, which a change of plan brings about.
func searchUntil(t *testing.T, m *Matcher, text string, call int, done func() bool) {
	t.Helper()
	for searched := 0; !done(); searched += len(text) {
		if searched > 1<<30 {
			t.Fatalf("the plan stays: %s", describe(m, text))
		}
		for piece := range slices.Chunk([]byte(text), call) {
			m.Count(piece)
		}
	}
}

func TestPlanFollowsTheTextBothWays(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	sparse, dense := drawn(rng, "wxyz ", 1<<16), drawn(rng, "ACGT", 1<<16)
	for _, call := range []int{100, 1 << 16} {
		m := mustCompile(t, strings.Fields("A C G T AC GT"), Options{}, tuning{})
		walks := func() bool { return m.Engine() == "automaton" }
		searchUntil(t, m, sparse, call, func() bool { return !walks() })
		searchUntil(t, m, dense, call, walks)
		searchUntil(t, m, sparse, call, func() bool { return !walks() })
	}
}

func TestSavingIgnoresTheTextsSearched(t *testing.T) {
	m := mustCompile(t, strings.Fields("A C G T AC GT"), Options{Seed: 1}, tuning{})
	before, walked, text := fileOf(t, m), m.Engine() == "automaton", "ACGT"
	if walked {
		text = "xyz "
	}
	searchUntil(t, m, strings.Repeat(text, 1<<14), 1<<16, func() bool { return m.Engine() == "automaton" != walked })
	if !bytes.Equal(fileOf(t, m), before) {
		t.Error("the file differs after a change of plan")
	}
}

// Two goroutines search texts of different kinds, so plans change under them.
func TestEveryPlanIsExact(t *testing.T) {
	alphabets := []string{"ab", "abcdefghijklmnopqrstuvwxyz ", "0123456789.", "etaoinETAOIN  \n", "\xd0\xd1\x80\x81\xb0\xb1\xb2 ", "\x00\x01\xfe\xff/_kK"}
	rng, changed := rand.New(rand.NewPCG(2, 2)), 0
	for range rounds(40) {
		patterns := make([]string, []int{1, 3, 20, 150, 700, 3000}[rng.IntN(6)])
		alphabet, shortest, spread := alphabets[rng.IntN(len(alphabets))], 1+rng.IntN(9), 1+rng.IntN(20)
		if len(patterns) > 100 && len(alphabet) < 4 {
			shortest += 8
		}
		for i := range patterns {
			patterns[i] = drawn(rng, alphabet, shortest+rng.IntN(spread))
		}
		opts := randomOptions(rng)
		m, witness := mustCompile(t, patterns, opts, tuning{}), mustCompile(t, patterns, opts, tuning{Automaton: true})
		guess := m.Engine()
		var searches sync.WaitGroup
		for _, call := range []int{1 + rng.IntN(300), 1 << 20} {
			var text []byte
			for filler := alphabets[rng.IntN(len(alphabets))]; len(text) < 1<<16; {
				text = append(append(text, drawn(rng, filler, rng.IntN(600))...), patterns[rng.IntN(len(patterns))]...)
			}
			pieces := slices.Collect(slices.Chunk(text, call))
			want := make([][]Match, len(pieces))
			for i, piece := range pieces {
				want[i] = slices.Collect(witness.All(piece))
			}
			searches.Go(func() {
				for i := range 24 * len(pieces) {
					if piece := pieces[i%len(pieces)]; !slices.Equal(slices.Collect(m.All(piece)), want[i%len(pieces)]) {
						t.Errorf("wrong matches: %s", describe(m, string(piece)))
						return
					}
				}
			})
		}
		if searches.Wait(); m.Engine() != guess {
			changed++
		}
	}
	if changed == 0 && !testing.Short() {
		t.Error("no plan ever changed")
	}
}
