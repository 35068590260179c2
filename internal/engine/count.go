package engine

import "slices"

// Which appends to ids the index of each pattern that has a match, ascending.
func (s *Search) Which(ids []int) []int {
	n := s.engine.set.Len()
	s.counts = slices.Grow(s.counts[:0], n)[:n]
	counts, old := s.counts, len(ids)

	// Matches are looked at one by one, and their patterns sorted, while they are
	// few. Past that, counting them and sweeping over all patterns is cheaper.
	const patternsPerMatch, alwaysFew = 16, 16
	seen, few := 0, alwaysFew+n/patternsPerMatch
	for seen <= few && s.Next() {
		seen += len(s.Matches)
		for _, match := range s.Matches {
			if counts[match.Pattern] == 0 {
				counts[match.Pattern], ids = 1, append(ids, match.Pattern)
			}
		}
	}
	if seen > few {
		s.Count(counts)
		s.Flush(counts)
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
	slices.Sort(ids[old:])
	return ids
}

// Count returns the number of the remaining matches. If counts is not nil, they
// are added to it by pattern, though in part only by Flush. After Next, it may count
// again the matches of a place that Next gave in part.
func (s *Search) Count(counts []int64) (total int64) {
	if s.mode != Overlapping {
		for s.Next() {
			total += s.countBatch(counts)
		}
		return total
	}
	for total = s.walker.Count(counts); s.pos < s.end; { // the automaton need not list its matches
		s.Matches = s.Matches[:0]
		s.scanBlock()
		s.Matches = s.engine.applyRules(s.Matches, s.view, s.mode)
		total += s.countBatch(counts) + s.walker.Count(counts)
	}
	return total
}

// Flush adds to counts what Count has put off.
func (s *Search) Flush(counts []int64) { s.walker.Flush(counts) }

func (s *Search) countBatch(counts []int64) int64 {
	if counts != nil {
		for _, match := range s.Matches {
			counts[match.Pattern]++
		}
	}
	return int64(len(s.Matches))
}
