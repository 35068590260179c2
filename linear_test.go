package strand

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/testutil/oracle"
)

func TestChoiceOfEngine(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	letters := strings.Split("abcdefghijklmnopqrstuvwxyz", "")
	words := func(n, length int) (list []string) {
		for range n {
			list = append(list, oracle.Random(rng, letters, length))
		}
		return list
	}
	few, fewShort := "Teddy", "Teddy"
	if !kernel.Fast {
		few, fewShort = "hashed q-grams", "shift-or"
	}
	for _, c := range []struct {
		patterns []string
		want     string
	}{
		{nil, "none"},
		{[]string{"needle"}, "rare bytes"},
		{words(8, 7), few},
		{slices.Concat(words(20, 3), words(50, 4), words(100, 7)), "shift-or"},
		{words(5000, 9), "hashed q-grams"},
		{append(words(20_000, 30), words(5, 3)...), fewShort + " for 3–3 bytes + hashed q-grams for 23–30 bytes"},
		{append(words(100, 5), letters...), "automaton"},
	} {
		if got := mustCompile(t, c.patterns, Options{}, tuning{}).Engine(); got != c.want {
			t.Errorf("%d patterns: got engine %q, want %q", len(c.patterns), got, c.want)
		}
	}
}

// TestRepetitiveText would take hours if any of these searches were quadratic.
func TestRepetitiveText(t *testing.T) {
	n, k := 1<<20, 1<<17
	if testing.Short() {
		n, k = n/8, k/8
	}
	a := func(n int) string { return strings.Repeat("a", n) }
	for _, c := range []struct {
		patterns []string
		mode     Mode
		want     int
	}{
		{[]string{a(k)}, Overlapping, n - k + 1},
		{[]string{a(k)}, LeftmostLongest, n / k},
		{[]string{a(k) + "b" + a(k)}, Overlapping, 0},
		{[]string{a(k), a(k) + "b" + a(k)}, Overlapping, n - k + 1},
		{[]string{"a", a(k) + "b"}, LeftmostLongest, n},
		{[]string{"a", a(k)}, LeftmostFirst, n},
		{slices.Repeat([]string{"aaaaaa"}, 2000), Overlapping, 2000 * (n - 5)},
		{slices.Repeat([]string{"aaaaaaaa"}, k), LeftmostFirst, n / 8},
	} {
		m := mustCompile(t, c.patterns, Options{Mode: c.mode}, tuning{})
		var sum int64
		for _, count := range m.Counts(nil, []byte(a(n))) {
			sum += count
		}
		if got := m.CountString(a(n)); got != c.want || sum != int64(c.want) {
			t.Errorf("%s: got %d, and %d by pattern, want %d", describe(m, ""), got, sum, c.want)
		}
	}
}

// TestFirstListedWholeWord has thousands of whole-word occurrences at each
// start, which must not be looked at one by one.
func TestFirstListedWholeWord(t *testing.T) {
	const words = 1 << 18
	text, patterns := strings.Repeat("a ", words), []string{"a "}
	for i := range 2000 {
		patterns = append(patterns, text[:2*i+1])
	}
	m := mustCompile(t, patterns, Options{Mode: LeftmostFirst, Words: true}, tuning{})
	if got := m.Counts(nil, []byte(text)); got[0] != 1 || got[1] != words-1 {
		t.Errorf("got counts %v, want 1 and %d", got[:2], words-1)
	}
}

func TestOneBadPageBuildsNoAutomaton(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	patterns := []string{strings.Repeat("a", 20)}
	for range 20_000 {
		patterns = append(patterns, oracle.Random(rng, strings.Split("0123456789bcdef", ""), 32))
	}
	m := mustCompile(t, patterns, Options{}, tuning{})
	size, page := m.Size(), strings.Repeat("a", 100_000)
	if got := m.CountString(page); got != len(page)-19 || m.Size() != size {
		t.Errorf("one page: %d matches, and the size went from %d to %d", got, size, m.Size())
	}
	if m.CountString(strings.Repeat(page, 80)); m.Size() == size {
		t.Error("many pages built no automaton")
	}
}
