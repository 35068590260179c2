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
	prefixes       paged[prefix[S]] // the states of all prefixes but the whole text
	repeated       paged[node[S]]   // the states of the prefixes that occur again, in full
	clones         paged[node[S]]   // all other states
	ends           paged[int32]     // of each clone's first occurrence; building seldom reads them
	tables         tables[S]        // the edges of nodes that have many
	lastLink       ref              // the suffix link of the whole text's state
	lastLinkLength int32            // the length of that link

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
	if len(text) >= pageLen {
		a.prefixes.expect(len(text))
		a.clones.expect(len(text) / 2) // prose and DNA have a few more
	}
	for window := range slices.Chunk(text, scoutWindow) {
		a.scout(window, a.lastLinkLength)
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
	last := a.prefixes.add()
	last.setLink(a.lastLink, a.lastLinkLength)
	last.next = c
	a.edges++
	cur := ref(a.Len())
	if cur == 1 {
		a.promote(root)
		a.distinct = 1
		return
	}

	p := a.node(a.lastLink)
	edge := a.edge(p, c)
	for edge == nil {
		a.addEdge(p, c, cur)
		a.edges++
		if p.length == 0 { // c is new to the text
			a.lastLink, a.lastLinkLength = root, 0
			a.distinct += int64(cur)
			return
		}
		p = a.node(p.link)
		edge = a.edge(p, c)
	}

	q, length := *edge, p.length+1
	if a.length(q) != length {
		q = a.split(p, c, edge)
	} else if a.isLeaf(q) {
		a.promote(q)
	}
	a.lastLink, a.lastLinkLength = q, length

	// The suffixes longer than the link's are the new substrings.
	a.distinct += int64(cur) - int64(length)
	if int(length) >= a.repeat.Len() {
		a.noteRepeat(a.span(q, length))
	}
}

// split is for an edge from p, for c, whose target q also holds longer strings
// than those that come through p. The shorter ones move to a clone with the same
// edges, which becomes q's link and is returned.
func (a *Automaton[S]) split(p *node[S], c S, edge *ref) ref {
	q, length, clone := *edge, p.length+1, ^ref(a.clones.len)
	*edge = clone
	link, linkLength := p.link, p.linkLength // adding a node may move p
	more := p.length > 0

	n := a.clones.add()
	if a.isLeaf(q) {
		leaf := a.prefixes.at(int(q))
		a.copyLeaf(n, q, leaf)
		leaf.setLink(clone, length)
		*a.ends.add() = int32(q)
		a.edges++
	} else {
		old := a.node(q)
		*n = *old
		old.link, old.linkLength = clone, length
		end := a.end(q)
		*a.ends.add() = end
		a.edges += int64(n.degree())
		if n.spilled() {
			a.tables.unshare(n)
		}
	}
	n.length = length

	// The edges that spell the clone's strings follow them. They leave the states
	// above p that are not shorter than the clone's link.
	for more && linkLength >= n.linkLength {
		p = a.node(link)
		*a.edge(p, c) = clone
		link, linkLength, more = p.link, p.linkLength, p.length > 0
	}
	return clone
}

// promote gives a node to the prefix q, which has just occurred again. Prefixes
// do so in order of length.
func (a *Automaton[S]) promote(q ref) {
	a.copyLeaf(a.repeated.add(), q, a.prefixes.at(int(q)))
}

// noteRepeat keeps the longer, then the earlier, of s and the best repeat so far.
func (a *Automaton[S]) noteRepeat(s Span) {
	if s.Len() > a.repeat.Len() || s.Start < a.repeat.Start {
		a.repeat = s
	}
}
