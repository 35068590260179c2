package filter

import "github.com/strand/strand/internal/engine/kernel"

// sieve is qgrams for CPUs with vectors: see kernel.Sieve. A sample costs half as
// much, and names the very place of the anchor. Only Tune builds one, so none is saved.
type sieve struct{ *kernel.Sieve }

func (t sieve) cost() float64 { return sieveSampleCost(int(t.Pieces), t.size()) / float64(t.Stride) }
func (sieve) chunk() int      { return shortChunk }
func (sieve) name() string    { return "sieved q-grams" }
func (t sieve) size() int     { return len(t.Cells) }

func sieveSampleCost(pieces, bytes int) float64 {
	const pieceCost = 0.15
	return sieveCost + pieceCost*float64(pieces-1) + firstMiss(2*bytes)/2 + laterMisses(bytes)
}

// newSieve builds a pass for patterns of at least minLen bytes, with grams of q.
func (b *builder) newSieve(ids []uint32, minLen, q, stride int) pass {
	// With 16 cells for each pattern, one position in 250 passes by chance. Beyond
	// the first cache 4 will do, and beyond the second fewer.
	n := len(ids)
	cells := powerOfTwo(max(min(16*n, firstCache/stride), min(4*n, 256<<10/stride), n/2))
	t, s := sieve{kernel.NewSieve(q, stride, cells, b.fold, b.random)}, shape{q: q, stride: stride, key: longestKey(n, minLen)}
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
