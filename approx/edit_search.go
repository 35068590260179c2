package approx

import (
	"cmp"
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/strand/strand/internal/text/symbol"
)

// An editSearch is the memory of one pass over a text. In each window, a filter
// proposes ends for each pattern, among them all that cost at most K, and the
// table of edits is then followed over those alone.
//
// An end is the number of the window's symbols before it. The window owns those
// after old and up to last, and has one more symbol unless the text ends there.
type editSearch struct {
	*EditMatcher
	window
	hitList // with a pattern's index as its rank
	last    int
	keep    keep

	seam   Seam        // at old
	before func() Seam // if not nil, it has yet to be asked for that
	after  Seam        // at last

	piecesBackoff backoff

	sieve  editSieve
	found  []uint64 // for pieces: a pattern's index, and below it an end
	spans  []span   // proposed for one pattern
	table  editTable
	fronts []int   // for starts
	tied   []Match // that end together
}

// keep says which of the ends that cost at most K are hits.
type keep uint8

const (
	minima keep = iota
	everyEnd
	noEnd // only the seam is wanted
)

// A span is the ends from first to last, inclusive.
type span struct{ first, last int }

// begin starts a search of the ends up to to, which is between two symbols.
func (m *EditMatcher) begin(text []byte, to int, before func() Seam, keep keep) *editSearch {
	s, ok := m.searches.Get().(*editSearch)
	if !ok {
		s = &editSearch{EditMatcher: m}
	}
	next := min(1, len(text)-to)
	if m.opts.Runes {
		_, next = utf8.DecodeRune(text[to:])
	}
	s.text, s.before, s.seam, s.keep = text[:to+next], before, Seam{}, keep
	return s
}

func (s *editSearch) end() {
	s.text, s.before = nil, nil
	s.searches.Put(s)
}

// boundary returns the last offset, up to at, that is not inside a symbol.
func (m *EditMatcher) boundary(text []byte, at int) int {
	if m.opts.Runes {
		whole := symbol.Whole(text[:at])
		if _, size := utf8.DecodeRune(text[whole:]); whole+size > at {
			return whole
		}
	}
	return at
}

// windows yields a search with the hits of each window of a part in turn. Where
// they are so dense that they would take too much memory, the window shrinks.
func (m *EditMatcher) windows(text []byte, from, to int, before func() Seam, keep keep) iter.Seq[*editSearch] {
	return func(yield func(*editSearch) bool) {
		if len(m.patterns) == 0 {
			return
		}
		at, to := m.boundary(text, from), m.boundary(text, to)
		s := m.begin(text, to, before, keep)
		defer s.end()
		for step := m.step; at < to; {
			next := s.move(at, to, step)
			if s.collect(); s.full() {
				step = max(1, (s.last-s.old)/4)
				continue
			}
			if !yield(s) {
				return
			}
			at, s.seam, s.before = next, s.after, nil
			if len(s.hits) < m.model.maxHits/4 {
				step = min(2*step, m.step)
			}
		}
	}
}

// seamAt searches the n bytes before to, and twice as many before those only if a
// cost was level throughout.
func (m *EditMatcher) seamAt(text []byte, from, to, n int, before func() Seam) Seam {
	switch {
	case len(m.patterns) == 0, from >= to && before == nil:
		return Seam{}
	case from >= to:
		return before()
	}
	at := m.boundary(text, max(from, to-n))
	s := m.begin(text, to, func() Seam { return m.seamAt(text, from, at, max(n, min(2*n, m.step)), before) }, noEnd)
	defer s.end()
	s.move(at, to, to-at)
	s.collect()
	return s.after
}

// move loads a window that owns at most step ends after the offset at, and none
// after to. It returns the offset of the last.
func (s *editSearch) move(at, to, step int) int {
	s.load(s.alphabet, s.opts.Runes, at, s.reach, step+1)
	s.sieve.stale = true
	if s.last = len(s.codes); s.to == to && to == len(s.text) {
		return to
	}
	s.last--
	if s.opts.Runes {
		_, size := utf8.DecodeLastRune(s.text[:s.to])
		return s.to - size
	}
	return s.to - 1
}

