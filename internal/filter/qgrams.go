package filter

import (
	"math/bits"

	"github.com/strand/strand/internal/hugepage"
	"github.com/strand/strand/internal/kernel"
)

// qgrams is the test for many patterns: Rabin and Karp's idea, in three stages.
//
//  1. Sample. The q-grams at the stride positions from each pattern's anchor on
//     are in the set grams. So wherever the pattern stands, one of them starts
//     at a multiple of stride, and only those positions need testing.
//  2. Sift. A sample that passes leaves stride places for the anchor. The bytes
//     at each, up to 16, are the key, which is tested against the set keys.
//  3. Look up. A key that passes leads to a bucket of patterns in a hash table.
type qgrams struct {
	stride      int
	grams, keys kernel.Grams
	// Bucket b holds entries[starts[b]:starts[b+1]].
	starts  []uint32
	entries []entry
}

// An entry is a pattern in a bucket.
type entry struct {
	id        uint32
	anchorTag uint32 // the anchor, then eight bits of the key's hash
}

const maxAnchor = 1<<24 - 1

func newEntry(id uint32, anchor int, hash uint64) entry {
	return entry{id, uint32(anchor)<<8 | uint32(tag(hash))}
}

func (e entry) anchor() int { return int(e.anchorTag >> 8) }

// tag takes the best bits of a hash that neither buckets nor kernel.Grams use.
func tag(hash uint64) uint8 { return uint8(hash >> 24) }

func (t *qgrams) bucketOf(hash uint64) int { return int(hash >> 32 * uint64(len(t.starts)-1) >> 32) }

// A bucket is the result of looking a key up.
type bucket struct {
	from, to uint32
	tag      uint8
	firstTag uint8
}

// A shape is the geometry of a q-gram test.
type shape struct {
	q, stride int
	key       int // bytes in a key
}

// window is the number of bytes from the anchor on that a pattern must have.
func (s shape) window() int { return max(s.key, s.q+s.stride-1) }

// gramWords is the size of the set of n sampled grams. A gram gets 128 bits
// while the set fits the first cache, and down to 8 as it outgrows the others.
func gramWords(n int) int {
	const firstCache, secondCache = 32 << 10 / 8, 256 << 10 / 8
	return powerOfTwo(max(min(2*n, firstCache), min(n/3, secondCache), n/8))
}

// keyWords is the size of the set of n keys: 64 bits each, and 16 in a large one.
func keyWords(n int) int { return powerOfTwo(max(min(n, 16<<10/8), n/4)) }

// powerOfTwo returns the one that is nearest to n, and at least two.
func powerOfTwo(n int) int { return max(2, 1<<bits.Len(uint(n+n/2))/2) }

func (b *builder) newQgrams(ids []uint32, s shape) *qgrams {
	t := &qgrams{
		stride: s.stride,
		grams: kernel.Grams{
			Hash:  kernel.NewHash(s.q, b.fold, b.random),
			Words: hugepage.Make[uint64](gramWords(len(ids) * s.stride)),
		},
		keys: kernel.Grams{
			Hash:  kernel.NewHash(s.key, b.fold, b.random),
			Words: hugepage.Make[uint64](keyWords(len(ids))),
		},
		starts:  hugepage.Make[uint32](len(ids) + 1),
		entries: hugepage.Make[entry](len(ids)),
	}
	anchors := b.chooseAnchors(t, ids, s)
	keyAt := func(i int) []byte { return b.set.Data[b.set.Offsets[ids[i]]+anchors[i]:] }

	// Each table gets a loop of its own, so short that its cache misses overlap.
	for i := range ids {
		key := keyAt(i)
		for j := range s.stride {
			t.grams.AddForSample(t.grams.Hash.Sum(key[j:]))
		}
	}
	for i := range ids {
		t.starts[t.bucketOf(t.keys.Hash.Sum(keyAt(i)))]++
	}
	for i := 1; i < len(t.starts); i++ {
		t.starts[i] += t.starts[i-1]
	}
	for i := len(ids) - 1; i >= 0; i-- {
		hash := t.keys.Hash.Sum(keyAt(i))
		start := &t.starts[t.bucketOf(hash)]
		*start--
		t.entries[*start] = newEntry(ids[i], int(anchors[i]), hash)
	}
	return t
}

func (t *qgrams) propose(s *Scanner, at, n int) {
	text := s.text[at:]
	sampled := t.grams.Sample(s.sampled[:], text[t.stride-1:], n, t.stride)
	anchors := t.keys.Sift(s.sifted[:], text, sampled, t.stride)
	// The next chunk owns the anchors past this one.
	for len(anchors) > 0 && int(anchors[len(anchors)-1]) >= n {
		anchors = anchors[:len(anchors)-1]
	}
	s.Budget -= int64(len(sampled)*t.stride*siftCost + len(anchors)*bucketCost)

	buckets := s.buckets[:len(anchors)]
	for i, p := range anchors {
		hash := t.keys.Hash.Sum(text[p:])
		b := t.bucketOf(hash)
		from := t.starts[b]
		// Reading the first entry here fetches it while other buckets are read.
		first := t.entries[min(int(from), len(t.entries)-1)]
		buckets[i] = bucket{from, t.starts[b+1], tag(hash), uint8(first.anchorTag)}
	}
	for i, b := range buckets {
		if s.Budget -= int64(b.to-b.from) * entryCost; s.Budget < 0 {
			return
		}
		if b.to-b.from == 1 && b.firstTag != b.tag {
			continue
		}
		for _, e := range t.entries[b.from:b.to] {
			if uint8(e.anchorTag) == b.tag {
				s.propose(e.id, at+int(anchors[i])-e.anchor())
			}
		}
	}
}

func (*qgrams) name() string { return "hashed q-grams" }

func (t *qgrams) size() int {
	return 8*(len(t.grams.Words)+len(t.keys.Words)+len(t.entries)) + 4*len(t.starts)
}
