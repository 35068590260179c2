package border

import (
	"iter"
	"slices"
)

// All yields the start of every occurrence of pattern in text, overlaps included,
// in increasing order, by the Knuth–Morris–Pratt algorithm. The empty pattern occurs
// at each of 0 … n. It takes O(m + n) time and O(m) memory.
func All[T comparable](pattern, text []T) iter.Seq[int] {
	return func(yield func(int) bool) {
		if len(pattern) <= len(text) {
			newPattern(pattern).All(text)(yield)
		}
	}
}

// Pattern is a pattern prepared for Knuth–Morris–Pratt search. It never changes, so
// goroutines can share it, and searching with it allocates nothing.
type Pattern[T comparable] struct {
	symbols []T
	pi      []int
}

// Compile prepares a copy of pattern for searching, in O(m) time and memory.
func Compile[T comparable](pattern []T) *Pattern[T] { return newPattern(slices.Clone(pattern)) }

func newPattern[T comparable](pattern []T) *Pattern[T] {
	return &Pattern[T]{pattern, Prefix(pattern)}
}

// Len returns the length of the pattern in O(1) time.
func (p *Pattern[T]) Len() int { return len(p.symbols) }

// All is the function [All] for a prepared pattern. It takes O(n) time.
func (p *Pattern[T]) All(text []T) iter.Seq[int] {
	return func(yield func(int) bool) {
		var state State
		for start := range p.Feed(&state, text) {
			if !yield(int(start)) {
				return
			}
		}
	}
}

// State is the progress of one pattern through a text that comes in pieces. The
// zero value is the start of a text. A copy is a bookmark to resume from.
type State struct {
	offset  int64
	matched int
	begun   bool // the empty pattern's occurrence at 0 has been reported
}

// Offset returns the number of symbols read, in O(1) time.
func (s State) Offset() int64 { return s.offset }

// Matched returns the length of the longest proper prefix of the pattern that ends
// the text read, in O(1) time. No occurrence still to be found starts before
// Offset − Matched.
func (s State) Matched() int { return s.matched }

// Feed reads the next piece of a text as it is ranged over, and yields the start of
// each occurrence that ends in the piece, counted from the start of the whole text.
// Leaving the loop early leaves state at the end of the last occurrence yielded.
// All pieces together take O(n) time.
func (p *Pattern[T]) Feed(state *State, piece []T) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for rest := piece; ; {
			n, found := p.Next(state, rest)
			if !found || !yield(state.offset-int64(len(p.symbols))) {
				return
			}
			rest = rest[n:]
		}
	}
}

// Next is [Pattern.Feed] one occurrence at a time. It reads piece[:n]: up to the end
// of the next occurrence if one is found, and otherwise all of it. Go on with
// piece[n:], or with a zero State to skip occurrences that overlap this one. It takes
// amortised O(1) time for each symbol read.
func (p *Pattern[T]) Next(state *State, piece []T) (n int, found bool) {
	symbols, pi, k := p.symbols, p.pi, state.matched
	if len(symbols) == 0 {
		return state.nextEmpty(len(piece))
	}
	for i, c := range piece {
		if k = advance(symbols, pi, k, c); k == len(symbols) {
			state.matched = pi[k-1]
			state.offset += int64(i + 1)
			return i + 1, true
		}
	}
	state.matched = k
	state.offset += int64(len(piece))
	return len(piece), false
}

// nextEmpty is Next for the empty pattern, which occurs at the start and after every symbol.
func (s *State) nextEmpty(available int) (n int, found bool) {
	if !s.begun {
		s.begun = true
		return 0, true
	}
	n = min(available, 1)
	s.offset += int64(n)
	return n, n > 0
}
