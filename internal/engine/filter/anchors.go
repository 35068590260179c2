package filter

import (
	"math"

	"github.com/strand/strand/internal/engine/kernel"
)

// thoroughBytes is the size of dictionary up to which every anchor of every
// pattern is weighed, which takes some milliseconds. Larger ones take the first
// anchor that has nothing against it.
const thoroughBytes = 256 << 10

// A chooser gives each pattern an anchor whose grams are rare, and whose key no
// earlier pattern has, as far as it can.
type chooser struct {
	*builder
	shape
	census   *census
	keys     kernel.Grams
	thorough bool
	noise    int    // a count up to this may be a gram's own, or that of others with its hash
	touched  uint64 // as in Scanner
}

func (b *builder) newChooser(keys kernel.Grams, s shape) *chooser {
	c := &chooser{builder: b, shape: s, census: b.census(s.q), keys: keys, thorough: len(b.set.Data) <= thoroughBytes}
	switch {
	case b.model.Text != nil:
	case c.thorough:
		c.noise = 1
	default:
		c.noise = 3
	}
	return c
}

// choose stores the anchor of each pattern and the hash of its key, and adds
// that to the set of keys.
func (c *chooser) choose(ids, anchors []uint32, hashes []uint64) {
	const scouted = 64
	for i, id := range ids {
		if i%scouted == 0 {
			c.scout(ids[i:min(i+scouted, len(ids))], hashes[i:])
		}
		if anchors[i] = 0; c.thorough || c.keys.Has(hashes[i]) || !c.seemsRare(c.set.Data[c.set.Offsets[id]:]) {
			anchors[i], hashes[i] = c.anchor(int(id))
		}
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

// seemsRare reports whether the first grams of p are rare. Long ones overlap so
// far that three tell for all.
func (c *chooser) seemsRare(p []byte) bool {
	step, hash, counts, most := 1, c.census.hash, c.census.counts, uint8(0)
	if c.q > c.stride {
		step = max(1, (c.stride-1)/2)
	}
	for at := 0; at < c.stride; at += step {
		if at+step >= c.stride {
			at = c.stride - 1
		}
		most = max(most, counts[hash.Sum(p[at:at+kernel.MaxWidth])>>(c.census.shift&63)])
	}
	return int(most) <= c.noise
}

func (c *chooser) anchor(id int) (anchor uint32, hash uint64) {
	const takenKey = 2 // weighs as much as two more sightings of a gram
	p, least := c.set.Data[c.set.Offsets[id]:], float32(math.MaxFloat32)
	var weights ring
	c.weigh(&weights, p, 0, c.stride)
	for at, last := 0, min(c.set.PatternLen(id)-c.window(), maxAnchor); ; at++ {
		var cost float32
		for j := at; j < at+c.stride; j++ {
			cost += weights[uint(j)%ringLen]
		}
		if cost < least {
			key := c.keys.Hash.Sum(p[at:])
			if c.keys.Has(key) {
				cost += takenKey
			}
			if cost < least {
				anchor, hash, least = uint32(at), key, cost
			}
		}
		if least == 0 || at == last {
			return anchor, hash
		}
		c.weigh(&weights, p, at+c.stride, at+c.stride+1)
	}
}

// A ring holds the weights of the last grams, by their offsets.
type ring [ringLen]float32

const ringLen = kernel.MaxStride

// weigh stores about how often the text has the grams of p at some offsets. Where
// there is time, the frequency of their bytes breaks ties.
func (c *chooser) weigh(weights *ring, p []byte, from, to int) {
	const telling = 6 // longer grams are rare whatever their bytes
	hash, counts, shift := c.census.hash, c.census.counts, c.census.shift&63
	for at := from; at < to; at++ {
		weights[uint(at)%ringLen] = float32(max(0, int(counts[hash.Sum(p[at:at+kernel.MaxWidth])>>shift])-c.noise))
	}
	for at := from; at < to && c.thorough; at++ {
		chance := float32(1 + len(c.model.Text))
		for _, b := range p[at:][:min(c.q, telling)] {
			chance *= c.model.Freq[b]
		}
		weights[uint(at)%ringLen] += chance
	}
}
