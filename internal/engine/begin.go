package engine

import "github.com/strand/strand/internal/engine/dict"

// Begin is Start followed by Continue. A text that a filter takes at one go needs
// no blocks, so no search is set up for it: on 100 bytes, that would take longer
// than the filter.
func (e *Engine) Begin(mode Mode, text []byte, block int) *Search {
	f, n := e.filter.Load(), len(text)
	if len(e.only) > 1 && n <= EagerBlock {
		if start, sure := f.Index(text); sure && start < 0 {
			return nil
		}
	}
	s, _ := searches.Get().(*Search)
	if f == nil || uint(n-1) >= uint(min(f.Short, block, e.short)) {
		s.start(e, mode, text, block)
		return s.Continue()
	}
	budget := e.budget(n)
	s.scanner.Budget, s.scanner.Matches = budget, s.Matches
	ok := s.scanner.ScanShort(f, text, mode != Overlapping)
	if s.Matches = s.scanner.Matches; !ok {
		s.start(e, mode, text, block)
		return s.Continue()
	}
	spent := budget - s.scanner.Budget + f.Cost(n)
	if s.drawn(e, n, spent) {
		s.start(e, mode, text, block)
		s.view = text
		s.show(dict.Window{Hi: n}, float64(spent))
	}
	if len(s.Matches) > 0 && (e.words || mode != Overlapping) {
		s.Matches = e.applyRules(s.Matches, text, mode)
	}
	if s.end = 0; len(s.Matches) == 0 {
		s.Release()
		return nil
	}
	return s
}

// Continue returns s with the next batch in s.Matches. If there is none, it
// releases s and returns nil.
func (s *Search) Continue() *Search {
	if (s.pos < s.end || s.walker.Pending()) && s.Next() {
		return s
	}
	s.Release()
	return nil
}
