package approx

import (
	"math/bits"
	"sync"

	"github.com/strand/strand/ntt"
)

// For one code, write 1 where the text has it and 1 where the reversed pattern
// accepts it. The product of the two polynomials counts, for each alignment,
// the matches that this code makes, and the sum over all codes is the score
// (Fischer and Paterson). A code that is rare is cheaper to count pair by pair
// (Abrahamson; Kosaraju).
//
// A score is at most MaxPatternLen, which is below the prime, so its residue is
// the score itself: nothing wraps.

// prime is 15·2²⁷ + 1. It allows transforms of twice MaxPatternLen and more.
const prime = 2013265921

// plans holds a matcher's plans, by the logarithm of their length.
type plans [28]struct {
	once sync.Once
	plan *ntt.Plan
}

func (ps *plans) get(points int) *ntt.Plan {
	p := &ps[bits.TrailingZeros(uint(points))]
	p.once.Do(func() {
		p.plan, _ = ntt.NewPlan(points, prime) // every length in ps divides prime − 1
	})
	return p.plan
}

// blockLen returns how many alignments one block of the convolution yields.
func (p *pattern) blockLen() int { return p.points - len(p.classes) + 1 }

// blockCost estimates the cost of one block of a text that is like p.
func (m *Matcher) blockCost(p *pattern) float64 {
	counts := map[uint32]int{}
	for _, class := range p.classes {
		for _, code := range m.alphabet.classes[class] {
			counts[code]++
		}
	}
	transform := m.model.transform(p.points)
	cost := transform + float64(p.points)*m.model.score
	for _, n := range counts {
		inText := float64(p.points) * float64(n) / float64(len(p.classes))
		cost += min(transform, inText*float64(n)*m.model.pair)
	}
	return cost
}

// convolve returns the full scores of n ≤ p.blockLen() alignments from at.
func (s *search) convolve(p *pattern, at, n int) []uint32 {
	end := at + n + len(p.classes) - 1
	if s.alphabet.wide() {
		return convolve(s, p, s.wide[at:end])
	}
	return convolve(s, p, s.codes[at:end])
}

func convolve[C byte | uint32](s *search, p *pattern, block []C) []uint32 {
	// Outside this function, every count is zero and every entry of rare nil.
	if len(s.counts) == 0 {
		s.counts, s.rare = make([]int, s.alphabet.size), make([][]term, s.alphabet.size)
	}
	counts, rare := s.counts, s.rare
	for _, code := range block {
		counts[code]++
	}
	s.sum = resize(s.sum, p.points)
	clear(s.sum)

	columns, transform := s.indexed(p).columns, s.model.transform(p.points)
	var plan *ntt.Plan
	anyRare := false
	for i := range columns {
		c := &columns[i]
		pairs := float64(counts[c.code]) * float64(len(c.terms))
		switch {
		case pairs == 0:
		case pairs*s.model.pair <= transform || s.opts.Method == Direct:
			rare[c.code], anyRare = c.terms, true
		default:
			plan = s.plans.get(p.points)
			s.signal = resize(s.signal, p.points)
			indicate(s.signal, block, C(c.code))
			plan.Forward(s.signal)
			plan.MulAdd(s.sum, s.signal, s.spectrum(p, c, plan))
		}
	}
	if plan != nil {
		plan.Inverse(s.sum)
	}

	// The product is cyclic, but only the coefficients before these wrap round.
	scores := s.sum[len(p.classes)-1 : len(block)]
	if anyRare {
		countPairs(scores, block, rare)
	}
	for i := range columns {
		rare[columns[i].code] = nil
	}
	if len(counts) < len(block) {
		clear(counts)
	} else {
		for _, code := range block {
			counts[code] = 0
		}
	}
	return scores
}

// indicate sets signal to 1 where block has code, and to 0 elsewhere.
func indicate[C byte | uint32](signal []uint32, block []C, code C) {
	clear(signal[len(block):])
	signal = signal[:len(block)]
	for i, c := range block {
		signal[i] = uint32((uint64(c^code) - 1) >> 63)
	}
}

// countPairs adds one to the alignment that puts a rare symbol of the block on
// a place that accepts it, for every such pair.
func countPairs[C byte | uint32](scores []uint32, block []C, rare [][]term) {
	for i, code := range block {
		for _, t := range rare[code] {
			if start := i - termOffset(t); uint(start) < uint(len(scores)) {
				scores[start]++
			}
		}
	}
}

// spectrum returns the transform of the places, reversed, where p accepts c's
// code. It is kept for later blocks while the matcher has room.
func (s *search) spectrum(p *pattern, c *column, plan *ntt.Plan) []uint32 {
	if kept := c.spectrum.Load(); kept != nil {
		return *kept
	}
	s.spare = resize(s.spare, p.points)
	clear(s.spare)
	for _, t := range c.terms {
		s.spare[len(p.classes)-1-termOffset(t)] = 1
	}
	plan.Forward(s.spare)
	if s.spectra.Add(int64(p.points)) <= int64(s.model.maxSpectra) {
		if kept := s.spare; c.spectrum.CompareAndSwap(nil, &kept) {
			s.spare = nil
			return kept
		}
	}
	s.spectra.Add(-int64(p.points))
	return s.spare
}
