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
			if s.keep == everyEnd || s.keep == minima && (cost == 0 || next > cost && !s.rose(p, change)) {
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
