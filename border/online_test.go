package border

import (
	"math"
	"strings"
	"testing"

	"github.com/strand/strand/internal/testutil/oracle"
)

func TestOnlineWalksAllShortStrings(t *testing.T) {
	var o Online[rune]
	var walk func(s string)
	walk = func(s string) {
		for _, c := range "\x00ab" {
			want := naiveLongestBorder(s + string(c))
			if got := o.Push(c); got != want || o.Len() != len(s)+1 {
				t.Fatalf("%q then %q: border %d and length %d, want border %d", s, c, got, o.Len(), want)
			}
			if len(s) < 8 {
				walk(s + string(c))
			}
			if got, ok := o.Pop(); got != c || !ok || o.Border() != naiveLongestBorder(s) {
				t.Fatalf("back to %q: Pop = %q, %t, border %d", s, got, ok, o.Border())
			}
		}
	}
	for range 2 {
		if _, ok := o.Pop(); ok {
			t.Fatal("popped from the empty string")
		}
		walk("")
	}
}

// A push follows one chain of strict links, so the longest chain bounds its cost.
func TestOnlineWorstCaseIsLogarithmic(t *testing.T) {
	fibonacci := "a"
	for previous := "b"; len(fibonacci) < 10000; {
		previous, fibonacci = fibonacci, fibonacci+previous
	}
	for _, s := range append(oracle.Samples(), fibonacci, strings.Repeat("a", 10000), strings.Repeat("ab", 5000)) {
		var o Online[byte]
		for i, want := range PrefixString(s) {
			if got := o.Push(s[i]); got != want {
				t.Fatalf("%q: border %d, want %d", s[:i+1], got, want)
			}
			steps := 0
			for b := o.whole.border; b != nil; b = b.strict {
				steps++
			}
			if limit := 1 + math.Log(float64(o.Len()))/math.Log(math.Phi); float64(steps) > limit {
				t.Fatalf("a push after %d symbols may take %d steps, over %.1f", o.Len(), steps, limit)
			}
		}
	}
}
