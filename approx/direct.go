package approx

import (
	"cmp"
	"math/bits"
	"slices"
)

// A filter compares some of a pattern's symbols at every alignment. A match
// has at most K mismatches among those, so it scores at least need.
type filter struct {
	terms []term // none if the filter would pass too much
	tame  int    // how many of them, from the first, serve a text without wildcards
	need  int
	whole bool // the score is the alignment's full score
}

// spread returns the offsets of up to n symbols of p that are the best to
// compare first.
func (m *Matcher) spread(p *pattern, n int) []int {
	offsets := make([]int, 0, p.solid)
	for i, class := range p.classes {
		if class != anyClass {
			offsets = append(offsets, i)
		}
	}
	// Small classes take the fewest terms and reject the most. Among them,
	// symbols far apart are the least likely to agree together.
	size := func(offset int) int { return len(m.alphabet.classes[p.classes[offset]]) }
	slices.SortStableFunc(offsets, func(i, j int) int { return cmp.Compare(size(i), size(j)) })
	n = min(n, len(offsets))
	choice := n
	for choice < len(offsets) && size(offsets[choice]) == size(offsets[0]) {
		choice++
	}
	for i := range n {
		offsets[i] = offsets[int64(i)*int64(choice)/int64(n)]
	}
	return offsets[:n]
}

// newFilter takes up to n symbols of p, each matching with chance q. It also
// returns the cost that compare is expected to have at one alignment.
func (m *Matcher) newFilter(p *pattern, n int, q float64) (filter, float64) {
	a, offsets := m.alphabet, m.spread(p, n)
	if n = len(offsets); n <= m.opts.K {
		return filter{}, m.scoringRate(p)
	}
	f := filter{need: n - m.opts.K, whole: n == p.solid && !a.wide()}
	var wild []term
	for _, offset := range offsets {
		first := len(f.terms)
		for _, code := range a.classes[p.classes[offset]] {
			if t := newTerm(offset, code); !slices.Contains(f.terms[first:], t) {
				f.terms = append(f.terms, t)
			}
		}
		if t := newTerm(offset, a.wildcard); a.wildcard != 0 && !slices.Contains(f.terms[first:], t) {
			wild = append(wild, t)
		}
	}
	f.tame, f.terms = len(f.terms), append(f.terms, wild...)
	cost := float64(f.tame) * m.model.term
	if !f.whole {
		cost += survival(n, m.opts.K, q) * m.model.candidate
	}
	if rate := m.scoringRate(p); cost > rate {
		return filter{}, rate
	}
	return f, cost
}

// compare records the matches of p in the window. It verifies what passes the
// filter until that has cost as much as scoring every alignment, and then
// scores the rest, so it never costs much more than twice the better of the two.
// A sieve comes first, on the same terms.
func (s *search) compare(p *pattern) {
	if len(p.sieve.terms) > 0 && s.sift(p) {
		return
	}
	at, end := s.owned(len(p.classes))
	if f := &p.filter; len(f.terms) > 0 && at < end {
		terms := f.terms[:f.tame]
		if s.hasWildcard {
			terms = f.terms
		}
		budget, _ := s.scoringCost(p, end-at)
		for at < end && budget > 0 {
			if at += scan(s.padded(at), end-at, terms, byte(f.need), &s.group); at >= end {
				break
			}
			for i, passed := range s.group.passed {
				for ; passed != 0; passed &= passed - 1 {
					j := 64*i + bits.TrailingZeros64(passed)
					switch {
					case at+j >= end:
					case f.whole:
						s.record(p, at+j, p.solid-int(s.group.scores[j]))
					default:
						budget -= s.verify(p, at+j)
					}
				}
			}
			at += groupLen
		}
	}
	for first, scores := range s.scores(p, at, end) {
		for i, score := range scores {
			if mismatches := p.solid - int(score); mismatches <= s.opts.K {
				s.record(p, first+i, mismatches)
			}
		}
	}
}

// padded returns the codes from at, with the room that the last group reads.
func (w *window) padded(at int) []byte { return w.codes[at : len(w.codes)+groupLen] }

// scoreDirectly returns the full scores of the group of alignments from at.
func (s *search) scoreDirectly(p *pattern, at int) []uint32 {
	s.sum = resize(s.sum, groupLen)
	sum := (*[groupLen]uint32)(s.sum)
	clear(sum[:])
	for terms := range slices.Chunk(s.indexed(p).terms, maxScore) {
		scan(s.padded(at), groupLen, terms, 0, &s.group)
		for i := range sum {
			sum[i] += uint32(s.group.scores[i])
		}
	}
	return s.sum
}
