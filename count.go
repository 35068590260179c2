package strand

import (
	"math"
	"slices"

	"github.com/strand/strand/internal/text/view"
)

// Count returns the number of matches in text, or the largest int if there are
// more. Its time does not depend on that number.
func (m *Matcher) Count(text []byte) int {
	s := m.start(text)
	total := s.Count(nil)
	s.Release()
	return int(min(total, math.MaxInt))
}

// CountString is [Matcher.Count] for a string, which it does not copy.
func (m *Matcher) CountString(text string) int { return m.Count(view.Bytes(text)) }

// Counts adds the number of matches of pattern i in text to counts[i], and
// returns counts. Like append, it first extends counts with zeros to
// [Matcher.Len] if it is shorter, so nil will do. It takes O(text + dictionary) time,
// however many matches there are.
func (m *Matcher) Counts(counts []int64, text []byte) []int64 {
	if n := len(counts); n < m.Len() {
		counts = slices.Grow(counts, m.Len()-n)[:m.Len()]
		clear(counts[n:])
	}
	s := m.start(text)
	s.Count(counts)
	s.Flush(counts)
	s.Release()
	return counts
}

// Which appends to ids the index of each pattern that has a match in text, in
// ascending order, and returns ids.
func (m *Matcher) Which(ids []int, text []byte) []int {
	s := m.start(text)
	ids = s.Which(ids)
	s.Release()
	return ids
}
