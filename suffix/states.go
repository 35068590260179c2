package suffix

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
)

// State is the number of a state, from 0 to [Automaton.NumStates] − 1, and can
// index a caller's own arrays. State i ≤ n holds the prefix of length i. The
// states above n are the clones, in order of creation, so their numbers change
// when the text grows.
//
// Methods panic on a number out of range, as indexing a slice does.
type State int

// Root is the initial state. It holds the empty string alone.
const Root State = 0

func (a *Automaton[S]) state(v ref) State {
	if v < 0 {
		return State(a.Len() + 1 + int(^v))
	}
	return State(v)
}

func (a *Automaton[S]) ref(s State) ref {
	if s < 0 || int(s) >= a.NumStates() {
		panic(fmt.Sprintf("suffix: state %d out of range with %d states", s, a.NumStates()))
	}
	if int(s) > a.Len() {
		return ^ref(int(s) - a.Len() - 1)
	}
	return ref(s)
}

// NumStates returns the number of states, the root included, in O(1) time. For
// n ≥ 2 it is at most 2n − 1, which abb…b reaches.
func (a *Automaton[S]) NumStates() int { return a.Len() + 1 + a.clones.len }

// NumEdges returns the number of edges, in O(1) time. For n ≥ 3 it is at most
// 3n − 4, which abb…bc reaches.
func (a *Automaton[S]) NumEdges() int64 { return a.edges }

// Longest returns the first occurrence of the longest string of s, in O(1)
// time. The other strings of s are its suffixes that are longer than the
// longest string of the link.
func (a *Automaton[S]) Longest(s State) Span {
	v := a.ref(s)
	return a.span(v, a.length(v))
}

// Length returns the length of the longest string of s, in O(1) time.
func (a *Automaton[S]) Length(s State) int { return int(a.length(a.ref(s))) }

// Link returns the suffix link of s: the state of the longest suffix of its
// strings that is not in s. The root has none. It takes O(1) time.
func (a *Automaton[S]) Link(s State) (link State, ok bool) {
	return a.state(a.link(a.ref(s))), s != Root
}

// Next returns the state that the edge for c leads to from s, if there is such
// an edge, in O(1) time.
func (a *Automaton[S]) Next(s State, c S) (next State, ok bool) {
	v := a.next(a.ref(s), c)
	return a.state(v), v != root
}

// Edges yields the symbol and target of each edge from s, in order of symbol.
// For d edges it takes O(d log d) time.
func (a *Automaton[S]) Edges(s State) iter.Seq2[S, State] {
	v := a.ref(s)
	return func(yield func(S, State) bool) {
		var few [inlineEdges]entry[S]
		for _, e := range a.sortedEdges(few[:], v) {
			if !yield(e.symbol, a.state(e.target)) {
				return
			}
		}
	}
}

// sortedEdges returns the edges of v in order of symbol, in buffer if they fit.
func (a *Automaton[S]) sortedEdges(buffer []entry[S], v ref) []entry[S] {
	edges := a.appendEdges(buffer[:0], v)
	slices.SortFunc(edges, func(x, y entry[S]) int { return cmp.Compare(x.symbol, y.symbol) })
	return edges
}

// Accepting yields the states that hold the suffixes of the text, from the
// whole text's to the root, in O(1) time each.
func (a *Automaton[S]) Accepting() iter.Seq[State] {
	return func(yield func(State) bool) {
		for v := ref(a.Len()); yield(a.state(v)) && v != root; {
			v = a.link(v)
		}
	}
}

// Occurrences returns the number of positions at which the strings of s end.
// It takes O(1) time, after O(n) for the first count since the text last grew.
func (a *Automaton[S]) Occurrences(s State) int { return a.occurrences(a.ref(s)) }