// full reports whether the window has more matches than should be held.
func (s *editSearch) full() bool {
	return len(s.hits) > max(s.model.maxHits, 2*s.step) && s.last-s.old > 1
}

// collect finds the window's hits and its seam, unless it becomes full.
func (s *editSearch) collect() {
	s.hits, s.after = s.hits[:0], Seam{}
	rest := s.patterns
	if s.pieces != nil && s.piecesBackoff.try(s.findPieces, s.full) {
		rest = s.swept
		s.followPieces()
	}
	for _, p := range rest {
		if s.full() {
			return
		}
		s.sift(p)
		s.walk(p)
	}
	slices.Sort(s.after.rising)
}

// propose adds the owned ends from first to last to the spans, which must come
// in order. It joins those that are closer than a match is long, as the table
// must be followed through the gap anyway.
func (s *editSearch) propose(p *pattern, first, last int) {
	first, last = max(first, s.old+1), min(last, s.last)
	switch n := len(s.spans); {
	case first > last:
	case n > 0 && first <= s.spans[n-1].last+len(p.classes)+s.opts.K:
		s.spans[n-1].last = last
	default:
		s.spans = append(s.spans, span{first, last})
	}
}

// pieceCost returns the cost of one piece of p that is found.
func (m *EditMatcher) pieceCost(p *pattern) float64 {
	return 2*m.model.piece + m.model.walkCost(len(p.classes), m.opts.K) // one is for sorting
}

// findPieces lists where a pattern would end if it were whole after each piece
// in the window. The result is false if sieves would be cheaper.
func (s *editSearch) findPieces() bool {
	if s.hasWildcard {
		return false
	}
	// Twice the estimate, and a pass, keep ordinary text from handing over. A
	// sieve takes no less time for a short window than for a group of slices.
	budget := 2 * float64(max(len(s.codes), groupLen*s.lead)) * (s.pieces.rate + s.model.matcher)
	s.found = s.found[:0]
	for found := range s.pieces.matcher.All(s.codes) {
		piece := &s.pieces.pieces[found.Pattern]
		p := piece.pattern
		// The K + 1 pieces of one match share a walk.
		budget -= s.pieceCost(p) / float64(s.opts.K+1)
		if budget < 0 || len(s.found) > max(4*s.model.maxHits, s.step) {
			return false
		}
		s.found = append(s.found, uint64(p.index)<<32|uint64(found.End+len(p.classes)-piece.end))
	}
	return true
}

// followPieces walks over the ends within K of those found.
func (s *editSearch) followPieces() {
	slices.Sort(s.found)
	for rest := s.found; len(rest) > 0 && !s.full(); {
		index := rest[0] >> 32
		p := s.patterns[index]
		for ; len(rest) > 0 && rest[0]>>32 == index; rest = rest[1:] {
			end := int(uint32(rest[0]))
			s.propose(p, end-s.opts.K, end+s.opts.K)
		}
		s.walk(p)
	}
}

// report yields the matches of the hits in order, and tells whether to go on.
func (s *editSearch) report(matchOf func(hit) (Match, bool), yield func(Match) bool) bool {
	s.sortHits(len(s.codes))
	for rest := s.hits; len(rest) > 0; {
		s.tied = s.tied[:0]
		for end := rest[0].end; len(rest) > 0 && rest[0].end == end; rest = rest[1:] {
			if match, ok := matchOf(rest[0]); ok {
				s.tied = append(s.tied, match)
			}
		}
		slices.SortFunc(s.tied, func(a, b Match) int { return cmp.Or(a.Start-b.Start, a.Pattern-b.Pattern) })
		for _, match := range s.tied {
			if !yield(match) {
				return false
			}
		}
	}
	return true
}
