package common

import (
	"cmp"
	"encoding/binary"
	"math/bits"
)

// Work is counted in units of about a nanosecond.
const (
	buildCost    = 60  // of the automaton, for each byte of A
	walkCost     = 8   // what may be spent on a byte rather than walk the automaton, which takes several times that
	placeCost    = 8   // of looking at one place in A
	bytesPerUnit = 8   // that are compared
	creditStep   = 256 // keeps the threads from fighting over the credit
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

// A comparison finds maximal matches by looking at each place in A of their grams.
type comparison struct {
	budget
	text []byte
	// before is a part of A that the text follows, or is empty. Matches go on into it.
	before match
}

// compare appends the maximal matches that hold a gram of text[from:to], in order.
// It fails if the budget runs out.
//
// Of the matches that hold a gram, the one that starts first is maximal. The next
// maximal one ends later, so the search goes on with the gram that ends just after it.
func (c *comparison) compare(matches []match, from, to int) (_ []match, ok bool) {
	g := c.index.grams
	for {
		at, place := g.seek(c.text[:to], from)
		if place == 0 {
			return matches, true
		}
		best := match{start: at, end: at + g.size - 1} // which any that holds the gram beats
		for work := g.size / 2; place != 0; place, work = g.next[place], 0 {
			m := c.extend(at, int(place-1), &work)
			if !c.spend(work) {
				return matches, false
			}
			if m.end >= at+g.size && cmp.Or(m.start-best.start, best.end-m.end, m.a-best.a) < 0 {
				best = m
			}
		}
		if from = best.end + 1 - g.size; from > at {
			matches = append(matches, best)
		} else {
			from = at + 1
		}
	}
}

// extend returns the match around text[at] and A[place], and adds to work.
func (c *comparison) extend(at, place int, work *int) match {
	a := c.index.text.Data
	right := commonPrefix(c.text[at:], a[place:])
	if *work += placeCost + right/bytesPerUnit; right < c.index.grams.size {
		return match{}
	}
	left := commonSuffix(c.text[:at], a[:place])
	*work += left / bytesPerUnit
	if edge := c.before.a + c.before.size(); left == at && place-at == edge {
		left += c.before.size() // the same place in A, and the usual case of a long copy
	} else if left == at {
		more := commonSuffix(a[c.before.a:edge], a[:place-at])
		left, *work = left+more, *work+more/bytesPerUnit
	}
	return c.wholeSymbols(match{at - left, at + right, place - left})
}

// wholeSymbols drops the bytes at m's ends that are part of a symbol in either text.
func (c *comparison) wholeSymbols(m match) match {
	a := c.index.text
	splits := func(i int) bool {
		if i < 0 {
			return a.Splits(a.Data, c.before.a+c.before.size()+i)
		}
		return a.Splits(c.text, i)
	}
	for m.start < m.end && (splits(m.start) || a.Splits(a.Data, m.a)) {
		m.start++
		m.a++
	}
	for m.start < m.end && (splits(m.end) || a.Splits(a.Data, m.a+m.size())) {
		m.end--
	}
	return m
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
