package approx

import "iter"

// earliest returns the match of a hit: the one that starts first.
func (s *editSearch) earliest(h hit) (match Match, ok bool) {
	p, end, cost := s.patterns[h.rank], int(h.end), int(h.cost)
	match = Match{p.index, 0, s.offset(end), cost}
	if cost == 0 {
		match.Start = s.offset(end - len(p.classes))
		return match, true
	}
	for start := range s.starts(p, end, cost) {
		match.Start = s.offset(start)
		break
	}
	return match, true
}

// cheapest returns the match of a hit that costs least, and then is shortest,
// among those that start at an allowed offset.
func (s *editSearch) cheapest(h hit, allowed func(offset int) bool) (match Match, ok bool) {
	p, end := s.patterns[h.rank], int(h.end)
	for start, cost := range s.starts(p, end, s.opts.K) {
		if ok && cost > match.Mismatches {
			break
		}
		if at := s.offset(start); allowed(at) {
			match, ok = Match{p.index, at, s.offset(end), cost}, true
		}
	}
	return match, ok
}

// starts yields, for each cost up to a limit and from left to right, the starts
// from which the text up to end is within that cost of p.
//
// It goes backwards by Ukkonen's diagonals. After each edit, a front says, for
// each d, how many of the pattern's last symbols can be aligned with d more
// than that of the text.
func (s *editSearch) starts(p *pattern, end, limit int) iter.Seq2[int, int] {
	return func(yield func(start, cost int) bool) {
		m := len(p.classes)
		room := s.lineBefore(end, m+limit)
		const unreached = -2
		s.fronts = resize(s.fronts, 2*(2*limit+3))
		for d := range s.fronts {
			s.fronts[d] = unreached
		}
		front, next, zero := s.fronts[:2*limit+3], s.fronts[2*limit+3:], limit+1
		front[zero] = -1
		for cost := range limit + 1 {
			for d := min(cost, room); d >= -cost; d-- {
				most := min(m, room-d)
				n := min(most, max(front[zero+d]+1, front[zero+d+1]+1, front[zero+d-1]))
				for n < most && s.alphabet.matches(p.classes[m-1-n], s.code(end-1-n-d)) {
					n++
				}
				if next[zero+d] = n; n == m && !yield(end-m-d, cost) {
					return
				}
			}
			front, next = next, front
		}
	}
}

// lineBefore returns how many symbols before end are in its line, but at most n.
func (s *editSearch) lineBefore(end, n int) int {
	n = min(n, end)
	if lineEnd := s.alphabet.lineEnd; lineEnd != 0 {
		for i := range n {
			if s.code(end-1-i) == lineEnd {
				return i
			}
		}
	}
	return n
}
