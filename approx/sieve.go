package approx

import (
	"math/bits"
	"slices"
)

// A sieve is a filter that spends a bit on each alignment where [filter] spends
// a byte. It pays when many patterns share few classes, as primers do.
//
// The window is folded into eight rows. Each class has a plane: bit r of its
// byte i says that symbol i of row r is a mismatch for that class. Moving along
// the pattern is then moving along the plane's bytes, and adders made of
// logical operations count the mismatches of a whole vector of alignments.
type sieve struct {
	planes []uint32 // the numbers of those that it reads
	terms  []uint32 // offsets into all planes, a multiple of sieveTerms; none if p has no sieve
}

const (
	maxPlanes   = 64   // with a window's 8 KiB each, they fit the second-level cache
	maxSieveLen = 4096 // of a pattern; each row repeats so many symbols of the next
)

// A planeSet lays out the planes. Plane 0 is blank, and pads the terms.
type planeSet struct {
	classes []uint32 // by plane
	size    int      // bytes from one plane to the next
	reach   int      // bytes of a plane after the end of the rows
	bias    counter
}

// rowLen returns the length of the rows for a window of n symbols.
func rowLen(n int) int { return (n + groupLen - 1) / groupLen * siftLen }

// chooseSieves gives a sieve to each pattern for which that is cheaper than its
// filter, if together they repay the making of the planes.
func (m *Matcher) chooseSieves(patterns []*pattern) {
	k, q := m.opts.K, m.q
	if k > maxSieveK || m.longest() > maxSieveLen {
		return
	}
	set := planeSet{classes: []uint32{anyClass}, reach: roundUp(m.longest(), siftLen), bias: newCounter(k)}
	set.size = rowLen(m.longest()-1+m.step) + set.reach
	most, saving := m.model.sieveLen(k, q), 0.0
	sieves, costs := make([]sieve, len(patterns)), make([]float64, len(patterns))
	for i, p := range patterns {
		offsets := m.spread(p, most)
		costs[i] = m.model.sieveCost(len(offsets), k, q)
		if len(offsets) > k && costs[i] < p.rate {
			if sieves[i] = set.newSieve(p, offsets); sieves[i].terms != nil {
				saving += p.rate - costs[i]
			}
		}
	}
	making := m.planesCost(set.classes)
	if saving <= making {
		return
	}
	m.planes = &set
	for i, p := range patterns {
		if sieves[i].terms != nil {
			p.sieve, p.rate = sieves[i], costs[i]+making/float64(len(patterns))
		}
	}
}

// planesCost returns the cost, at one symbol, of making the planes of some classes.
func (r *rules) planesCost(classes []uint32) (cost float64) {
	for _, class := range classes {
		cost += float64(len(r.alphabet.classes[class])) * r.model.plane
	}
	return cost
}

// newSieve returns the sieve of some offsets of p, or none if that takes too many planes.
func (set *planeSet) newSieve(p *pattern, offsets []int) sieve {
	s := sieve{terms: make([]uint32, roundUp(len(offsets), sieveTerms))}
	before := len(set.classes)
	for i, offset := range offsets {
		plane := slices.Index(set.classes, p.classes[offset])
		if plane < 0 {
			plane, set.classes = len(set.classes), append(set.classes, p.classes[offset])
		}
		s.terms[i] = uint32(plane*set.size + offset)
		s.planes = append(s.planes, uint32(plane))
	}
	if len(set.classes) > maxPlanes {
		set.classes = set.classes[:before]
		return sieve{}
	}
	s.planes = sortedSet(s.planes)
	return s
}

// makePlane fills a plane for this window, unless that is done.
func (s *search) makePlane(number uint32) {
	set := s.planes
	if s.made&(1<<number) != 0 {
		return
	}
	s.made |= 1 << number
	if s.bits == nil {
		s.bits = make([]byte, len(set.classes)*set.size)
	}
	row := rowLen(len(s.codes))
	plane := s.bits[int(number)*set.size:][:row+set.reach]
	// What lies past the window's end reaches only alignments that it does not own.
	s.codes = slices.Grow(s.codes, groupLen+set.reach)
	s.markMismatches(plane, s.codes[:7*row+len(plane)], row, s.alphabet, set.classes[number])
}

// markMismatches fills the plane of a class from eight rows of the window's codes.
func (w *window) markMismatches(plane, codes []byte, row int, a *alphabet, class uint32) {
	if class == anyClass {
		clear(plane)
		return
	}
	fill := byte(0xFF)
	for _, code := range a.classes[class] {
		unmark(plane, codes, row, byte(code), fill)
		fill = 0
	}
	if w.hasWildcard {
		unmark(plane, codes, row, byte(a.wildcard), 0)
	}
}

// sift records the matches of p in the window. If what passes the sieve comes
// to cost as much as scoring every alignment, it records none and returns false.
func (s *search) sift(p *pattern) bool {
	first, end := s.owned(len(p.classes))
	if first >= end {
		return true
	}
	for _, number := range p.sieve.planes {
		s.makePlane(number)
	}
	budget, _ := s.scoringCost(p, end-first)
	row, before := rowLen(len(s.codes)), len(s.hits)
	var passed [siftLen / 8]uint64
	for at := 0; at < row; at += siftLen {
		if at += sift(s.bits[at:], row-at, p.sieve.terms, &s.planes.bias, &passed); at >= row {
			break
		}
		for i, word := range passed {
			for ; word != 0; word &= word - 1 {
				bit := bits.TrailingZeros64(word)
				if start := bit%8*row + at + 8*i + bit/8; first <= start && start < end {
					budget -= s.verify(p, start)
				}
			}
		}
		if budget < 0 {
			s.hits = s.hits[:before]
			return false
		}
	}
	return true
}
