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
	run   int // a place that passes stands for so many, from itself on

	keys kernel.Grams // has no words if sifting would not pay
	// A pass of up to maxChecked patterns has checks, and a larger one a table.
	checks *checks
	table  table
}

// group describes the patterns of a pass.
type group struct{ Count, MinLen, MaxLen uint32 }

type test interface {
	kernel.Test // whose places may be anchors
	// chunk is the largest n that Find takes.
	chunk() int
	// cost is the cycles for a byte of text in which no place passes.
	cost() float64
	name() string
	size() int
}

// A test takes so many positions at once: enough to spread the cost of the calls,
// few enough for text and candidates to stay in the first cache. The quickest
// tests take a long chunk, and the one with the largest work area a short one.
const shortChunk, chunk, longChunk = 2 << 10, 4 << 10, 16 << 10

// confirm finds the matches that have their anchors at these places of the chunk
// of n bytes at at.
func (p *pass) confirm(s *Scanner, places []uint32, at, n int) {
	if s.Budget -= chunkCost + int64(len(places))*listCost; p.keys.Words == nil {
		p.checks.check(s, places, at)
	} else {
		p.sift(s, places, at, n)
	}
}

// sift confirms the places whose keys are in the set.
func (p *pass) sift(s *Scanner, places []uint32, at, n int) {
	run := p.run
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
