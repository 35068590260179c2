package filter

import "github.com/strand/strand/internal/engine/kernel"

// sieve is qgrams for CPUs with vectors: see kernel.Sieve. A sample costs half as
// much, and names the very place of the anchor.
type sieve struct{ *kernel.Sieve }

func (t sieve) cost() float64 { return sieveSampleCost(int(t.Pieces), t.size()) / float64(t.Stride) }
func (sieve) chunk() int      { return shortChunk }
func (sieve) name() string    { return "sieved q-grams" }
func (t sieve) size() int     { return len(t.Cells) }

func sieveSampleCost(pieces, bytes int) float64 {
	const pieceCost = 0.15
	return slowed(sieveCost+pieceCost*float64(pieces-1), vectorSlowdown) + firstMiss(2*bytes)/2 + laterMisses(bytes)
}

// sieveStrides are those that have kernels.
var sieveStrides = []int{4, 2}

// sieveShape suits n patterns of at least minLen bytes. With 16 cells for each, one
// position in 200 passes by chance. Beyond the first cache 4 will do, and beyond
// the second fewer.
func (b *builder) sieveShape(n, minLen, stride int) shape {
	const rare = 1e-4 // grams that the text holds so seldom need be no longer
	q := min(minLen-stride+1, kernel.MaxSieveWidth)
	if float64(n)*b.agree[8] < rare {
		q = min(q, 8)
	}
	cells := powerOfTwo(max(min(16*n, firstCache/stride), min(4*n, 256<<10/stride), n/2))
	return shape{q, stride, longestKey(n, minLen), cells * stride / 8}
}

// sieveCost is the price, for a byte, of the test alone.
func (s shape) sieveCost() float64 { return sieveSampleCost((s.q+3)/4, 8*s.words) / float64(s.stride) }

func (b *builder) newSieve(ids []uint32, s shape) pass {
	n, t := len(ids), sieve{kernel.NewSieve(s.q, s.stride, 8*s.words/s.stride, b.fold, b.random)}
	p, anchors, keys := pass{group: b.groupOf(ids), test: t, keys: b.newKeys(n, s.key)}, make([]uint32, n), make([]uint64, n)
	b.newChooser(p.keys, s).choose(ids, anchors, keys)
	for i, id := range ids {
		t.Add(b.set.Data[b.set.Offsets[id]+anchors[i]:])
	}
	if b.index(&p, ids, anchors, keys, s.key); p.checks != nil {
		p.keys = kernel.Grams{}
	}
	return p
}
