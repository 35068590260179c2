package engine

import (
	"math/rand/v2"
	"sync"
	"unicode/utf8"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/filter"
	"github.com/strand/strand/internal/engine/fold"
	"github.com/strand/strand/internal/engine/lanes"
)

// A Search goes through a text block by block, and gives its matches in batches.
// A block owns the matches whose last byte it holds, or in the leftmost modes,
// whose first byte. It looks as far beyond its ends as those can reach, so no
// state passes from block to block, and each may use another engine.
type Search struct {
	engine *Engine
	mode   Mode
	// Covering lets an Overlapping search leave out a match that lies inside
	// another, so that masking does not slow down with the number of matches.
	Covering bool
	// EveryStart has a leftmost search give the match that it prefers at each start,
	// before any others there, and leave the choice among them to the caller.
	EveryStart bool

	text     []byte
	pos, end int // the blocks still to scan
	block    int // the size of the next

	// view is the text that the engines see: text itself, or with FoldUnicode
	// the rewritten form of its part from viewAt on.
	view   []byte
	viewAt int

	Matches []dict.Match // the current batch

	filter           *filter.Filter // the plan for this block
	pause, lastPause int            // see handover.go
	random           uint64         // see watch.go

	counts  []int64 // all zero between calls of Which
	lowered []byte
	walker  lanes.Walker
	scanner filter.Scanner
	folded  fold.Text
}

// Blocks start small, so that a search that stops early has done little in vain,
// and grow until they spread their fixed costs but still fit the second cache.
// For each byte, the automaton costs ten times the time and memory of a filter.
const (
	EagerBlock     = 512 // the first block of a search for one match
	SteadyBlock    = 16 << 10
	FullBlock      = 64 << 10
	automatonRatio = 7 // no power of two, or the lanes would share a few sets of the cache
	automatonBlock = FullBlock / 3
	blockGrowth    = 4
	copiedRatio    = 16 // copying so many bytes costs about as much as searching one twice
)

// Margin is how far beyond a match the text matters: one character for the word
// test, and one more that the margin may cut in two.
const Margin = 2 * utf8.UTFMax

var searches = sync.Pool{New: func() any { return &Search{random: rand.Uint64()} }}

// Start begins a search of all of text. The caller must release it.
func (e *Engine) Start(mode Mode, text []byte, block int) *Search {
	s, _ := searches.Get().(*Search)
	s.start(e, mode, text, block)
	return s
}

func (s *Search) start(e *Engine, mode Mode, text []byte, block int) {
	s.engine, s.mode, s.Covering, s.EveryStart, s.pause, s.lastPause = e, mode, false, false, 0, 0
	s.text, s.pos, s.end, s.block = text, 0, len(text), block
}

// Resume goes on with another view of the text: it has the blocks from pos up
// to end searched, and may look at all of text for that.
func (s *Search) Resume(text []byte, pos, end int) { s.text, s.pos, s.end = text, pos, end }

// Pos returns where the next block starts.
func (s *Search) Pos() int { return s.pos }

// Release ends a search, if there is one.
func (s *Search) Release() {
	if s == nil {
		return
	}
	if s.engine != nil {
		s.engine, s.filter, s.text, s.view, s.folded.Bytes = nil, nil, nil, nil, nil
		s.walker.Reset()
	}
	searches.Put(s)
}

// Next puts the next batch in s.Matches, and reports whether there is one.
func (s *Search) Next() bool {
	for s.Matches = s.Matches[:0]; len(s.Matches) == 0; {
		if !s.walker.Pending() {
			if s.pos >= s.end {
				return false
			}
			s.scanBlock()
		}
		s.choose()
	}
	if s.engine.folder != nil {
		s.unfold()
	}
	if s.mode != Overlapping && !s.EveryStart {
		s.pos = max(s.pos, s.Matches[len(s.Matches)-1].End)
	}
	return true
}

// scanBlock moves on by one block, and leaves its occurrences as scan does.
func (s *Search) scanBlock() {
	w := dict.Window{Lo: s.pos, Hi: s.end, ByStart: s.mode != Overlapping}
	s.filter = s.engine.filter.Load()
	if n := w.Hi - w.Lo; n > min(s.block, automatonBlock) || s.engine.tuning.Block > 0 {
		w.Hi = w.Lo + min(n, s.blockSize())
	}
	// A filter may have to copy the last block, which is then kept short.
	if slack := filter.Pad + s.engine.MaxMatch; w.Hi-w.Lo > copiedRatio*min(slack, FullBlock) && len(s.text)-w.Hi < slack &&
		len(s.text)-slack > w.Lo && s.filter != nil && filter.Copies(s.text) {
		w.Hi = len(s.text) - slack
	}
	s.pos, s.view = w.Hi, s.text
	if e := s.engine; e.folder != nil {
		from, to := w.Span(len(s.text), e.MaxMatch)
		s.viewAt = max(0, from-Margin)
		s.folded.Rewrite(e.folder, s.text[s.viewAt:to+min(len(s.text)-to, Margin+filter.Pad)])
		s.view = s.folded.Bytes
		w.Lo, w.Hi = s.folded.Folded(w.Lo-s.viewAt, w.ByStart), s.folded.Folded(w.Hi-s.viewAt, w.ByStart)
	}
	if w.Lo < w.Hi && s.engine.MaxMatch > 0 {
		s.scan(w)
	}
}

// blockSize returns the size of the next block. A block reads up to a match's
// length beyond itself, so it must be no shorter than that for time to stay
// linear, and had better be far longer.
func (s *Search) blockSize() int {
	const reachRatio, maxReachBlock = 32, 1 << 20
	e, size, largest := s.engine, s.block, FullBlock
	if e.tuning.Block > 0 {
		return e.tuning.Block
	}
	if s.filter == nil || s.pause > 0 {
		size, largest = size/automatonRatio, automatonBlock
	}
	largest = max(largest, min(e.MaxMatch, maxReachBlock/reachRatio)*reachRatio)
	if size < largest {
		s.block *= blockGrowth
	}
	return max(min(size, largest), e.MaxMatch)
}

// unfold maps the offsets of the batch from the view to the text.
func (s *Search) unfold() {
	for i := range s.Matches {
		m := &s.Matches[i]
		if s.folded.Shifted() {
			m.Start, m.End = s.folded.Original(m.Start), s.folded.Original(m.End)
		}
		m.Start += s.viewAt
		m.End += s.viewAt
	}
}
