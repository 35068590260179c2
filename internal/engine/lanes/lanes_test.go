package lanes

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/saved/tables"
	"github.com/strand/strand/internal/testutil/guard"
	"github.com/strand/strand/internal/testutil/oracle"
)

func newSet(patterns []string) *dict.Set { return dict.New(patterns, len(strings.Join(patterns, ""))) }

// restoreLimits lets a test change the limits. With low ones, a small dictionary
// is laid out as a large one would be.
func restoreLimits(t *testing.T) {
	table, full, bits, fast := maxTableCells, maxFullCells, minIDBits, kernel.Fast
	t.Cleanup(func() { maxTableCells, maxFullCells, minIDBits, kernel.Fast = table, full, bits, fast })
}

// TestAgainstOracle cuts its patterns from one short text at any bytes, so that
// they repeat, lie inside each other, and begin and end inside characters.
func TestAgainstOracle(t *testing.T) {
	restoreLimits(t)
	var bytes []string
	for c := range 256 {
		bytes = append(bytes, string([]byte{byte(c)}))
	}
	alphabets := [][]string{
		{"a"}, {"a", "b"}, {"a", " "}, {"a ", "é", "€"}, {"𝐀", "😀"}, {"𝐀", "\x80"}, {"中"}, {"é", "\xa9", "\xc3"},
		{"\x80", "\xf0\x9d", "\x90", "a"}, bytes[90:110], bytes,
	}
	rng, region, fast := rand.New(rand.NewPCG(1, 2)), guard.New(t, 1<<16), kernel.Fast
	var w Walker
	for range 3000 {
		maxTableCells, maxFullCells, minIDBits = rng.IntN(2)<<20, rng.IntN(40), []int{2, 2, 29}[rng.IntN(3)]
		kernel.Fast = fast && rng.IntN(3) > 0
		symbols := alphabets[rng.IntN(len(alphabets))]
		source, patterns := oracle.Random(rng, symbols, 1+rng.IntN(30)), make([]string, 1+rng.IntN(1<<rng.IntN(7)))
		for i := range patterns {
			rest := source[rng.IntN(len(source)):]
			patterns[i] = rest[:1+rng.IntN(min(len(rest), 2<<rng.IntN(5)))]
		}
		if len(symbols) == 256 {
			patterns[0] = strings.Join(bytes, "") // no byte is left for class 0
		}
		text := oracle.Random(rng, slices.Concat(patterns, symbols, []string{source, "\xff", " "}), rng.IntN(4<<rng.IntN(6)))
		c := Config{Mode: dict.Mode(rng.IntN(3)), Words: rng.IntN(2) == 0}
		if err := check(&w, reloaded(t, New(newSet(patterns), c)), patterns, place(rng, region, []byte(text)), 1+rng.IntN(2*len(text)+1)); err != nil {
			t.Fatalf("%+v, %q in %q: %v", c, patterns, text, err)
		}
	}
}

// check compares all that w can tell with the oracle, in windows of one size.
func check(w *Walker, a *Automaton, patterns []string, text []byte, size int) error {
	var want, longest []dict.Match
	wantCounts := make([]int64, len(patterns))
	for _, m := range oracle.Find(patterns, string(text), oracle.Rules{Longest: a.Mode == dict.LeftmostLongest, First: a.Mode == dict.LeftmostFirst, Words: a.Words}) {
		if len(want) == 0 || want[len(want)-1].End != m.End {
			longest = append(longest, dict.Match(m))
		}
		want = append(want, dict.Match(m))
		wantCounts[m.Pattern]++
	}
	all := func(next func([]dict.Match) []dict.Match) (got []dict.Match) {
		w.Reset()
		for lo := 0; lo < len(text); {
			hi := min(len(text), lo+size)
			w.Walk(a, text, dict.Window{Lo: lo, Hi: hi, ByStart: a.backward()})
			for matches := next(nil); len(matches) > 0; matches = next(matches) {
				got, hi = append(got, matches...), max(hi, matches[len(matches)-1].End)
			}
			lo = hi
		}
		return got
	}
	if got := all(w.Next); !slices.Equal(got, want) {
		return fmt.Errorf("got %v, want %v", got, want)
	}
	if a.backward() {
		return nil
	}
	if got := all(w.Cover); !slices.Equal(got, longest) {
		return fmt.Errorf("the cover is %v, want %v", got, longest)
	}
	total, counts := int64(0), make([]int64, len(patterns))
	all(func([]dict.Match) []dict.Match { total += w.Count(counts); return nil })
	if w.Flush(counts); total != int64(len(want)) || !slices.Equal(counts, wantCounts) {
		return fmt.Errorf("counted %v and %d in all, want %v and %d", counts, total, wantCounts, len(want))
	}
	return nil
}

