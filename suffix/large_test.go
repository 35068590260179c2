package suffix

import (
	"bytes"
	"index/suffixarray"
	"math/rand/v2"
	"slices"
	"testing"
)

// largeText is long enough for many pages of states.
func largeText(rng *rand.Rand, letters int) []byte {
	alphabet := make([]byte, letters)
	for i := range alphabet {
		alphabet[i] = byte(i)
	}
	if testing.Short() {
		return randomText(rng, 50_000, alphabet)
	}
	return randomText(rng, 200_000, alphabet)
}

func TestLargeTexts(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	for _, letters := range []int{4, 20, 256} {
		text := largeText(rng, letters)
		a, array := build(t, text), suffixarray.New(text)
		for range 200 {
			start := rng.IntN(len(text) - 30)
			pattern := slices.Clone(text[start:][:4+rng.IntN(20)])
			pattern[0] ^= byte(rng.IntN(2))
			want := array.Lookup(pattern, -1)
			slices.Sort(want)
			if !slices.Equal(a.Positions(pattern), want) || a.Count(pattern) != len(want) || a.Index(pattern) != bytes.Index(text, pattern) {
				t.Fatalf("%d letters: wrong answers about %v", letters, pattern)
			}
		}
	}
}

// Reading ahead changes no state and no match, and runes give what bytes give.
func TestAppendMatchesExtend(t *testing.T) {
	defer func(old int) { scoutMinNodes = old }(scoutMinNodes)
	scoutMinNodes = 1
	rng := rand.New(rand.NewPCG(11, 12))
	for _, letters := range []int{3, 200} {
		text := largeText(rng, letters)
		whole := build(t, text)
		widen := func(c byte) rune { return rune(c) << 16 }
		var stepwise Automaton[rune]
		for _, c := range text {
			if err := stepwise.Extend(widen(c)); err != nil {
				t.Fatal(err)
			}
		}
		if whole.NumStates() != stepwise.NumStates() || whole.NumEdges() != stepwise.NumEdges() || whole.Distinct() != stepwise.Distinct() {
			t.Fatalf("%d letters: the automata differ in size", letters)
		}
		// The copy of the text's end takes the scouts to the last state.
		other := slices.Concat(text[len(text)-100:], randomText(rng, 20_000, []byte("\x00\x01\x02\x03\x04\xff")), text[:5000])
		cursor := stepwise.Cursor()
		for i, got := range whole.Cursor().Steps(other) {
			if want := cursor.Step(widen(other[i])); got != want {
				t.Fatalf("%d letters: match %d is %v, want %v", letters, i, got, want)
			}
		}
	}
}

// The third copy splits leaves whose links are too long for them to keep the length.
func TestLongLinks(t *testing.T) {
	long := randomText(rand.New(rand.NewPCG(15, 16)), longLink+1000, []byte("abc"))
	a := build(t, slices.Concat(long, []byte("xy"), long, []byte("zy"), long))
	for v := -ref(a.clones.len); int(v) < a.repeated.len; v++ {
		if n := a.node(v); n.linkLength != a.length(n.link) {
			t.Fatalf("state %d has a link of length %d, and says %d", v, a.length(n.link), n.linkLength)
		}
	}
	if count, repeat := a.Count(long), a.LongestRepeat(); count != 3 || repeat != (Span{len(long) + 1, 2*len(long) + 2}) {
		t.Errorf("%d copies, and the longest repeat is %v", count, repeat)
	}
}

// One state gets an edge for each of many symbols, and is then split.
func TestLargeAlphabet(t *testing.T) {
	const letters = 3000
	var text []rune
	for c := range rune(letters) {
		text = append(text, -1, -2, c)
	}
	a := build(t, append(text, -2))
	for c := range rune(letters + 50) {
		want := -1
		if c < letters {
			want = 3 * int(c)
		}
		if got := a.Index([]rune{-1, -2, c}); got != want || a.Contains([]rune{-2, c}) != (want >= 0) {
			t.Fatalf("symbol %d is found at %d, want %d", c, got, want)
		}
	}
}

// The link tree of aaa…a is one path, as deep as the text is long.
func TestDeepTree(t *testing.T) {
	const n = 200_000
	text := bytes.Repeat([]byte("a"), n)
	a := build(t, text)
	last, _ := a.Kth(n)
	if a.Count(text[:1]) != n || len(a.Positions(text[:2])) != n-1 || last.Len() != n || a.LongestRepeat().Len() != n-1 {
		t.Error("wrong answers about aaa…a")
	}
}

func TestSize(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 14))
	for _, letters := range []int{1, 2, 4, 20, 256} {
		text := largeText(rng, letters)
		// Each of four arrays may have a page to spare.
		if size := build(t, text).Size(); size < 8*len(text) || size > 50*len(text)+pageLen*(8+32+4+64) {
			t.Errorf("%d letters: %d bytes for a text of %d", letters, size, len(text))
		}
	}
}
