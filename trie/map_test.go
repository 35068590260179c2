package trie

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/testutil/oracle"
)

// model is a Map beside a built-in map that says what it should hold.
type model struct {
	t    *testing.T
	m    *Map[int]
	want map[string]int
}

// forEachLayout runs test with a function that makes empty models.
func forEachLayout(t *testing.T, test func(t *testing.T, empty func() model)) {
	t.Helper()
	for _, layout := range []Layout{Sorted, Array, Hashed} {
		t.Run(layout.String(), func(t *testing.T) {
			test(t, func() model { return model{t, New[int](layout), map[string]int{}} })
		})
	}
}

func (x model) insert(key string, value int) {
	if _, had := x.want[key]; x.m.Insert(key, value) == had {
		x.t.Fatalf("Insert(%q) = %t", key, had)
	}
	x.want[key] = value
}

func (x model) delete(key string) {
	if _, had := x.want[key]; x.m.Delete(key) != had {
		x.t.Fatalf("Delete(%q) = %t", key, !had)
	}
	delete(x.want, key)
}

func (x model) keys() []string { return slices.Sorted(maps.Keys(x.want)) }

// check compares the answer to every query about s.
func (x model) check(s string) {
	all := x.keys()
	var under, got []string
	longest, hasPrefix := "", false
	for _, key := range all {
		if strings.HasPrefix(key, s) {
			under = append(under, key)
		}
		if strings.HasPrefix(s, key) {
			longest, hasPrefix = key, true
		}
	}
	for key, value := range x.m.WithPrefix(s) {
		if got = append(got, key); value != x.want[key] {
			x.t.Fatalf("%q has value %d, want %d", key, value, x.want[key])
		}
	}
	if !slices.Equal(got, under) || x.m.Count(s) != len(under) || x.m.Len() != len(all) {
		x.t.Fatalf("%q under %q: %q, Count %d, Len %d", all, s, got, x.m.Count(s), x.m.Len())
	}
	if value, ok := x.m.Get(s); value != x.want[s] || ok != slices.Contains(all, s) {
		x.t.Fatalf("%q: Get(%q) = %d, %t", all, s, value, ok)
	}
	if key, value, ok := x.m.LongestPrefix(s); key != longest || value != x.want[longest] || ok != hasPrefix {
		x.t.Fatalf("%q: LongestPrefix(%q) = %q, %d, %t", all, s, key, value, ok)
	}
}

func TestAllShortHistories(t *testing.T) {
	if testing.Short() {
		t.Skip("exhaustive")
	}
	keys := oracle.Strings([]string{"\x00", "\xff"}, 3)
	forEachLayout(t, func(_ *testing.T, empty func() model) {
		for i := range len(keys) * len(keys) * len(keys) {
			x := empty()
			a, b, c := keys[i%len(keys)], keys[i/len(keys)%len(keys)], keys[i/len(keys)/len(keys)]
			x.insert(a, 1)
			x.insert(b, 2)
			x.insert(c, 3)
			x.delete(b)
			for _, s := range keys {
				x.check(s)
			}
		}
	})
}

// alphabets give deep tries, wide ones, and tails that are too long for one node.
func alphabets() [][]string {
	var every []string
	for c := range 256 {
		every = append(every, string([]byte{byte(c)}))
	}
	return [][]string{{"a", "b", "ab", "aab"}, every, {"a", "b", strings.Repeat("a", 127), strings.Repeat("a", maxTail)}}
}

func TestRandomHistories(t *testing.T) {
	steps := 2000
	if testing.Short() {
		steps = 300
	}
	forEachLayout(t, func(_ *testing.T, empty func() model) {
		rng := rand.New(rand.NewPCG(1, 2))
		for _, symbols := range alphabets() {
			x := empty()
			for range 2 { // grow past a page, then shrink to nothing
				for i := range steps {
					key := oracle.Random(rng, symbols, rng.IntN(7))
					if i%4 == 0 {
						x.delete(key)
					} else {
						x.insert(key, i)
					}
					if i%50 == 0 {
						x.check(key[:rng.IntN(len(key)+1)])
					}
				}
				keys := x.keys()
				for i, k := range rng.Perm(len(keys)) {
					if x.delete(keys[k]); i%50 == 0 {
						x.check("")
						x.check(keys[k])
					}
				}
			}
		}
	})
}

func TestChangesDuringIteration(t *testing.T) {
	forEachLayout(t, func(t *testing.T, empty func() model) {
		t.Helper()
		rng := rand.New(rand.NewPCG(3, 4))
		random := func() string { return oracle.Random(rng, []string{"a", "b", "bab"}, rng.IntN(5)) }
		for range 300 {
			x := empty()
			for range rng.IntN(20) {
				x.insert(random(), 0)
			}
			coming := x.keys()
			for key := range x.m.All() {
				if len(coming) == 0 || key != coming[0] {
					t.Fatalf("got %q, want the first of %q", key, coming)
				}
				x.delete(key)
				x.delete(random())
				if rng.IntN(2) == 0 {
					x.insert(random(), 0)
				}
				coming = slices.DeleteFunc(x.keys(), func(k string) bool { return k <= key })
			}
			if len(coming) > 0 {
				t.Fatalf("missed %q", coming)
			}
		}
	})
}

func TestDeleteFreesDeadBranches(t *testing.T) {
	forEachLayout(t, func(t *testing.T, empty func() model) {
		t.Helper()
		rng := rand.New(rand.NewPCG(5, 6))
		x := empty()
		x.insert("abababab", 1)
		for range 20 {
			var keys []string
			for range 200 {
				keys = append(keys, oracle.Random(rng, []string{"a", "b"}, 9+rng.IntN(600)))
				x.insert(keys[len(keys)-1], 2)
			}
			for _, key := range keys {
				x.delete(key)
			}
			if live := x.m.nodes - x.m.deadNodes; live != 2 || x.m.nodes > 4 || len(x.m.tails) > 100 {
				t.Fatalf("one key keeps %d nodes, %d of them live, and %d bytes", x.m.nodes, live, len(x.m.tails))
			}
		}
		if x.delete("abababab"); x.m.pages != nil || x.m.edges != nil {
			t.Error("an empty map holds memory")
		}
	})
}

func TestLookupsAllocateNothing(t *testing.T) {
	var m Map[int]
	m.Insert("tea", 1)
	m.Insert("ten", 2)
	var set IntSet
	set.Insert(7)
	text := []byte("teapot")
	allocs := testing.AllocsPerRun(10, func() {
		m.Get(string(text))
		m.Count("te")
		m.LongestPrefix(string(text))
		set.Contains(7)
	})
	if allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}
