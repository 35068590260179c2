package engine

import (
	"math/rand/v2"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/filter"
	"github.com/strand/strand/internal/engine/kernel"
)

// Few is room on the caller's stack for the matches of a short text.
type Few = kernel.Few

// Begin is Start followed by Continue. On 100 bytes, setting up a search takes longer
// than a filter does, so it sets up no more than the text needs. If few holds all
// matches, the search is nil.
func (e *Engine) Begin(few *Few, mode Mode, text []byte, block int) ([]dict.Match, *Search) {
	f, n := e.filter.Load(), len(text)
	if len(e.only) > 1 && n <= EagerBlock {
		if start, sure := f.Index(text); sure && start < 0 {
			return nil, nil
		}
	}
	if f == nil || uint(n-1) >= uint(min(f.Short, block, e.short)) {
		return e.Start(mode, text, block).Continue()
	}
	if !f.TakesFew(text) {
		return e.beginWhole(f, mode, text, block)
	}
	found, spent := f.ScanFew(few, text, mode != Overlapping)
	if found < 0 {
		return e.beginWhole(f, mode, text, block)
	}
	if spent += f.Cost(n); e.watcher.draws(rand.Uint64(), n, spent) {
		s := e.Start(mode, text, block)
		s.showWhole(spent)
		s.Release()
	}
	if found > 0 && (e.words || mode != Overlapping) {
		return e.applyRules(few[:found], text, mode), nil
	}
	return few[:found], nil
}

// beginWhole is Begin for a text that f takes at one go, and that needs no blocks.
func (e *Engine) beginWhole(f *filter.Filter, mode Mode, text []byte, block int) ([]dict.Match, *Search) {
	s, _ := searches.Get().(*Search)
	n, budget := len(text), e.budget(len(text))
	s.scanner.Budget, s.scanner.Matches = budget, s.Matches
	ok := s.scanner.ScanShort(f, text, mode != Overlapping)
	if s.Matches = s.scanner.Matches; !ok {
		s.start(e, mode, text, block)
		return s.Continue()
	}
	if spent := budget - s.scanner.Budget + f.Cost(n); s.drawn(e, n, spent) {
		s.start(e, mode, text, block)
		s.showWhole(spent)
	}
	if len(s.Matches) > 0 && (e.words || mode != Overlapping) {
		s.Matches = e.applyRules(s.Matches, text, mode)
	}
	if s.end = 0; len(s.Matches) == 0 {
		s.Release()
		return nil, nil
	}
	return s.Matches, s
}

func (s *Search) showWhole(cycles int64) {
	s.view = s.text
	s.show(dict.Window{Hi: len(s.text)}, float64(cycles))
}

// Continue returns the next batch and s. If there is none, it releases s and
// returns nil for both.
func (s *Search) Continue() ([]dict.Match, *Search) {
	if s != nil && (s.pos < s.end || s.walker.Pending()) && s.Next() {
		return s.Matches, s
	}
	s.Release()
	return nil, nil
}
