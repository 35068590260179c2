package trie

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestIntSet(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	values := []int64{math.MinInt64, math.MinInt64 + 1, -256, -1, 0, 1, 255, 256, math.MaxInt64}
	for range 300 {
		values = append(values, int64(rng.Uint64())>>rng.IntN(64))
	}
	var set IntSet
	want := map[int64]bool{}
	for i := range 10000 {
		x := values[rng.IntN(len(values))]
		had := want[x]
		ok := set.Contains(x) == had
		if rng.IntN(2) == 0 {
			ok = ok && set.Insert(x) != had
			want[x] = true
		} else {
			ok = ok && set.Delete(x) == had
			delete(want, x)
		}
		if !ok || set.Len() != len(want) {
			t.Fatalf("step %d, on %d: wrong answer, or Len %d for %d", i, x, set.Len(), len(want))
		}
		if i%100 == 0 {
			if got, sorted := slices.Collect(set.All()), slices.Sorted(maps.Keys(want)); !slices.Equal(got, sorted) {
				t.Fatalf("got %v, want %v", got, sorted)
			}
		}
	}
}
