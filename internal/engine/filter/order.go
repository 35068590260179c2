package filter

import (
	"cmp"
	"slices"

	"github.com/strand/strand/internal/engine/dict"
)

func before(a, b *dict.Match, byStart bool) bool {
	if byStart {
		return a.Start < b.Start
	}
	return a.End < b.End || a.End == b.End && (a.Start < b.Start || a.Start == b.Start && a.Pattern < b.Pattern)
}

// order sorts the matches from index n on, which one pass has found, and merges
// them with the sorted ones before.
func (s *Scanner) order(n int, sorted bool) {
	if !sorted {
		s.Budget -= sort(s.Matches[n:], s.byStart)
	}
	if n == 0 {
		return
	}
	s.spare = append(s.spare[:0], s.Matches[n:]...)
	all, added := s.Matches, s.spare
	for j := len(added); j > 0; {
		if n > 0 && before(&added[j-1], &all[n-1], s.byStart) {
			all[n+j-1] = all[n-1]
			n--
		} else {
			all[n+j-1] = added[j-1]
			j--
		}
	}
}

// sort is an insertion sort, since matches come in the order of their anchors
// and so nearly sorted. If they prove not to be, a general sort takes over, and
// its cost is returned.
func sort(matches []dict.Match, byStart bool) (cost int64) {
	moves := 8 * len(matches)
	for i := 1; i < len(matches) && moves >= 0; i++ {
		for j := i; j > 0 && before(&matches[j], &matches[j-1], byStart); j-- {
			matches[j], matches[j-1] = matches[j-1], matches[j]
			moves--
		}
	}
	if moves >= 0 {
		return 0
	}
	slices.SortFunc(matches, func(a, b dict.Match) int {
		if byStart {
			return a.Start - b.Start
		}
		return cmp.Or(a.End-b.End, a.Start-b.Start, a.Pattern-b.Pattern)
	})
	return int64(len(matches)) * 4 * matchCost
}
