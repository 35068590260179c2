package filter

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/testutil/guard"
	"github.com/strand/strand/internal/testutil/oracle"
)

func drawn(rng *rand.Rand, alphabet string, n int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = alphabet[rng.IntN(len(alphabet))]
	}
	return text
}

// tunedPasses returns a pass of each form that Tune builds, whatever it costs.
func tunedPasses(b *builder, rng *rand.Rand) (passes []pass) {
	classes := classesOf(b.set)
	ids, minLen := b.members(classes), classes[0].length
	for _, stride := range sieveStrides {
		if s := b.sieveShape(len(ids), minLen, stride); s.q > 0 {
			s.q = 1 + rng.IntN(min(minLen-stride+1, kernel.MaxSieveWidth))
			passes = append(passes, b.newSieve(ids, s))
		}
	}
	f := b.newTeddyFiller(ids)
	for view, counts := range kernel.ProbeCounts {
		s := kernel.Shape{Probes: counts[rng.IntN(len(counts))], Step: uint8(1 + rng.IntN(2)), View: kernel.View(view)}
		prints, _ := f.fill(s, 1+rng.IntN(kernel.MaxGroups), 0, missCost, math.Inf(1))
		p := b.newPass(prints.test, f.ids, prints.anchors, prints.key)
		passes = append(passes, p)
		if class, ok := b.newByteClass(f.ids, prints.anchors); ok {
			p.test = class
			passes = append(passes, p)
		}
	}
	return passes
}

func TestTunedPassesAreExact(t *testing.T) {
	rounds := 200
	if testing.Short() {
		rounds = 40
	}
	rng, region, seen := rand.New(rand.NewPCG(1, 2)), guard.New(t, 8192), map[string]bool{}
	var s Scanner
	for round := range rounds {
		alphabet, fold := []string{"abc", "0123456789", "az@`\x00\xe1\xc1 "}[round%3], rng.IntN(2) == 0
		patterns, shortest := make([]string, []int{1, 5, 60, 300, maxChecked + 1}[rng.IntN(5)]), 1+rng.IntN(15)
		if len(patterns) > 100 {
			shortest += 3
		}
		for i := range patterns {
			patterns[i] = string(drawn(rng, alphabet, shortest+rng.IntN(1+round%7)))
		}
		var text []byte
		for n := 1 + rng.IntN([]int{100, 5000}[round%2]); len(text) < n; {
			text = append(append(text, drawn(rng, alphabet+"AZ", rng.IntN(40))...), patterns[rng.IntN(len(patterns))]...)
		}
		for i := range text {
			if folds(true, text[i]) && rng.IntN(20) == 0 {
				text[i] &^= 0x20
			}
		}
		var want []dict.Match
		for _, m := range oracle.Find(patterns, string(text), oracle.Rules{FoldASCII: fold}) {
			want = append(want, dict.Match(m))
		}
		set := dict.New(patterns, len(strings.Join(patterns, "")))
		b := newBuilder(set, dict.NewModel(set, fold).Seeing(text, fold), Config{Fold: fold, Seed: rng.Uint64()})
		for _, p := range tunedPasses(b, rng) {
			f := newFilter(set, fold, []pass{p})
			seen[f.String()] = true
			// Before a guard page the text is copied. After one, more of it may be read.
			for _, place := range []func(guard.Region, []byte) []byte{guard.AtEnd[byte], guard.AtStart[byte]} {
				view := place(region, slices.Concat(text, text[:min(len(text), 50*(round%2))]))[:len(text)]
				if s.Budget = Unlimited; len(text) <= f.Short {
					s.ScanShort(f, view, false)
				} else {
					s.Scan(f, view, dict.Window{Hi: len(text)})
				}
				if !slices.Equal(s.Matches, want) {
					t.Fatalf("round %d, %s: got %d matches, want %d", round, f, len(s.Matches), len(want))
				}
				if few := new(kernel.Few); f.TakesFew(view) {
					if n, _ := f.ScanFew(few, view, false); n >= 0 && !slices.Equal(few[:n], want) {
						t.Fatalf("round %d, %s: ScanFew gives %v, want %v", round, f, few[:n], want)
					}
				}
			}
		}
	}
	if len(seen) < 3 && !testing.Short() {
		t.Errorf("only these were tried: %v", seen)
	}
}
