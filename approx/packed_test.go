package approx

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/testutil/oracle"
)

func checkPacked(t *testing.T, patterns []string, text string, o Options, model model) *Matcher {
	t.Helper()
	m := mustCompile(t, patterns, o, model)
	if got, want := slices.Collect(m.All([]byte(text))), naive(patterns, text, o); !slices.Equal(got, want) {
		t.Fatalf("%.300q in %q\n%+v\n%+v\n got %v\nwant %v", patterns, text, o, model, got, want)
	}
	return m
}

func TestPackedRandom(t *testing.T) {
	rng, packed, total := rand.New(rand.NewPCG(18, 18)), 0, rounds(400)
	for round := range total {
		symbols := randomSymbols(rng)
		if round%4 == 0 {
			symbols = strings.Split("abcdefghijklmnopqrstuvwxyz0123456789"[:3+rng.IntN(34)], "")
		}
		text, o := oracle.Random(rng, symbols, rng.IntN(1<<rng.IntN(11))), randomOptions(rng, symbols)
		patterns := make([]string, 1+rng.IntN(12))
		for i := range patterns {
			patterns[i] = sample(rng, text, symbols, 2<<rng.IntN(7))
		}
		model := distorted(rng)
		model.probe, model.entry, model.candidate = 1e-9*rng.ExpFloat64(), 1e-9*rng.ExpFloat64(), 1e-9
		if o.K %= 5; checkPacked(t, patterns, text, o, model).packed != nil {
			packed++
		}
	}
	if packed < total/2 {
		t.Errorf("only %d of %d rounds had packed patterns", packed, total)
	}
}

// Lists as users have them, with the real costs.
func TestPackedLists(t *testing.T) {
	source := rand.NewPCG(19, 19)
	rng := rand.New(source)
	bases := []string{"A", "C", "G", "T"}
	text := oracle.Random(rng, bases, 100) + "NNRn" + strings.Repeat("A", 30) + "\n" + oracle.Random(rng, bases, 100)
	for name, change := range map[string]func(p string) string{
		"one length":   func(p string) string { return p[:16] },
		"many lengths": func(p string) string { return p[:17+rng.IntN(8)] },
		"guides":       func(p string) string { return []string{p[:20] + "NGG", "CCN" + p[:20]}[rng.IntN(2)] },
		"degenerate": func(p string) string {
			i := rng.IntN(18)
			return p[:i] + oracle.Random(rng, strings.Split("RYNI?", ""), 2) + p[i+2:20]
		},
	} {
		source.Seed(19, 20) // whatever the order of the map
		patterns := make([]string, 4000)
		for i := range patterns {
			if patterns[i] = oracle.Random(rng, bases, 40); i%30 == 0 {
				patterns[i] = edited(rng, text[rng.IntN(len(text)-44):][:44], bases, rng.IntN(4))
			}
			patterns[i] = change(patterns[i])
		}
		o := Options{K: 3, Case: strand.FoldASCII, Lines: true, Wildcards: "?", Classes: IUPAC()}
		m := mustCompile(t, patterns, o, defaultModel())
		if m.packed == nil || len(m.packed.patterns) < len(patterns)*3/4 {
			t.Errorf("%s: too few patterns are packed", name)
		}
		// The oracle is slow on classes, and the other tests hold this method against it.
		o.Method = Direct
		want := slices.Collect(mustCompile(t, patterns, o, defaultModel()).All([]byte(text)))
		if got := slices.Collect(m.All([]byte(text))); !slices.Equal(got, want) || len(want) == 0 {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

// Patterns that all share a key with the text would make each probe a long list.
func TestPackedHandsOver(t *testing.T) {
	rng := rand.New(rand.NewPCG(20, 20))
	patterns := make([]string, 2000)
	for i := range patterns {
		patterns[i] = oracle.Random(rng, []string{"A", "C", "G", "T"}, 16)
		if i%4 == 0 {
			patterns[i] = "CGT" + patterns[i][:1] + strings.Repeat("A", 12)
		}
	}
	model := vectorModel() // with slower comparisons, the lists would still be the cheaper way
	model.probe /= 100
	m := checkPacked(t, patterns, strings.Repeat("A", 300)+"CGTC"+strings.Repeat("A", 12), Options{K: 2}, model)
	if m.packed == nil || m.packed.patterns[0].comparison == nil {
		t.Error("packed patterns were not compared")
	}
}
