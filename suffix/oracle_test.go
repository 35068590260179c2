package suffix

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

// allTexts returns every text over the first letters symbols, 0 included, of
// up to maxLen symbols.
func allTexts(letters byte, maxLen int) [][]byte {
	texts := [][]byte{{}}
	for i := 0; len(texts[i]) < maxLen; i++ {
		for c := range letters {
			texts = append(texts, append(slices.Clone(texts[i]), c))
		}
	}
	return texts
}

// randomText mixes fresh symbols with copies of earlier passages.
func randomText[S Symbol](rng *rand.Rand, n int, alphabet []S) []S {
	text := make([]S, 0, n)
	for len(text) < n {
		if len(text) > 0 && rng.IntN(8) == 0 {
			from := text[rng.IntN(len(text)):]
			text = append(text, from[:min(len(from), rng.IntN(12), n-len(text))]...)
		} else {
			text = append(text, alphabet[rng.IntN(1+rng.IntN(len(alphabet)))])
		}
	}
	return text
}

func build[S Symbol](t testing.TB, text []S) *Automaton[S] {
	t.Helper()
	a, err := New(text)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func naivePositions[S Symbol](text, pattern []S) (starts []int) {
	for i := 0; i+len(pattern) <= len(text); i++ {
		if slices.Equal(text[i:i+len(pattern)], pattern) {
			starts = append(starts, i)
		}
	}
	return starts
}

// naiveSubstrings returns the different substrings in order, the empty one first.
func naiveSubstrings[S Symbol](text []S) [][]S {
	all := [][]S{{}}
	for i := range text {
		for j := i + 1; j <= len(text); j++ {
			all = append(all, text[i:j])
		}
	}
	slices.SortFunc(all, slices.Compare)
	return slices.CompactFunc(all, slices.Equal)
}

// checkPattern compares the queries about one pattern with the definitions.
func checkPattern[S Symbol](t *testing.T, a *Automaton[S], text, pattern []S) []int {
	t.Helper()
	starts := naivePositions(text, pattern)
	first := append(slices.Clone(starts), -1)[0]
	if a.Contains(pattern) != (first >= 0) || a.Index(pattern) != first || a.Count(pattern) != len(starts) ||
		a.HasSuffix(pattern) != slices.Contains(starts, len(text)-len(pattern)) || !slices.Equal(a.Positions(pattern), starts) {
		t.Fatalf("%v in %v: Contains %v, Index %d, Count %d, HasSuffix %v, Positions %v; it starts at %v", pattern, text,
			a.Contains(pattern), a.Index(pattern), a.Count(pattern), a.HasSuffix(pattern), a.Positions(pattern), starts)
	}
	return starts
}

// checkAll compares every query, state and edge with the definitions.
func checkAll[S Symbol](t *testing.T, a *Automaton[S], text []S) {
	t.Helper()
	expect := func(what string, got, want any) {
		if got != want {
			t.Fatalf("text %v: %s is %v, want %v", text, what, got, want)
		}
	}
	substrings := naiveSubstrings(text)
	expect("Len", a.Len(), len(text))
	expect("Distinct", a.Distinct(), int64(len(substrings)-1))
	for _, k := range []int64{-1, int64(len(substrings))} {
		_, ok := a.Kth(k)
		expect("ok from Kth out of range", ok, false)
	}

	var repeat Span
	byEnds := map[string]State{}
	longest := map[State]Span{}
	shortest := map[State][]S{}
	edges := map[State]map[S]State{}
	accepting := map[State]bool{}
	for k, sub := range substrings {
		starts := checkPattern(t, a, text, sub)
		checkPattern(t, a, text, append(slices.Clone(sub), S(k%3)))
		first := Span{starts[0], starts[0] + len(sub)}
		kth, ok := a.Kth(int64(k))
		expect("Kth", kth, first)
		expect("ok from Kth", ok, true)
		if len(starts) > 1 && (len(sub) > repeat.Len() || len(sub) == repeat.Len() && first.Start < repeat.Start) {
			repeat = first
		}

		s := stateOf(a, sub)
		for i := range starts {
			starts[i] += len(sub)
		}
		ends := fmt.Sprint(starts)
		if _, ok := byEnds[ends]; !ok {
			byEnds[ends], shortest[s], edges[s] = s, sub, map[S]State{}
		}
		expect("the state for these ends", s, byEnds[ends])
		expect("Occurrences", a.Occurrences(s), len(starts))
		if len(sub) >= longest[s].Len() {
			longest[s] = first
		}
		if len(sub) < len(shortest[s]) {
			shortest[s] = sub
		}
		if len(sub) > 0 {
			edges[stateOf(a, sub[:len(sub)-1])][sub[len(sub)-1]] = s
		}
		if slices.Contains(starts, len(text)) {
			accepting[s] = true
		}
	}
	expect("LongestRepeat", a.LongestRepeat(), repeat)
	expect("NumStates", a.NumStates(), len(byEnds))
	expect("the number of Accepting states", len(slices.Collect(a.Accepting())), len(accepting))
	for s := range a.Accepting() {
		expect("accepting", accepting[s], true)
	}

	var numEdges int64
	for s := range State(a.NumStates()) {
		expect("Longest", a.Longest(s), longest[s])
		expect("Length", a.Length(s), longest[s].Len())
		link, ok := a.Link(s)
		expect("ok from Link", ok, s != Root)
		if ok {
			expect("Link", link, stateOf(a, shortest[s][1:]))
		}
		symbols := slices.Sorted(maps.Keys(edges[s]))
		for c, target := range a.Edges(s) {
			expect("an edge's symbol", c, symbols[0])
			expect("an edge's target", target, edges[s][c])
			symbols = symbols[1:]
			numEdges++
		}
		expect("the number of missing edges", len(symbols), 0)
	}
	expect("NumEdges", a.NumEdges(), numEdges)
}

func stateOf[S Symbol](a *Automaton[S], substring []S) State {
	s := Root
	for _, c := range substring {
		s, _ = a.Next(s, c)
	}
	return s
}
