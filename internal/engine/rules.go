package engine

import (
	"unicode/utf8"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/text/word"
)

// choose applies the match rules: it turns the occurrences in s.Matches, or the
// next part of what the automaton has walked, into the matches to report, which
// may be none.
func (s *Search) choose() {
	switch {
	case s.EveryStart && s.walker.Pending():
		s.Matches = s.walker.Starts(s.Matches)
	case s.EveryStart:
		s.Matches = preferred(s.engine.applyRules(s.Matches, s.view, Overlapping), s.mode == LeftmostLongest)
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

// wholeWords and leftmost store each occurrence, and then count it or not: a branch
// on whether it stays would be mispredicted at every few.

func wholeWords(occurrences []dict.Match, text []byte) []dict.Match {
	n := 0
	for i := 0; ; i++ {
		if i, n = wholeASCIIWords(occurrences, i, n, text); i == len(occurrences) {
			return occurrences[:n]
		}
		m := occurrences[i]
		occurrences[n] = m
		n += one(!word.Before(text, m.Start)) & one(!word.After(text, m.End))
	}
}

// wholeASCIIWords moves the whole words from i on down to n, up to an occurrence
// that does not lie between ASCII. Without a call, the loop stays in registers.
func wholeASCIIWords(occurrences []dict.Match, i, n int, text []byte) (_, _ int) {
	for ; i < len(occurrences); i++ {
		m := occurrences[i]
		if uint(m.Start-1) >= uint(len(text)) || uint(m.End) >= uint(len(text)) || text[m.Start-1]|text[m.End] >= utf8.RuneSelf {
			break
		}
		occurrences[n] = m
		n += 1 - (one(word.IsASCII(text[m.Start-1])) | one(word.IsASCII(text[m.End])))
	}
	return i, n
}

// leftmost chooses among occurrences that are ordered by Start.
func leftmost(occurrences []dict.Match, longest bool) []dict.Match {
	n, start, free := 0, -1, 0 // the start and the end of the last match
	for _, m := range occurrences {
		if m.Start == start {
			if last := &occurrences[n-1]; beats(m, *last, longest) {
				*last, free = m, m.End
			}
			continue
		}
		occurrences[n] = m
		taken := one(m.Start >= free)
		n, start, free = n+taken, start^(start^m.Start)&-taken, free^(free^m.End)&-taken
	}
	return occurrences[:n]
}

// preferred keeps one for each start of occurrences that are ordered by Start.
func preferred(occurrences []dict.Match, longest bool) []dict.Match {
	kept := occurrences[:0]
	for _, m := range occurrences {
		if last := len(kept) - 1; last < 0 || kept[last].Start != m.Start {
			kept = append(kept, m)
		} else if beats(m, kept[last], longest) {
			kept[last] = m
		}
	}
	return kept
}

// beats reports whether a leftmost mode prefers m to another match at its start.
func beats(m, other dict.Match, longest bool) bool {
	tie := !longest || m.End == other.End
	return tie && m.Pattern < other.Pattern || !tie && m.End > other.End
}

// one returns 1 for true and 0 for false, without a branch.
func one(b bool) int {
	if b {
		return 1
	}
	return 0
}
