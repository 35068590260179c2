package filter

import (
	"math/bits"

	"github.com/strand/strand/internal/engine/kernel"
)

// pairs is the test for some hundreds of patterns of any lengths: see
// kernel.Pairs. Patterns of like length share a bucket, and a position that
// passes for a bucket is looked up by as many bytes as all its patterns have.
type pairs struct {
	kernel *kernel.Pairs
	keep   [kernel.Buckets]uint64 // the bits of eight bytes that make a bucket's key
	keys   kernel.Grams
	table  table
}

// hash returns the hash of a bucket's key. The tag names the bucket, so that a
// position that passes for two buckets proposes no pattern twice.
func (t *pairs) hash(bytes uint64, bucket int) uint64 {
	bucket &= kernel.Buckets - 1
	return bytes&t.keep[bucket]*t.keys.Hash.Factor&^((kernel.Buckets-1)<<tagShift) | uint64(bucket)<<tagShift
}

func (t *pairs) propose(s *Scanner, at, n int) {
	text := s.verifier.Text[at:]
	found := t.kernel.Find(s.sampled[:], s.scratch[:], text, n)
	s.Budget -= int64(len(found)) * pairCost
	for len(found) > 0 && s.Budget >= 0 {
		part := found[:min(len(found), maxLookups/kernel.Buckets)]
		found = found[len(part):]
		kept := uint(0)
		for _, f := range part {
			p := int(f >> 8)
			bytes := kernel.Load(text, p)
			for buckets := f & 0xff; buckets != 0; buckets &= buckets - 1 {
				hash := t.hash(bytes, bits.TrailingZeros32(buckets))
				s.lookups[kept%maxLookups] = t.table.lookup(hash, at+p)
				if t.keys.Has(hash) {
					kept++
				}
			}
		}
		if kept > 0 {
			t.table.propose(s, s.lookups[:kept])
		}
	}
}

func (*pairs) chunk() int   { return chunk }
func (*pairs) name() string { return "shift-or" }
func (t *pairs) size() int  { return 8*(len(t.kernel)+len(t.keys.Words)) + t.table.size() }
