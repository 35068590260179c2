package strand

import (
	"math"
	"slices"

	"github.com/strand/strand/internal/text/view"
)

// Count returns the number of matches in text, or the largest int if there are
// more. In [Overlapping] mode without Words, its time does not depend on that
// number.
func (m *Matcher) Count(text []byte) int {
	s := m.start(text, filterBlock)
	total := s.count(nil)
	s.release()
	return int(min(total, math.MaxInt))
}

// CountString is [Matcher.Count] for a string, which it does not copy.
func (m *Matcher) CountString(text string) int { return m.Count(view.Bytes(text)) }

// Counts adds the number of matches of pattern i in text to counts[i], and
// returns counts. Like append, it first extends counts with zeros to
// [Matcher.Len] if it is shorter, so nil will do. In [Overlapping] mode without
// Words it takes O(text + dictionary) time, however many matches there are.
func (m *Matcher) Counts(counts []int64, text []byte) []int64 {
	if n := len(counts); n < m.Len() {
		counts = slices.Grow(counts, m.Len()-n)[:m.Len()]
		clear(counts[n:])
	}
	s := m.start(text, filterBlock)
	s.count(counts)
	s.counter.Flush(counts)
	s.release()
	return counts
}

// Which appends to ids the index of each pattern that has a match in text, in
// ascending order, and returns ids.
func (m *Matcher) Which(ids []int, text []byte) []int {
	s := m.start(text, filterBlock)
	s.counts = slices.Grow(s.counts[:0], m.Len())[:m.Len()]
	counts, old := s.counts, len(ids)

	// Matches are looked at one by one until they outnumber the patterns. From
	// then on, counting them and sweeping over all patterns is cheaper.
	seen := 0
	for seen <= len(counts) && s.next() {
		seen += len(s.matches)
		for _, match := range s.matches {
			if counts[match.Pattern] == 0 {
				counts[match.Pattern], ids = 1, append(ids, match.Pattern)
			}
		}
	}
	if seen > len(counts) {
		s.count(counts)
		s.counter.Flush(counts)
		ids = ids[:old]
		for id, n := range counts {
			if n > 0 {
				ids = append(ids, id)
			}
		}
	}
	for _, id := range ids[old:] {
		counts[id] = 0
	}
	s.release()
	slices.Sort(ids[old:])
	return ids
}

// count returns the number of the remaining matches. If counts is not nil, they
// are added to it by pattern, though in part only by s.counter.Flush.
func (s *search) count(counts []int64) (total int64) {
	if s.mode != Overlapping || s.engine.words {
		for s.next() {
			total += s.countBatch(counts)
		}
		return total
	}
	for { // every occurrence is a match, and the automaton need not list them
		if len(s.trace) > 0 {
			total += s.automaton.Total(s.trace)
			if counts != nil {
				s.counter.Add(counts, s.automaton, s.trace, &s.reporter)
			}
		}
		if s.matches, s.trace = s.matches[:0], nil; s.pos >= s.end {
			return total
		}
		s.scanBlock()
		total += s.countBatch(counts)
	}
}

func (s *search) countBatch(counts []int64) int64 {
	if counts != nil {
		for _, match := range s.matches {
			counts[match.Pattern]++
		}
	}
	return int64(len(s.matches))
}
