package suffix

import (
	"iter"
	"slices"
)

// Cursor reads a second text, in pieces of any size, and keeps none of it.
// After each symbol it knows the match: the longest suffix of all it has read
// that is a substring of the automaton's text. The lengths of the matches are
// the matching statistics, and the longest is a longest common substring.
//
// If the automaton grows meanwhile, the cursor goes on from its present match
// and does not revisit what it read before that. A cursor is for one goroutine;
// an automaton can have many.
type Cursor[S Symbol] struct {
	automaton *Automaton[S]
	textLen   int // of the automaton when state was found
	state     ref // holds the match
	length    int32
}

// Cursor returns a cursor that has read nothing, in O(1) time.
func (a *Automaton[S]) Cursor() *Cursor[S] { return &Cursor[S]{automaton: a} }

// Step reads c and returns the first occurrence of the match in the automaton's
// text. It takes amortized O(1) time: a match grows by at most one symbol, and
// each link that is followed shortens it.
func (r *Cursor[S]) Step(c S) Span {
	a := r.automaton
	if r.textLen != a.Len() { // the match may have moved to a clone
		r.textLen = a.Len()
		r.shorten(r.length)
	}
	for {
		if next := a.next(r.state, c); next != root {
			r.state = next
			r.length++
			return a.span(next, r.length)
		}
		if r.state == root {
			return Span{}
		}
		r.state = a.link(r.state)
		r.length = a.length(r.state)
	}
}

// Steps reads text, and yields each index into it with what [Cursor.Step]
// returns for the symbol there. It takes amortized O(len(text)) time, and on a
// large automaton is faster than Step, because it can read ahead.
func (r *Cursor[S]) Steps(text []S) iter.Seq2[int, Span] {
	return func(yield func(int, Span) bool) {
		i := 0
		for window := range slices.Chunk(text, scoutWindow) {
			r.automaton.scout(window, r.length)
			for _, c := range window {
				if !yield(i, r.Step(c)) {
					return
				}
				i++
			}
		}
	}
}

// shorten cuts the match down to its last limit symbols.
func (r *Cursor[S]) shorten(limit int32) {
	a := r.automaton
	r.length = min(r.length, limit)
	for r.state != root && a.length(a.link(r.state)) >= r.length {
		r.state = a.link(r.state)
	}
}
