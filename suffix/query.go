package suffix

import "slices"

// walk returns the state that holds pattern, if pattern is a substring.
func (a *Automaton[S]) walk(pattern []S) (ref, bool) {
	v := root
	for _, c := range pattern {
		if v = a.next(v, c); v == root {
			return root, false
		}
	}
	return v, true
}

// Contains reports whether pattern is a substring of the text, in O(m) time.
func (a *Automaton[S]) Contains(pattern []S) bool {
	_, ok := a.walk(pattern)
	return ok
}

// HasSuffix reports whether the text ends with pattern, in O(m) time.
func (a *Automaton[S]) HasSuffix(pattern []S) bool {
	// The edges from each prefix to the next spell the text.
	start := a.Len() - len(pattern)
	if start < 0 {
		return false
	}
	for i, c := range pattern {
		if a.prefixes.at(start+i).next != c {
			return false
		}
	}
	return true
}

// Index returns the position at which pattern first starts in the text, or −1.
// It takes O(m) time.
func (a *Automaton[S]) Index(pattern []S) int {
	v, ok := a.walk(pattern)
	if !ok {
		return -1
	}
	return a.span(v, int32(len(pattern))).Start
}

// Count returns the number of positions at which pattern starts in the text.
// Occurrences may overlap, and the empty pattern has n + 1. It takes O(m) time,
// after O(n) for the first count since the text last grew.
func (a *Automaton[S]) Count(pattern []S) int {
	v, ok := a.walk(pattern)
	if !ok {
		return 0
	}
	return a.occurrences(v)
}

// Positions returns the positions at which pattern starts in the text, in
// ascending order. For k of them it takes O(m + k log k) time, after O(n) for
// the first call since the text last grew.
func (a *Automaton[S]) Positions(pattern []S) []int {
	v, ok := a.walk(pattern)
	if !ok {
		return nil
	}
	if a.isLeaf(v) {
		return []int{int(v) - len(pattern)}
	}
	tree := a.derived.ends.get(a.listEnds)
	stop := int(tree.stop[a.slot(v)])
	starts := make([]int, a.occurrences(v))
	for i, end := range tree.ends[stop-len(starts) : stop] {
		starts[i] = int(end) - len(pattern)
	}
	slices.Sort(starts)
	return starts
}

// Distinct returns the number of different non-empty substrings, in O(1) time.
func (a *Automaton[S]) Distinct() int64 { return a.distinct }

// Kth returns the first occurrence of the k-th of the different substrings in
// lexicographic order, for k from 1 to [Automaton.Distinct]. Number 0 is the
// empty string; for any other k, ok is false.
//
// For an answer of m symbols from an alphabet of σ it takes O(m σ log σ) time,
// after O(n) for the first call since the text last grew.
func (a *Automaton[S]) Kth(k int64) (substring Span, ok bool) {
	if k < 0 || k > a.distinct {
		return Span{}, false
	}
	paths := a.derived.paths.get(a.countPaths)
	// The answer is the k-th path from v, where the empty path is number 0.
	v, length := root, int32(0)
	var edges []entry[S]
	for ; k > 0; length++ {
		k--
		edges = a.sortedEdges(edges, v)
		for _, e := range edges {
			v = e.target
			below := a.pathsFrom(v, paths)
			if k < below {
				break
			}
			k -= below
		}
	}
	return a.span(v, length), true
}

// LongestRepeat returns the first occurrence of the longest substring that
// occurs at least twice, overlaps included; of several, the one that starts
// first. It is empty if no symbol repeats. It takes O(1) time.
func (a *Automaton[S]) LongestRepeat() Span { return a.repeat }

// Size returns the bytes of memory that the automaton holds, including what
// queries have worked out since the text last grew. It takes O(log n) time.
func (a *Automaton[S]) Size() int {
	return a.prefixes.size() + a.repeated.size() + a.clones.size() + a.ends.size() + a.tables.size() + a.derived.size()
}
