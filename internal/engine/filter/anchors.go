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
	touched  uint64 // as in Scanner
}

func (b *builder) newChooser(keys kernel.Grams, s shape) *chooser {
	return &chooser{builder: b, shape: s, census: b.census(s.q), keys: keys, thorough: len(b.set.Data) <= thoroughBytes}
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
	p, least := c.set.Data[c.set.Offsets[id]:], float32(math.MaxFloat32)
	var weights [kernel.MaxStride]float32 // of the last grams, by their offsets
	for j := range c.stride - 1 {
		weights[j] = c.weight(p[j:])
	}
	for at := range min(c.set.PatternLen(id)-c.window(), maxAnchor) + 1 {
		last := at + c.stride - 1
		weights[last%len(weights)] = c.weight(p[last:])
		key, cost := c.keys.Hash.Sum(p[at:]), float32(0)
		if c.keys.Has(key) {
			cost = takenKey
		}
		for j := at; j <= last; j++ {
			cost += weights[j%len(weights)]
		}
		if cost < least {
			anchor, hash, least = uint32(at), key, cost
		}
		if cost == 0 {
			break
		}
	}
	return anchor, hash
}

// weight is about how often the text has the gram at the start of p. Where
// there is time, the frequency of its bytes breaks ties.
func (c *chooser) weight(p []byte) float32 {
	const telling = 6 // longer grams are rare whatever their bytes
	// A count up to noise may be a gram's own, or that of others with its hash.
	noise := 3
	if c.model.Text != nil {
		noise = 0
	} else if c.thorough {
		noise = 1
	}
	seen := float32(max(0, int(*c.census.count(p))-noise))
	if !c.thorough {
		return seen
	}
	chance := float32(1 + len(c.model.Text))
	for _, b := range p[:min(c.q, telling)] {
		chance *= c.model.Freq[b]
	}
	return seen + chance
}
