package suffix

import (
	"cmp"
	"slices"
)

// LongestCommon finds the longest string that is a substring of all the texts,
// and returns its first occurrence in each. Of several it takes the one that
// starts first in texts[0]. If the texts share nothing, the spans are empty.
//
// It takes time linear in the total length, and memory linear in the length of
// the shortest text. The error is [ErrTooLong] if even that is too long.
func LongestCommon[S Symbol](texts ...[]S) ([]Span, error) {
	if len(texts) == 0 {
		return nil, nil
	}
	a, err := New(slices.MinFunc(texts, func(x, y []S) int { return cmp.Compare(len(x), len(y)) }))
	if err != nil {
		return nil, err
	}
	shared := a.sharedLengths(texts)
	length := slices.Max(shared)
	spans := make([]Span, len(texts))
	if length == 0 {
		return spans, nil
	}

	// A state has one string of each length, so it identifies the answer.
	answer := root
	for t, text := range texts {
		r := a.Cursor()
		for i := range r.Steps(text) {
			r.shorten(length)
			if r.length == length && (r.state == answer || t == 0 && shared[a.state(r.state)] == length) {
				answer, spans[t] = r.state, Span{i + 1 - int(length), i + 1}
				break
			}
		}
	}
	return spans, nil
}

// sharedLengths returns for each State the length of its longest string that
// occurs in all the texts, or 0.
func (a *Automaton[S]) sharedLengths(texts [][]S) []int32 {
	shared := make([]int32, a.NumStates())
	for s := range shared {
		shared[s] = a.length(a.ref(State(s)))
	}
	seen := make([]int32, len(shared)) // the same, for one text
	for _, text := range texts {
		clear(seen)
		r := a.Cursor()
		for range r.Steps(text) {
			// The suffixes of a match occur too. Once a state has been seen, all
			// above it have been seen in full, so each is climbed from once.
			for v, length := r.state, r.length; v != root; length = a.length(v) {
				s := a.state(v)
				before := seen[s]
				seen[s] = max(before, length)
				if before > 0 {
					break
				}
				v = a.link(v)
			}
		}
		for s := range shared {
			shared[s] = min(shared[s], seen[s])
		}
	}
	return shared
}
