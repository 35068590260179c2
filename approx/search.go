package approx

import "slices"

// A search is the memory of one pass over a text.
type search struct {
	*Matcher
	window
	hitList

	group group // for the kernel

	bits []byte // for sieves: all planes
	made uint64 // a bit for each that is of this window

	batch *batch // for packed patterns

	packedBackoff, piecesBackoff backoff

	accounts []account // for pieces, by rank
	serial   uint64    // of the window

	sum, signal, spare []uint32 // for full scores
	counts             []int    // by code
	rare               [][]term // by code
}

func (m *Matcher) begin(text []byte) *search {
	s, ok := m.searches.Get().(*search)
	if !ok {
		s = &search{Matcher: m}
	}
	s.text = text
	return s
}

func (s *search) end() {
	s.text = nil
	s.searches.Put(s)
}

func (s *search) record(p *pattern, start, mismatches int) {
	s.hits = append(s.hits, hit{uint32(start + len(p.classes)), uint32(p.rank), uint32(mismatches)})
}

// full reports whether the window has more matches than should be held.
func (s *search) full() bool {
	return len(s.hits) > max(s.model.maxHits, 2*s.step) && len(s.codes)-s.old > 1
}

// stepFor returns how many new symbols a window should have so that it is
// whole blocks of p.
func (m *Matcher) stepFor(p *pattern) int {
	return roundUp(m.model.minStep, m.model.transformLen(len(p.classes))-len(p.classes)+1)
}

// all yields the matches, window by window. Where they are so dense that a
// window's would take too much memory, the window shrinks.
func (s *search) all(yield func(Match) bool) {
	for at, step := 0, s.step; at < len(s.text); {
		s.load(s.alphabet, s.opts.Runes, at, s.longest()-1, step)
		if s.collect(); s.full() {
			step = max(1, (len(s.codes)-s.old)/4)
			continue
		}
		if !s.report(yield) {
			return
		}
		if at = s.to; len(s.hits) < s.model.maxHits/4 {
			step = min(2*step, s.step)
		}
	}
}

// collect records the matches that the window owns, unless it becomes full.
func (s *search) collect() {
	s.hits, s.made = s.hits[:0], 0
	if s.packed != nil && !s.packedBackoff.try(s.searchPacked, s.full) && !s.full() {
		s.hits = s.hits[:0]
		s.preparePacked()
		s.compareAll(s.packed.patterns)
	}
	if before := len(s.hits); s.pieces != nil && !s.piecesBackoff.try(s.searchPieces, s.full) && !s.full() {
		s.hits = s.hits[:before]
		s.compareAll(s.pieces.patterns)
	}
	s.compareAll(s.compared)
}

func (s *search) compareAll(patterns []*pattern) {
	for _, p := range patterns {
		if s.full() {
			return
		}
		s.compare(p)
	}
}

// report yields the hits in order, once each, and tells whether to go on.
func (s *search) report(yield func(Match) bool) bool {
	s.sortHits(len(s.codes))
	// Invariant: no line end between line and seen lies within reach of a match.
	line, seen := 0, 0
	for _, h := range slices.Compact(s.hits) {
		p, end := s.ranked[h.rank], int(h.end)
		match := Match{p.index, s.offset(end - len(p.classes)), s.offset(end), int(h.cost)}
		if s.opts.Lines {
			for seen = max(seen, s.offset(max(0, end-s.longest()))); seen < match.End; seen++ {
				if c := s.text[seen]; c == '\n' || c == '\r' {
					line = seen + 1
				}
			}
		}
		if match.Start >= line && !yield(match) {
			return false
		}
	}
	return true
}

// distances yields the start and the mismatches of every alignment of p.
func (s *search) distances(p *pattern, yield func(int, int) bool) {
	for at := 0; at < len(s.text); at = s.to {
		// The first window has no old symbols, and takes as many more new ones.
		overlap, step := len(p.classes)-1, s.stepFor(p)
		if at == 0 {
			step += overlap
		}
		s.load(s.alphabet, s.opts.Runes, at, overlap, step)
		from, end := s.owned(len(p.classes))
		for first, scores := range s.scores(p, from, end) {
			for i, score := range scores {
				if !yield(s.offset(first+i), p.solid-int(score)) {
					return
				}
			}
		}
	}
}
