package common

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
)

// Work is counted in units of about a nanosecond.
const (
	buildCost     = 40  // of the automaton, for each byte of A
	walkCost      = 8   // what may be spent on a byte rather than walk the automaton, which takes several times that
	candidateCost = 8   // of looking at one place in A
	matchCost     = 64  // of keeping and sorting a match
	bytesPerUnit  = 8   // that are compared
	creditStep    = 256 // keeps the threads from fighting over the credit
)

// A budget limits the work of direct comparison on some bytes.
type budget struct {
	index *Index
	left  int
}

func (x *Index) budget(bytes int) budget { return budget{x, walkCost * bytes} }

// spend reports whether there was enough, or else whether the index gave credit.
func (b *budget) spend(work int) bool {
	if b.left -= work; b.left >= 0 {
		return true
	}
	loan := max(-b.left, creditStep)
	b.left += loan
	return b.index.credit.Load() > 0 && b.index.credit.Add(-int64(loan)) > 0
}

// compare appends every match of x.least bytes or more that holds one of hits,
// and that cannot be extended at its place in A. It fails if b runs out.
func (x *Index) compare(matches []match, text []byte, hits []hit, b *budget) (_ []match, ok bool) {
	s, a := x.seeds, x.text.Data
	period := s.period()
	for _, h := range hits {
		at := int(h.at)
		for sample := h.sample; sample != 0; sample = s.next[sample] {
			if !b.spend(candidateCost) {
				return matches, false
			}
			place := int(sample-1) * s.strideA
			left := commonSuffix(text[max(0, at-period):at], a[:place])
			if left == period {
				continue // an earlier hit has found this match
			}
			right := commonPrefix(text[at:], a[place:])
			if right < s.q || left+right < x.least {
				continue
			}
			if !b.spend(matchCost + right/bytesPerUnit) {
				return matches, false
			}
			matches = append(matches, x.wholeSymbols(match{at - left, at + right, place - left}, text))
		}
	}
	return matches, true
}

// wholeSymbols drops the bytes at m's ends that are part of a symbol in either text.
func (x *Index) wholeSymbols(m match, text []byte) match {
	a := x.text
	for m.start < m.end && (a.Splits(text, m.start) || a.Splits(a.Data, m.a)) {
		m.start++
		m.a++
	}
	for m.start < m.end && (a.Splits(text, m.end) || a.Splits(a.Data, m.a+m.size())) {
		m.end--
	}
	return m
}

// maximal sorts matches, and keeps those that lie in no other. Of equal ones it
// keeps the first in A.
func maximal(matches []match) []match {
	slices.SortFunc(matches, func(p, q match) int { return cmp.Or(p.start-q.start, q.end-p.end, p.a-q.a) })
	kept := matches[:0]
	for _, m := range matches {
		if len(kept) == 0 || m.end > kept[len(kept)-1].end {
			kept = append(kept, m)
		}
	}
	return kept
}

func commonPrefix(p, q []byte) (n int) {
	size := min(len(p), len(q))
	for ; n+8 <= size; n += 8 {
		if differ := binary.LittleEndian.Uint64(p[n:]) ^ binary.LittleEndian.Uint64(q[n:]); differ != 0 {
			return n + bits.TrailingZeros64(differ)/8
		}
	}
	for n < size && p[n] == q[n] {
		n++
	}
	return n
}

func commonSuffix(p, q []byte) (n int) {
	size := min(len(p), len(q))
	for ; n+8 <= size; n += 8 {
		if differ := binary.LittleEndian.Uint64(p[len(p)-n-8:]) ^ binary.LittleEndian.Uint64(q[len(q)-n-8:]); differ != 0 {
			return n + bits.LeadingZeros64(differ)/8
		}
	}
	for n < size && p[len(p)-n-1] == q[len(q)-n-1] {
		n++
	}
	return n
}
