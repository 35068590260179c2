package filter

import (
	"math"
	"math/bits"

	"github.com/strand/strand/internal/hugepage"
	"github.com/strand/strand/internal/kernel"
)

// A census counts the q-grams of the sampled patterns, by hash. What many
// patterns share, such as "https://www." or "ation", is common in the text too.
type census struct {
	hash   *kernel.Hash
	counts []uint8
	shift  uint
}

func (b *builder) newCensus(hash *kernel.Hash, q int) census {
	grams := 1
	for _, id := range b.model.Sample {
		grams += len(b.set.Sampled(id))
	}
	// Sparse, so that few grams seem shared by chance, yet within the second cache.
	size := min(bits.Len(uint(16*grams)), max(18, bits.Len(uint(2*grams))))
	c := census{hash, make([]uint8, 1<<size), uint(64 - size)}
	for _, id := range b.model.Sample {
		p := b.set.Data[b.set.Offsets[id]:]
		for at := range len(b.set.Sampled(id)) - q + 1 {
			if count := c.count(p[at:]); *count < math.MaxUint8 {
				*count++
			}
		}
	}
	return c
}

func (c *census) count(gram []byte) *uint8 { return &c.counts[c.hash.Sum(gram)>>(c.shift&63)] }

// thoroughBytes is the size of dictionary up to which every anchor of every
// pattern is weighed, which takes some milliseconds. Larger ones take the first
// anchor that has nothing against it.
const thoroughBytes = 256 << 10

// chooseAnchors gives each pattern an anchor whose grams are rare, and whose key
// no earlier pattern has, as far as it can. It adds the keys to t.keys, and
// returns their hashes too.
func (b *builder) chooseAnchors(t *qgrams, ids []uint32, s shape) (anchors []uint32, keys []uint64) {
	census := b.newCensus(&t.grams.Hash, s.q)
	// A count up to noise may be a gram's own, or that of others with its hash.
	thorough, noise := true, 1
	if len(b.set.Data) > thoroughBytes {
		thorough, noise = false, 3
	}
	const takenKey = 2 // weighs as much as two more sightings of a gram

	anchors, keys = hugepage.Make[uint32](len(ids)), hugepage.Make[uint64](len(ids))
	for i, id := range ids {
		if i%scouted == 0 {
			b.scout(&t.keys, ids[i:min(i+scouted, len(ids))])
		}
		p := b.set.Data[b.set.Offsets[id]:]
		last := min(b.set.PatternLen(int(id))-s.window(), maxAnchor)
		least := float32(math.MaxFloat32)
		for at := 0; ; at++ {
			key, against := t.keys.Hash.Sum(p[at:]), 0
			if t.keys.Has(key) {
				against = takenKey
			}
			for j := range s.stride {
				against += max(0, int(*census.count(p[at+j:]))-noise)
			}
			cost := float32(against)
			if thorough {
				cost += b.chanceOfGrams(p[at:], s)
			}
			if cost < least {
				anchors[i], keys[i], least = uint32(at), key, cost
			}
			if at == last || !thorough && against == 0 {
				break
			}
		}
		t.keys.Add(keys[i])
	}
	return anchors, keys
}

// scouted is how many patterns scout takes at once.
const scouted = 64

// scout brings into the cache the words of the keys at the first anchors, which
// most patterns of a large set keep.
func (b *builder) scout(keys *kernel.Grams, ids []uint32) {
	var hashes [scouted]uint64
	for i, id := range ids {
		hashes[i] = keys.Hash.Sum(b.set.Data[b.set.Offsets[id]:])
	}
	var sum uint64
	for _, hash := range hashes[:len(ids)] {
		sum += keys.Word(hash)
	}
	b.touched = sum
}

// chanceOfGrams breaks ties between anchors by the frequency of their bytes.
func (b *builder) chanceOfGrams(p []byte, s shape) (sum float32) {
	const telling = 6 // longer grams are rare whatever their bytes
	for j := range s.stride {
		chance := float32(1)
		for _, c := range p[j : j+min(s.q, telling)] {
			chance *= b.model.Freq[c]
		}
		sum += chance
	}
	return sum
}