// reloaded puts a through the checks that a saved automaton must pass.
func reloaded(t *testing.T, a *Automaton) *Automaton {
	t.Helper()
	var w tables.Writer
	a.Save(&w)
	r := tables.NewReader(slices.Concat(w.Parts...))
	loaded := Load(r, a.set, a.Config)
	if err := r.Close(); err != nil {
		t.Fatal(err)
	}
	return loaded
}

// TestForgedTables changes a bit of saved tables. Load must refuse them, or the
// matches must stay within the dictionary and the text.
func TestForgedTables(t *testing.T) {
	restoreLimits(t)
	rng, symbols, accepted := rand.New(rand.NewPCG(5, 6)), []string{"a", "b", " "}, 0
	for range 5000 {
		maxTableCells, maxFullCells = rng.IntN(2)<<20, rng.IntN(20)
		patterns := make([]string, 1+rng.IntN(40))
		for i := range patterns {
			patterns[i] = oracle.Random(rng, symbols, 1+rng.IntN(4))
		}
		a := New(newSet(patterns), Config{Mode: dict.Mode(rng.IntN(3)), Words: rng.IntN(2) == 0})
		var saved tables.Writer
		a.Save(&saved)
		if part := saved.Parts[1+2*rng.IntN(len(saved.Parts)/2)]; len(part) > 0 {
			part[rng.IntN(len(part))] ^= 1 << rng.IntN(8)
		}
		r := tables.NewReader(slices.Concat(saved.Parts...))
		if a = Load(r, a.set, a.Config); r.Close() != nil {
			continue
		}
		accepted++
		var w Walker
		text := []byte(oracle.Random(rng, symbols, 1+rng.IntN(200)))
		w.Walk(a, text, dict.Window{Hi: len(text), ByStart: a.backward()})
		for matches := w.Next(nil); len(matches) > 0; matches = w.Next(matches) {
			for _, m := range matches {
				if m.Pattern >= len(patterns) || m.Start < 0 || m.Start >= m.End || m.End > len(text) {
					t.Fatalf("%+v: %v in %d bytes, with %d patterns", a.Config, m, len(text), len(patterns))
				}
			}
		}
	}
	if accepted == 0 {
		t.Fatal("no forged tables were searched")
	}
}

func TestEstimates(t *testing.T) {
	rng, letters := rand.New(rand.NewPCG(7, 8)), strings.Split("abcdefghijklmnopqrstuvwxyz", "")
	patterns := slices.Clone(letters)
	for range 20_000 {
		patterns = append(patterns, oracle.Random(rng, letters, 10))
	}
	small, large := newSet(patterns[:1000]), newSet(patterns)
	for _, set := range []*dict.Set{small, large} {
		a := New(set, Config{})
		if fitsTable(set) != (len(a.table) > 0) {
			t.Errorf("%d patterns: fitsTable is %v, and the table has %d cells", set.Len(), fitsTable(set), len(a.table))
		}
		if n := walked(a, []byte(strings.Repeat("a ", 5000))).Occurrences(); n < 4900 || n > 5100 {
			t.Errorf("%d patterns: about %d occurrences, want 5000", set.Len(), n)
		}
	}
	if base := Cost(small, 1000, 0); Cost(large, 1000, 0) <= base || Cost(small, 100, 0) <= base || Cost(small, 1000, 1) <= base {
		t.Error("more patterns, shorter calls and more matches must each cost more")
	}
}
