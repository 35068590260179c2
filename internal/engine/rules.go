package engine

import (
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/text/word"
)

// choose applies the match rules: it turns the occurrences in s.Matches, or the
// next part of what the automaton has walked, into the matches to report, which
// may be none.
func (s *Search) choose() {
	switch {
	case !s.walker.Pending():
		s.Matches = s.engine.applyRules(s.Matches, s.view, s.mode)
	case s.Covering:
		s.Matches = s.walker.Cover(s.Matches)
	default:
		s.Matches = s.walker.Next(s.Matches)
	}
}

// applyRules keeps the matches among occurrences, which are in a filter's order.
func (e *Engine) applyRules(occurrences []dict.Match, text []byte, mode Mode) []dict.Match {
	if e.words {
		occurrences = wholeWords(occurrences, text)
	}
	if mode != Overlapping {
		occurrences = leftmost(occurrences, mode == LeftmostLongest)
	}
	return occurrences
}

func wholeWords(occurrences []dict.Match, text []byte) []dict.Match {
	kept := occurrences[:0]
	for _, m := range occurrences {
		if !word.Before(text, m.Start) && !word.After(text, m.End) {
			kept = append(kept, m)
		}
	}
	return kept
}

// leftmost chooses among occurrences that are ordered by Start.
func leftmost(occurrences []dict.Match, longest bool) []dict.Match {
	if len(occurrences) == 0 {
		return occurrences
	}
	kept := occurrences[:1]
	for _, m := range occurrences[1:] {
		switch last := &kept[len(kept)-1]; {
		case m.Start >= last.End:
			kept = append(kept, m)
		case m.Start > last.Start: // overlaps the last, and loses to it
		case longest && m.End != last.End:
			if m.End > last.End {
				*last = m
			}
		case m.Pattern < last.Pattern:
			*last = m
		}
	}
	return kept
}
