package filter

import (
	"math"
	"math/bits"

	"github.com/strand/strand/internal/engine/kernel"
)

// A census counts the q-grams of the sampled patterns, by hash. What many
// patterns share, such as "https://www." or "ation", is common in the text too.
type census struct {
	hash   kernel.Hash
	counts []uint8
	shift  uint
}

func (b *builder) newCensus(hash kernel.Hash, q int) census {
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

// A chooser gives each pattern an anchor whose grams are rare, and whose key no
// earlier pattern has, as far as it can.
type chooser struct {
	*builder
	shape
	census   census
	keys     kernel.Grams
	thorough bool
	touched  uint64 // as in Scanner
}

func (b *builder) newChooser(t *qgrams, s shape) *chooser {
	return &chooser{builder: b, shape: s, census: b.newCensus(t.grams.Hash, s.q), keys: t.keys, thorough: len(b.set.Data) <= thoroughBytes}
}

// choose stores the anchor of each pattern and the hash of its key, and adds
// that to the set of keys.
func (c *chooser) choose(ids, anchors []uint32, hashes []uint64) {
	const scouted = 64
	for i, id := range ids {
		if i%scouted == 0 {
			c.scout(ids[i:min(i+scouted, len(ids))], hashes[i:])
		}
		anchors[i], hashes[i] = c.anchor(int(id))
		c.keys.Add(hashes[i])
	}
}

// scout brings into the cache the words of the keys at the first anchors, which
// most patterns of a large set keep.
func (c *chooser) scout(ids []uint32, hashes []uint64) {
	for i, id := range ids {
		hashes[i] = c.keys.Hash.Sum(c.set.Data[c.set.Offsets[id]:])
	}
	var sum uint64
	for _, hash := range hashes[:len(ids)] {
		sum += c.keys.Word(hash)
	}
	c.touched = sum
}

func (c *chooser) anchor(id int) (anchor uint32, hash uint64) {
	const takenKey = 2 // weighs as much as two more sightings of a gram
	// A count up to noise may be a gram's own, or that of others with its hash.
	noise := 3
	if c.thorough {
		noise = 1
	}
	p, least := c.set.Data[c.set.Offsets[id]:], float32(math.MaxFloat32)
	for at := range min(c.set.PatternLen(id)-c.window(), maxAnchor) + 1 {
		key, against := c.keys.Hash.Sum(p[at:]), 0
		if c.keys.Has(key) {
			against = takenKey
		}
		for j := range c.stride {
			against += max(0, int(*c.census.count(p[at+j:]))-noise)
		}
		cost := float32(against)
		if c.thorough {
			cost += c.chanceOfGrams(p[at:], c.shape)
		}
		if cost < least {
			anchor, hash, least = uint32(at), key, cost
		}
		if !c.thorough && against == 0 {
			break
		}
	}
	return anchor, hash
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
