package strand

import (
	"sync"
	"unicode/utf8"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/filter"
	"github.com/strand/strand/internal/engine/fold"
	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/engine/lanes"
)

// A search goes through a text block by block, and gives its matches in batches.
// A block owns the matches whose last byte it holds, or in the leftmost modes,
// whose first byte. It looks as far beyond its ends as those can reach, so no
// state passes from block to block, and each may use another engine.
type search struct {
	engine *engine
	mode   Mode
	// covering lets an Overlapping search leave out a match that lies inside
	// another, so that masking does not slow down with the number of matches.
	covering bool

	text     []byte
	pos, end int // the blocks still to scan
	block    int // the size of the next

	// view is the text that the engines see: text itself, or with FoldUnicode
	// the rewritten form of its part from viewAt on.
	view   []byte
	viewAt int

	matches []dict.Match // the current batch
	// trace is what is left to report of a block that the automaton has
	// walked, from offset traceAt of the view on.
	automaton *lanes.Automaton
	trace     []lanes.Output
	traceAt   int

	pause, lastPause int // see handover.go

	counts   []int64 // all zero between calls of Which
	lowered  []byte
	counter  lanes.Counter
	walker   lanes.Walker
	scanner  filter.Scanner
	folded   fold.Text
	reporter lanes.Reporter
}

// Blocks start small, so that a search that stops early has done little in vain,
// and grow until they spread their fixed costs but still fit the second cache.
// For each byte, the automaton costs ten times the time and memory of a filter.
const (
	eagerBlock     = 256 // the first block of a search for one match
	steadyBlock    = 16 << 10
	filterBlock    = 64 << 10
	automatonRatio = 7 // no power of two, or the lanes would share a few sets of the cache
	automatonBlock = filterBlock / 3
	blockGrowth    = 4
	copiedRatio    = 16 // copying so many bytes costs about as much as searching one twice
)

// margin is how far beyond a match the text matters: one character for the word
// test, and one more that the margin may cut in two.
const margin = 2 * utf8.UTFMax

var searches = sync.Pool{New: func() any { return new(search) }}

// start begins a search of all of text. The caller must release it.
func (m *Matcher) start(text []byte, block int) *search {
	s, _ := searches.Get().(*search)
	s.engine, s.mode, s.covering, s.pause, s.lastPause = m.engine, m.opts.Mode, false, 0, 0
	s.text, s.pos, s.end, s.block = text, 0, len(text), block
	return s
}

// begin returns the first batch of matches in text, and the search for the rest.
// A short text may have all its matches in few, and then the search is nil.
func (m *Matcher) begin(few *filter.Few, text []byte, block int) ([]dict.Match, *search) {
	if e := m.engine; e.filter != nil && e.filter.TakesShort(len(text)) && (e.folder == nil || kernel.IsASCII(text)) {
		if n, ok := e.filter.ScanShort(few, text, m.opts.Mode != Overlapping); ok {
			matches := few[:n]
			if n > 0 {
				matches = e.applyRules(matches, text, m.opts.Mode)
			}
			e.keepAlive()
			return matches, nil
		}
	}
	s := m.start(text, block)
	s.next()
	return s.matches, s
}

// release ends a search, which may be nil.
func (s *search) release() {
	if s == nil {
		return
	}
	s.engine, s.automaton, s.text, s.view, s.trace, s.folded.Bytes = nil, nil, nil, nil, nil, nil
	searches.Put(s)
}

// next puts the next batch in s.matches, and reports whether there is one.
func (s *search) next() bool {
	for s.matches = s.matches[:0]; len(s.matches) == 0; {
		if len(s.trace) == 0 {
			if s.pos >= s.end {
				return false
			}
			s.scanBlock()
		}
		if len(s.trace) > 0 || len(s.matches) > 0 {
			s.choose()
		}
	}
	if s.engine.folder != nil {
		s.unfold()
	}
	if s.mode != Overlapping {
		s.pos = max(s.pos, s.matches[len(s.matches)-1].End)
	}
	return true
}

// scanBlock moves on by one block, and leaves its occurrences as scan does.
func (s *search) scanBlock() {
	w := dict.Window{Lo: s.pos, Hi: s.end, ByStart: s.mode != Overlapping}
	if n := w.Hi - w.Lo; n > eagerBlock/automatonRatio {
		w.Hi = w.Lo + min(n, s.blockSize())
		// A filter copies a block that has no slack after it, so the last is kept short.
		if slack := filter.Pad + s.engine.maxMatch; len(s.text)-w.Hi < slack && (w.Hi-w.Lo)/copiedRatio > slack && s.engine.filter != nil {
			w.Hi = len(s.text) - slack
		}
	}
	s.pos, s.view = w.Hi, s.text
	if e := s.engine; e.folder != nil {
		from, to := w.Span(len(s.text), e.maxMatch)
		s.viewAt = max(0, from-margin)
		s.folded.Rewrite(e.folder, s.text[s.viewAt:to+min(len(s.text)-to, margin+filter.Pad)])
		s.view = s.folded.Bytes
		w.Lo, w.Hi = s.folded.Folded(w.Lo-s.viewAt, w.ByStart), s.folded.Folded(w.Hi-s.viewAt, w.ByStart)
	}
	if w.Lo < w.Hi && s.engine.maxMatch > 0 {
		s.scan(w)
	}
}

// blockSize returns the size of the next block. A block reads up to a match's
// length beyond itself, so it must be no shorter than that for time to stay
// linear. Each lane of the automaton does too, so it had better be far longer.
func (s *search) blockSize() int {
	const maxReachBlock = 1_000_000
	e, size := s.engine, s.block
	if e.tuning.block > 0 {
		return e.tuning.block
	}
	largest, reachRatio := filterBlock, 150
	if e.filter == nil || s.pause > 0 {
		size, largest, reachRatio = size/automatonRatio, automatonBlock, 300
	}
	largest = max(largest, min(e.maxMatch, maxReachBlock/reachRatio)*reachRatio)
	if size < largest {
		s.block *= blockGrowth
	}
	return max(min(size, largest), e.maxMatch)
}

// unfold maps the offsets of the batch from the view to the text.
func (s *search) unfold() {
	for i := range s.matches {
		m := &s.matches[i]
		if s.folded.Shifted() {
			m.Start, m.End = s.folded.Original(m.Start), s.folded.Original(m.End)
		}
		m.Start += s.viewAt
		m.End += s.viewAt
	}
}
