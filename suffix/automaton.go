package suffix

import (
	"errors"
	"slices"
)

// Symbol is the type of a text's elements.
type Symbol interface{ ~byte | ~rune }

// MaxLen is the length of the longest text that an automaton can hold. Up to
// this length the number of states fits in 31 bits.
const MaxLen = 1 << 30

// ErrTooLong is returned for a text of more than [MaxLen] symbols.
var ErrTooLong = errors.New("suffix: the text is longer than the limit of 2^30 symbols")

// Span is the substring text[Start:End].
type Span struct{ Start, End int }

// Len returns the number of symbols in the span, in O(1) time.
func (s Span) Len() int { return s.End - s.Start }

// Automaton is the suffix automaton of a text that can grow at its end. The
// zero value is the automaton of the empty text. It must not be copied.
//
// Queries may run concurrently with each other, but not with
// [Automaton.Extend] or [Automaton.Append].
type Automaton[S Symbol] struct {
	prefixes paged[prefix[S]] // the states of all prefixes but the whole text
	repeated paged[node[S]]   // the states of the prefixes that occur again, in full
	clones   paged[node[S]]   // all other states
	tables   tables[S]        // the edges of nodes that have many
	lastLink ref              // the suffix link of the whole text's state

	edges    int64
	distinct int64
	repeat   Span
	derived  derived
}

// New returns the suffix automaton of text, or [ErrTooLong]. It keeps no
// reference to text. It takes O(n) time and memory.
func New[S Symbol](text []S) (*Automaton[S], error) {
	a := new(Automaton[S])
	if err := a.Append(text); err != nil {
		return nil, err
	}
	return a, nil
}

// Len returns the length of the text, in O(1) time.
func (a *Automaton[S]) Len() int { return a.prefixes.len }

// Extend adds c to the end of the text, in amortized O(1) time. If the text is
// [MaxLen] symbols long it changes nothing and returns [ErrTooLong].
func (a *Automaton[S]) Extend(c S) error {
	if a.Len() == MaxLen {
		return ErrTooLong
	}
	a.derived.forget()
	a.extend(c)
	return nil
}

// Append adds text to the end of the text, in amortized O(len(text)) time. If
// that would pass [MaxLen] it changes nothing and returns [ErrTooLong].
//
// The result is that of calling [Automaton.Extend] for each symbol, but a large
// automaton grows faster this way, because Append can read ahead.
func (a *Automaton[S]) Append(text []S) error {
	if len(text) > MaxLen-a.Len() {
		return ErrTooLong
	}
	a.derived.forget()
	for window := range slices.Chunk(text, scoutWindow) {
		a.scout(window)
		for _, c := range window {
			a.extend(c)
		}
	}
	return nil
}

// extend is the online construction of Blumer et al.
//
// The suffix links from the whole text's state lead through all its suffixes,
// longest first. Those never yet followed by c get an edge to the new state.
// The first that has been, p, gives the longest suffix of the new text that
// occurred before, and so the new state's link.
func (a *Automaton[S]) extend(c S) {
	a.prefixes.push(prefix[S]{link: a.lastLink, next: c})
	a.edges++
	cur := ref(a.Len())
	if cur == 1 {
		a.promote(root)
		a.distinct = 1
		return
	}

	p := a.lastLink
	from := a.node(p)
	edge := a.edge(from, c)
	for edge == nil {
		a.addEdge(from, c, cur)
		a.edges++
		if p == root { // c is new to the text
			a.lastLink = root
			a.distinct += int64(cur)
			return
		}
		p = from.link
		from = a.node(p)
		edge = a.edge(from, c)
	}

	q, length := *edge, from.length+1
	if a.length(q) == length {
		if a.isLeaf(q) {
			a.promote(q)
		}
		a.lastLink = q
	} else {
		// Only q's strings of up to length symbols end here too: they move to a
		// clone, and the edges that spell them follow.
		a.lastLink = a.split(q, length)
		for {
			from = a.node(p)
			if edge = a.edge(from, c); *edge != q {
				break
			}
			*edge = a.lastLink
			if p == root {
				break
			}
			p = from.link
		}
	}

	// The suffixes longer than the link's are the new substrings.
	a.distinct += int64(cur) - int64(length)
	if int(length) >= a.repeat.Len() {
		a.noteRepeat(a.span(a.lastLink, length))
	}
}

// split moves the strings of q that have at most length symbols to a new state
// with the same edges, which becomes q's link, and returns it.
func (a *Automaton[S]) split(q ref, length int32) ref {
	clone := ^ref(a.clones.len)
	if a.isLeaf(q) {
		leaf := a.prefixes.at(int(q))
		a.clones.push(leaf.asNode(q, length))
		leaf.link = clone
		a.edges++
		return clone
	}
	old := a.node(q)
	n := *old
	old.link = clone
	n.length = length
	a.edges += int64(n.degree())
	if n.spilled() {
		a.tables.unshare(&n)
	}
	a.clones.push(n)
	return clone
}

// promote gives a node to the prefix q, which has just occurred again. Prefixes
// do so in order of length.
func (a *Automaton[S]) promote(q ref) {
	a.repeated.push(a.prefixes.at(int(q)).asNode(q, int32(q)))
}

// noteRepeat keeps the longer, then the earlier, of s and the best repeat so far.
func (a *Automaton[S]) noteRepeat(s Span) {
	if s.Len() > a.repeat.Len() || s.Start < a.repeat.Start {
		a.repeat = s
	}
}
