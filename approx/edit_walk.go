package approx

import "slices"

// A trend is how a cost last changed.
type trend uint8

const (
	fell trend = iota
	rose
	inherited // it has been level since the window's seam
)

// walk records the matches of p among the spans, and empties them.
func (s *editSearch) walk(p *pattern) {
	if len(s.spans) == 0 {
		return
	}
	s.table.spell(s.alphabet, p, s.opts.K)
	for _, ends := range s.spans {
		s.walkSpan(p, ends)
	}
	s.spans = s.spans[:0]
}

// walkSpan takes every cost over K for K + 1. The others come from no more than
// the last m + K symbols, so the table may start that far before the span.
func (s *editSearch) walkSpan(p *pattern, ends span) {
	t, k := &s.table, s.opts.K
	t.reset()
	cost, change := k+1, fell
	for end := max(0, ends.first-1-len(p.classes)-k); end <= ends.last; end++ {
		if end == s.old {
			change = inherited
		}
		next := k + 1
		if end < len(s.codes) {
			if code := s.code(end); code == s.alphabet.lineEnd && code != 0 {
				t.reset()
			} else {
				next = t.advance(code, ends.last-end)
			}
		}
		if cost <= k && end >= ends.first {
			if !s.seamOnly && (cost == 0 || next > cost && !s.rose(p, change)) {
				s.hits = append(s.hits, hit{uint32(end), uint32(p.index), uint32(cost)})
			}
			if end == s.last && cost > 0 && s.rose(p, change) {
				s.after.rising = append(s.after.rising, uint32(p.index))
			}
		}
		if next < cost {
			change = fell
		} else if next > cost {
			change = rose
		}
		cost = next
	}
}

// rose reports whether p's cost last rose. It asks for the seam at most once.
func (s *editSearch) rose(p *pattern, change trend) bool {
	if change != inherited {
		return change == rose
	}
	if s.before != nil {
		s.seam, s.before = s.before(), nil
	}
	_, found := slices.BinarySearch(s.seam.rising, uint32(p.index))
	return found
}

// start returns the earliest start of a match of p with the given end and cost.
//
// It goes backwards by Ukkonen's diagonals. After each edit, a front says, for
// each d, how many of the pattern's last symbols can be aligned with d more
// than that of the text.
func (s *editSearch) start(p *pattern, end, cost int) int {
	m := len(p.classes)
	if cost == 0 {
		return end - m
	}
	room := min(end, m+cost) // symbols of the text
	if lineEnd := s.alphabet.lineEnd; lineEnd != 0 {
		for i := range room {
			if s.code(end-1-i) == lineEnd {
				room = i
				break
			}
		}
	}
	const unreached = -2
	for i := range s.fronts {
		s.fronts[i] = resize(s.fronts[i], 2*cost+3)
		for d := range s.fronts[i] {
			s.fronts[i][d] = unreached
		}
	}
	front, next, zero := s.fronts[0], s.fronts[1], cost+1
	front[zero] = -1
	for edits := 0; ; edits++ {
		for d := min(edits, room); d >= -edits; d-- {
			most := min(m, room-d)
			n := min(most, max(front[zero+d]+1, front[zero+d+1]+1, front[zero+d-1]))
			for n < most && s.alphabet.matches(p.classes[m-1-n], s.code(end-1-n-d)) {
				n++
			}
			if next[zero+d] = n; n == m {
				return end - m - d
			}
		}
		front, next = next, front
	}
}
