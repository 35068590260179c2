package engine

import (
	"github.com/strand/strand/border"
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/filter"
	"github.com/strand/strand/internal/engine/fold"
	"github.com/strand/strand/internal/engine/lanes"
)

// A filter may spend on a block about what the linear-time engine would. Until
// that engine is built, it may also overspend, in all, about what building it
// costs: so one bad page of text does not cost a million patterns an automaton,
// and no text costs more than O(text + dictionary). Figures are in CPU cycles.
const (
	buildCost   = 150  // per byte of the patterns
	blockBudget = 2000 // on top, so that a few matches in a short text are no alarm

	// After giving up, a filter sits out some blocks: twice as many each time
	// in a row, up to maxPause. That keeps wasted tries near 2% of the time.
	maxPause = 64
)

// byteBudget is the cost of a byte in the automaton, which grows as its tables
// outgrow the caches.
func byteBudget(set *dict.Set) int64 {
	switch size := len(set.Data); {
	case size < 256<<10:
		return 10
	case size < 8<<20:
		return 20
	}
	return 40
}

// budget is what a filter may spend on n bytes.
func (e *Engine) budget(n int) int64 { return blockBudget + int64(n)*e.byteBudget }

// scan runs an engine over a window of s.view. It leaves either all occurrences
// in s.Matches, or the window's matches in s.walker.
func (s *Search) scan(w dict.Window) {
	e, n := s.engine, w.Hi-w.Lo
	if s.filter != nil {
		if spent, ok := s.tryFilter(w); ok {
			if spent += s.filter.Cost(n); s.drawn(e, n, spent) {
				s.show(w, float64(spent))
			}
			return
		}
	}
	cycles := int64(n) * e.byteBudget
	if e.usesKMP() {
		s.scanKMP(w)
	} else if a := e.automaton(s.mode); a == nil {
		s.runFilter(w, filter.Unlimited)
	} else if s.walker.Walk(a, s.view, w); s.filter == nil {
		if s.drawn(e, n, cycles/2) {
			s.show(w, float64(n)*lanes.Cost(e.set, s.end, float64(s.walker.Occurrences())/float64(n)))
		}
		return
	}
	if s.drawn(e, n, cycles) {
		s.show(w, float64(cycles))
	}
}

// usesKMP reports whether there is one pattern, so long that its automaton, which
// is several times as fast, would take megabytes.
func (e *Engine) usesKMP() bool {
	const long, longInTests = 16 << 10, 64
	return e.set.Len() == 1 && (e.set.MaxLen > long || e.tuning.Impatient && e.set.MaxLen > longInTests)
}

func (s *Search) runFilter(w dict.Window, budget int64) bool {
	s.scanner.Budget, s.scanner.Matches = budget, s.Matches
	ok := s.scanner.Scan(s.filter, s.view, w)
	if s.Matches = s.scanner.Matches; !ok {
		s.Matches = s.Matches[:0]
	}
	return ok
}

// tryFilter returns what the filter has spent on the places that its tests let through.
func (s *Search) tryFilter(w dict.Window) (spent int64, ok bool) {
	if s.pause > 0 {
		s.pause--
		return 0, false
	}
	e := s.engine
	budget, credit, overspent := e.budget(w.Hi-w.Lo), int64(0), e.overspent.Load()
	if slot, _ := e.slot(s.mode); e.tuning.Impatient {
		budget /= 20
	} else if slot.peek() == nil && e.kmp.peek() == nil {
		credit = max(0, buildCost*int64(len(e.set.Data))-overspent)
	}
	if !s.runFilter(w, budget+credit) {
		s.lastPause = min(2*s.lastPause+1, maxPause)
		s.pause = s.lastPause
		return 0, false
	}
	s.lastPause = 0
	if saved := s.scanner.Budget - credit; saved < 0 || overspent > 0 {
		e.overspent.Add(-min(saved, overspent))
	}
	return budget + credit - s.scanner.Budget, true
}

// scanKMP finds the only pattern by the Knuth–Morris–Pratt algorithm.
func (s *Search) scanKMP(w dict.Window) {
	e := s.engine
	pattern := e.kmp.get(func() *border.Pattern[byte] { return border.Compile(e.set.At(0)) })
	from, to := w.Span(len(s.view), pattern.Len())
	text := s.view[from:to]
	if e.fold {
		s.lowered = fold.AppendLower(s.lowered[:0], text)
		text = s.lowered
	}
	var state border.State
	for {
		n, found := pattern.Next(&state, text)
		if !found {
			return
		}
		from, text = from+n, text[n:]
		s.Matches = append(s.Matches, dict.Match{Start: from - pattern.Len(), End: from})
	}
}
