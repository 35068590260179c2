package approx

import (
	"fmt"
	"math"
	"sort"

	"github.com/strand/strand"
)

// K mismatches or edits can spoil at most K of K + 1 disjoint pieces of a
// pattern, so every match holds one of them unchanged. One exact search finds
// the pieces of all patterns.

// maxPieceLen is enough to make a chance hit rare even on two symbols.
const maxPieceLen = 32

// A piece is the symbols of a pattern from offset up to end.
type piece struct {
	pattern     *pattern
	offset, end int
}

// A pieceSet finds the pieces of some of the patterns.
type pieceSet struct {
	matcher  *strand.Matcher
	pieces   []piece
	patterns []*pattern
	rate     float64 // the cost, at one symbol, of comparing these patterns instead
}

// cut returns K + 1 pieces of p, the shortest as long as can be, or nil if p
// has too few symbols that match exactly one code.
func (r *rules) cut(p *pattern) []piece {
	var runs []piece
	for i, class := range p.classes {
		if len(r.alphabet.classes[class]) != 1 {
			continue
		}
		if len(runs) == 0 || runs[len(runs)-1].end < i {
			runs = append(runs, piece{p, i, i})
		}
		runs[len(runs)-1].end++
	}
	shortest := sort.Search(maxPieceLen, func(n int) bool {
		fit := 0
		for _, run := range runs {
			fit += (run.end - run.offset) / (n + 1)
		}
		return fit <= r.opts.K
	})
	if shortest == 0 {
		return nil
	}
	var pieces []piece
	for _, run := range runs {
		for n := min((run.end-run.offset)/shortest, r.opts.K+1-len(pieces)); n > 0; n-- {
			share := (run.end - run.offset) / n
			pieces = append(pieces, piece{p, run.offset, run.offset + min(share, maxPieceLen)})
			run.offset += share
		}
	}
	return pieces
}

// choosePieces hands to an exact search the patterns that it finds more
// cheaply than their filters do, if together they repay its pass over the text.
// It returns nil if there are none. follow gives the cost of one piece found.
func (r *rules) choosePieces(patterns []*pattern, follow func(*pattern) float64) (*pieceSet, error) {
	if r.opts.Method != Auto && r.opts.Method != Pieces {
		return nil, nil
	}
	var set pieceSet
	forced, saving := r.opts.Method == Pieces, 0.0
	for _, p := range patterns {
		pieces, cost := r.cut(p), 0.0
		for _, piece := range pieces {
			cost += math.Pow(r.q, float64(piece.end-piece.offset)) * follow(p)
		}
		if pieces != nil && (forced || cost < p.rate) {
			set.pieces, set.patterns = append(set.pieces, pieces...), append(set.patterns, p)
			set.rate += p.rate
			saving += p.rate - cost
		}
	}
	if len(set.pieces) == 0 || !forced && saving < r.model.matcher {
		return nil, nil
	}
	words := make([][]byte, len(set.pieces))
	for i, piece := range set.pieces {
		words[i] = r.alphabet.appendCodes(nil, piece.pattern.classes[piece.offset:piece.end])
		piece.pattern.byPieces = true
	}
	var err error
	if set.matcher, err = strand.Compile(words, strand.Options{}); err != nil {
		return nil, fmt.Errorf("approx: the pieces of the patterns: %w", err)
	}
	return &set, nil
}

// An account is what the pieces of one pattern have cost in one window.
type account struct {
	window uint64 // which the rest refers to
	last   int    // the alignment verified last
	budget float64
}

// searchPieces records the matches of the patterns that go by pieces, some of
// them twice. A pattern whose candidates cost more than its full scores would
// is handed to compare. The result is false if all of them must be.
func (s *search) searchPieces() bool {
	if s.hasWildcard {
		return false
	}
	if s.accounts == nil {
		s.accounts = make([]account, len(s.ranked))
	}
	s.serial++
	// Twice the estimate, and a pass, keep ordinary text from handing over.
	budget := 2 * float64(len(s.codes)) * (s.pieces.rate + s.model.matcher)
	for found := range s.pieces.matcher.All(s.codes) {
		if budget -= s.model.piece; budget < 0 || s.full() {
			return false
		}
		piece := &s.pieces.pieces[found.Pattern]
		p, start := piece.pattern, found.Start-piece.offset
		first, end := s.owned(len(p.classes))
		if start < first || start >= end {
			continue
		}
		a := &s.accounts[p.rank]
		if a.window != s.serial {
			*a = account{window: s.serial, last: -1}
			a.budget, _ = s.scoringCost(p, end-first)
		}
		if a.budget < 0 || a.last == start {
			continue
		}
		a.last = start
		if a.budget -= s.verify(p, start); a.budget < 0 {
			s.compare(p)
		}
	}
	return true
}
