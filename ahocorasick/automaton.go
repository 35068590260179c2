// Package ahocorasick is the Aho–Corasick automaton, which finds all patterns of a
// dictionary in one pass over a text.
//
// The states are the nodes of the dictionary's trie: each stands for a prefix
// of some pattern. The suffix link of a state leads to the state of its longest
// proper suffix, and its output link to the longest proper suffix that is a
// whole pattern.
//
// Invariant: after reading a text, the automaton is in the state of the longest
// suffix of that text that is a prefix of a pattern. The patterns that end there are
// therefore the state's own and those along its output links.
//
// This package lays the automaton open. To search quickly, with case folding or
// leftmost matches, use package strand, which builds on it.
package ahocorasick

import (
	"bytes"
	"iter"
	"sort"
)

// State is a node of the trie. States are numbered breadth-first from [Root]
// to NumStates()-1, siblings by label, so parents and links have smaller numbers.
type State uint32

// Root is the state of the empty string, in which a search starts.
const Root State = 0

// Automaton is an Aho–Corasick automaton. It never changes, and is safe for
// concurrent use.
type Automaton struct {
	// The trie. Breadth-first numbering makes the children of s the states
	// from children[s] up to children[s+1], and the states of depth d those
	// from levels[d] up to levels[d+1].
	label    []byte
	parent   []State
	children []State
	levels   []State

	// The patterns that s spells are patterns[firstPattern[s]:firstPattern[s+1]].
	firstPattern []uint32
	patterns     []uint32
	patternLen   []uint32

	link    []State
	output  []State
	endings []uint32

	// The goto function is tabulated for the first tabulated states, where a
	// search spends most of its time. Bytes that no pattern holds share a column.
	column    [256]uint16
	columns   int
	tabulated State
	table     []State
}

// NumStates returns the number of states, the root included.
func (a *Automaton) NumStates() int { return len(a.label) }

// Step is the goto function: the state after reading c in state s. It takes
// O(1) time amortised over a text, because each suffix link that it follows
// undoes at least one earlier step down the trie.
func (a *Automaton) Step(s State, c byte) State {
	for ; s >= a.tabulated; s = a.link[s] {
		first, end := a.children[s], a.children[s+1]
		if end-first == 1 { // the usual case, and not worth a call
			if a.label[first] == c {
				return first
			}
		} else if i := bytes.IndexByte(a.label[first:end], c); i >= 0 {
			return first + State(i)
		}
	}
	return a.table[int(s)*a.columns+int(a.column[c])]
}

// Parent returns the state of s without its last byte. The root is its own
// parent. O(1).
func (a *Automaton) Parent(s State) State { return a.parent[s] }

// Label returns the last byte of s, or 0 for the root. O(1).
func (a *Automaton) Label(s State) byte { return a.label[s] }

// Children returns the range of the children of s: the states from first up
// to, but not including, end. O(1).
func (a *Automaton) Children(s State) (first, end State) { return a.children[s], a.children[s+1] }

// Depth returns the length of the string that s stands for, in O(log w) time
// for a longest pattern of w bytes.
func (a *Automaton) Depth(s State) int {
	return sort.Search(len(a.levels), func(d int) bool { return a.levels[d] > s }) - 1
}

// Link returns the suffix link of s: the state of its longest proper suffix.
// The root links to itself. O(1).
func (a *Automaton) Link(s State) State { return a.link[s] }

// Output returns the output link of s: the state of its longest proper suffix
// that is a pattern, or [Root] if there is none. O(1).
func (a *Automaton) Output(s State) State { return a.output[s] }

// Patterns yields, in ascending order, the indexes of the patterns that equal the
// string of s. There are several if the dictionary has duplicates. O(1) each.
func (a *Automaton) Patterns(s State) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, w := range a.ownPatterns(s) {
			if !yield(int(w)) {
				return
			}
		}
	}
}

// Endings returns the number of patterns that end at s: its own, and those that
// are suffixes of it. O(1).
func (a *Automaton) Endings(s State) int { return int(a.endings[s]) }

func (a *Automaton) ownPatterns(s State) []uint32 {
	return a.patterns[a.firstPattern[s]:a.firstPattern[s+1]]
}
