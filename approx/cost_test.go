package approx

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/testutil/oracle"
)

func TestAgreement(t *testing.T) {
	rng := rand.New(rand.NewPCG(21, 21))
	letters := strings.Split("abcdefghijklmnopqrstuvwxyz", "")
	words := make([]string, 300)
	for i := range words {
		words[i] = oracle.Random(rng, letters, 7)
	}
	for name, c := range map[string]struct {
		parts       []string
		patterns    int
		least, most float64
	}{
		"DNA":             {[]string{"A", "C", "G", "T"}, 500, 0.24, dnaAgreement},
		"letters":         {letters, 500, leastAgreement, leastAgreement},
		"recurring words": {words, 500, 0.15, dnaAgreement},
		"a small sample":  {letters, 1, 0.15, proseAgreement},
	} {
		patterns := make([]string, c.patterns)
		for i := range patterns {
			patterns[i] = oracle.Random(rng, c.parts, 20)[:20]
		}
		if q := agreement(newAlphabet(patterns, Options{}, nil)); q < c.least || q > c.most {
			t.Errorf("%s: got %.3f, want %v to %v", name, q, c.least, c.most)
		}
	}
}

func TestBackoff(t *testing.T) {
	attempts := func(windows int, works func(window int) bool, full bool) (tried []int) {
		var b backoff
		for window := range windows {
			b.try(func() bool { tried = append(tried, window); return works(window) }, func() bool { return full })
		}
		return tried
	}
	never := func(int) bool { return false }
	for name, c := range map[string]struct{ got, want []int }{
		"always failing": {attempts(70, never, false), []int{0, 1, 3, 7, 15, 31, 48, 65}},
		"working once":   {attempts(12, func(window int) bool { return window == 7 }, false), []int{0, 1, 3, 7, 8, 9, 11}},
		"full windows":   {attempts(4, never, true), []int{0, 1, 2, 3}},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("%s: tried in windows %v, want %v", name, c.got, c.want)
		}
	}
}
