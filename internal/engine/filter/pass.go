package filter

import (
	"math/bits"

	"github.com/strand/strand/internal/engine/kernel"
)

// A pass finds the patterns whose lengths lie in one range. Each has an anchor:
// the offset in it of the bytes that the test looks at. Its key is some bytes
// from there on.
//
// The test names places of the text where an anchor may be. The set of keys
// sifts them, and a hash table leads from those that are left to their patterns.
type pass struct {
	group
	test  test
	chunk int

	keys kernel.Grams // has no words if sifting would not pay
	// A pass of up to maxChecked patterns has checks, and a larger one a table.
	checks *checks
	table  table
}

// group describes the patterns of a pass.
type group struct{ Count, MinLen, MaxLen uint32 }

type test interface {
	// scan has p confirm every place in s.verifier.Text[at:at+n] that may be an anchor.
	scan(s *Scanner, p *pass, at, n int)
	// chunk is the largest n that scan takes.
	chunk() int
	// cost is the cycles for a byte of text in which no place passes.
	cost() float64
	name() string
	size() int
}

// A test takes so many positions at once: enough to spread the cost of the calls,
// few enough for text and candidates to stay in the first cache. The quickest
// tests take a long chunk.
const chunk, longChunk = 4 << 10, 16 << 10

// confirm finds the matches that have their anchors at these places, or up to
// run-1 bytes after one, in the chunk of n bytes at at.
func (p *pass) confirm(s *Scanner, places []uint32, run, at, n int) {
	if len(places) == 0 {
		return
	}
	if s.Budget -= chunkCost; p.keys.Words == nil {
		p.checks.check(s, places, at)
		return
	}
	s.Budget -= int64(len(places) * run * siftCost)
	for len(places) > 0 && s.Budget >= 0 {
		part := places[:min(len(places), maxLookups>>bits.Len(uint(run-1)))]
		places = places[len(part):]
		keys := p.keys.Sift(s.sifted[:], s.verifier.Text[at:], part, run)
		// The next chunk owns the anchors past this one.
		for len(keys) > 0 && keys[len(keys)-1].At() >= n {
			keys = keys[:len(keys)-1]
		}
		switch {
		case len(keys) == 0:
		case p.checks != nil:
			kept := s.kept[:len(keys)]
			for i, key := range keys {
				kept[i] = uint32(key.At())
			}
			p.checks.check(s, kept, at)
		default:
			p.table.propose(s, keys, at)
		}
	}
}

func (p *pass) size() int {
	size := p.test.size() + 8*len(p.keys.Words) + p.table.size()
	if p.checks != nil {
		size += p.checks.size()
	}
	return size
}
