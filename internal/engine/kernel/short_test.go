package kernel

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strand/strand/internal/testutil/guard"
)

// testsOfA returns a test of each kind that lets runs of the letter a pass.
func testsOfA() []Test {
	class, pairs, sieve := NewClass(), NewPairs(false), NewSieve(3, 2, 1024, false, rand.New(rand.NewPCG(1, 2)).Uint64)
	sieve.Add(bytes.Repeat([]byte{'a'}, 2*MaxSieveWidth))
	class.Add('a')
	for depth := range PairDepth {
		pairs.Allow(0, depth, pairs.Code('a', 'a'))
	}
	tests := []Test{&Bytes{Value: [3]byte{'a'}, Probes: 1}, class, pairs, sieve}
	for view, counts := range ProbeCounts {
		k := &Teddy{make([]Table, 2*counts[0]), 0x0102040810200000, Shape{counts[0], 1, View(view)}}
		for probe := range int(k.Probes) {
			first, second := k.Cells('a')
			k.Allow(Buckets, probe, 1<<first|1<<second)
		}
		tests = append(tests, k)
	}
	return tests
}

func TestShort(t *testing.T) {
	if !Fast {
		t.Skip("only AVX2 has the kernel")
	}
	rng, texts, outs, outcomes := rand.New(rand.NewPCG(9, 10)), guard.New(t, 4096), guard.New(t, 4096), map[int]bool{}
	tests := testsOfA()
	for round := range 8 * MaxShort {
		n, checks, earlier := 1+round%MaxShort, randomChecks(rng), rng.IntN(2)*rng.IntN(len(Few{})+1)
		text := bytes.Repeat([]byte{'b'}, n+Pad)
		for range rng.IntN(5) {
			run := []int{1 + rng.IntN(10), n + Pad}[rng.IntN(12)/11] // the longest fills the frame
			copy(text[rng.IntN(n+Pad-run+1):], bytes.Repeat([]byte{'a'}, run))
		}
		if text = place(rng, texts, text); round%7 == 0 {
			checks = nil
		}
		eachTwin(func(twin string) {
			for _, test := range tests {
				k := NewShort(test, checks)
				if k == nil {
					continue
				}
				var want Few
				got := (*Few)(place(rng, outs, want[:]))
				wantFound, wantPlaces := k.findPortable(&want, earlier, text, n)
				found, places := k.Find(got, earlier, text, n)
				if kept := max(found, 0); found != wantFound || places != wantPlaces || !slices.Equal(got[:kept], want[:kept]) {
					t.Fatalf("%s, %T, round %d: got %d of %v at %d places, want %d of %v at %d", twin, test, round, found, *got, places, wantFound, want, wantPlaces)
				}
				outcomes[found] = true
			}
		})
	}
	if len(outcomes) != len(Few{})+2 {
		t.Errorf("only these numbers of matches came up: %v", outcomes)
	}
}
