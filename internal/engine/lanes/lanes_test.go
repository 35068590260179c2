package lanes

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/saved/tables"
	"github.com/strand/strand/internal/testutil/guard"
	"github.com/strand/strand/internal/testutil/oracle"
)

// TestSparseRows leaves few states a full row, and entries little room for a
// length, which in the matcher's own tests takes a large dictionary.
func TestSparseRows(t *testing.T) {
	defer func(cells, bits int) { maxFullCells, minIDBits = cells, bits }(maxFullCells, minIDBits)
	rng := rand.New(rand.NewPCG(1, 2))
	var bytes []string
	for c := range 256 {
		bytes = append(bytes, string([]byte{byte(c)}))
	}
	region := guard.New(t, 1<<16)
	for range 300 {
		maxFullCells, minIDBits = rng.IntN(40), []int{1, 29}[rng.IntN(2)]
		symbols := bytes[:[]int{2, 3, 20, 256}[rng.IntN(4)]]
		patterns := make([]string, 1+rng.IntN(100))
		for i := range patterns {
			patterns[i] = oracle.Random(rng, symbols, 1+rng.IntN(12))
		}
		if len(symbols) == 256 {
			patterns[0] = strings.Join(bytes, "") // no byte is left for class 0
		}
		text := oracle.Random(rng, slices.Concat(patterns, symbols, bytes[255:]), rng.IntN(300))
		backward := rng.IntN(2) == 0
		a := reloaded(t, New(dict.New(patterns, len(strings.Join(patterns, ""))), Config{Backward: backward}))

		var got []dict.Match
		place := []func(guard.Region, []byte) []byte{guard.AtStart[byte], guard.AtEnd[byte]}[rng.IntN(2)]
		trace := new(Walker).Walk(a, place(region, []byte(text)), dict.Window{Hi: len(text), ByStart: backward})
		for pos := 0; pos < len(text); {
			var n int
			if backward {
				got, n = a.Leftmost(got, trace[pos:], []byte(text), pos, true)
			} else {
				got, n = new(Reporter).Overlapping(got, a, trace[pos:], pos)
			}
			pos += n
		}
		want := oracle.Find(patterns, text, oracle.Rules{Longest: backward})
		if !slices.EqualFunc(got, want, func(g dict.Match, w oracle.Match) bool { return g == dict.Match(w) }) {
			t.Fatalf("backward %v, %q in %q: got %v, want %v", backward, patterns, text, got, want)
		}
	}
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
