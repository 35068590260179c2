package filter

import (
	"math"
	"math/bits"
	"slices"

	"github.com/strand/strand/internal/engine/kernel"
)

// teddy is the test for a few patterns: see kernel.Nibbles.
type teddy struct {
	kernel kernel.Nibbles
	table  // whose buckets are the kernel's
}

// A fingerprint holds, for each probe, the set of nibbles that pass.
type fingerprint [kernel.Probes]uint16

// teddyShape estimates how often fingerprints pass, for one kernel.Nibbles.Step.
type teddyShape struct {
	kernel.Nibbles
	freq [2][16]float32 // of low and of high nibbles
}

// chance is the probability that a position of the text passes f.
func (t *teddyShape) chance(f fingerprint) float32 {
	chance := float32(1)
	for i, set := range f {
		if set == math.MaxUint16 {
			continue
		}
		_, shift := t.Probe(i)
		var sum float32
		for ; set != 0; set &= set - 1 {
			sum += t.freq[shift/4][bits.TrailingZeros16(set)]
		}
		chance *= sum
	}
	return chance
}

// newTeddy tries each shape of kernel and keeps the most selective. Single bytes
// have a quicker one of their own.
func (b *builder) newTeddy(ids []uint32) *teddy {
	var shape teddyShape
	for c, f := range b.model.Freq {
		shape.freq[0][c&15] += f
		shape.freq[1][c>>4] += f
	}
	if !slices.ContainsFunc(ids, func(id uint32) bool { return b.set.PatternLen(int(id)) > 1 }) {
		t, _ := b.fillBuckets(&shape, ids)
		t.kernel.OneByte = 1
		return t
	}
	var best *teddy
	least := float32(math.MaxFloat32)
	for step := range byte(kernel.MaxStep + 1) {
		shape.Step = step
		if t, chance := b.fillBuckets(&shape, ids); chance < least {
			best, least = t, chance
		}
	}
	return best
}

// fillBuckets puts each pattern, the commonest first, in the bucket where it
// adds least to the expected number of proposals, and returns that number.
func (b *builder) fillBuckets(shape *teddyShape, ids []uint32) (*teddy, float32) {
	type member struct {
		entry  kernel.Entry
		print  fingerprint
		chance float32
	}
	members := make([]member, len(ids))
	for i, id := range ids {
		anchor, f := b.rarestFingerprint(shape, b.set.At(int(id)))
		members[i] = member{newEntry(id, anchor, 0), f, shape.chance(f)}
	}
	slices.SortStableFunc(members, func(x, y member) int {
		return int(math.Float32bits(y.chance)) - int(math.Float32bits(x.chance))
	})

	type bucket struct {
		print   fingerprint
		entries []kernel.Entry
		cost    float32
	}
	var buckets [kernel.Buckets]bucket
	for _, m := range members {
		best, bestGrown, least := 0, bucket{}, float32(math.MaxFloat32)
		for i, grown := range buckets {
			for probe := range grown.print {
				grown.print[probe] |= m.print[probe]
			}
			grown.cost = shape.chance(grown.print) * float32(bucketCost+proposalCost*(len(grown.entries)+1))
			if added := grown.cost - buckets[i].cost; added < least {
				best, bestGrown, least = i, grown, added
			}
		}
		bestGrown.entries = append(bestGrown.entries, m.entry)
		buckets[best] = bestGrown
	}

	t, cost := &teddy{kernel: kernel.Nibbles{Step: shape.Step}, table: table{starts: []uint32{0}}}, float32(0)
	for i, bucket := range buckets {
		for probe, set := range bucket.print {
			for nibble := range 16 {
				t.kernel.Table[probe][nibble] |= byte(set>>nibble&1) << i
			}
		}
		t.entries = append(t.entries, bucket.entries...)
		t.starts = append(t.starts, uint32(len(t.entries)))
		cost += bucket.cost
	}
	t.entries = append(t.entries, make([]kernel.Entry, kernel.SpareEntries)...)
	return t, cost
}

// rarestFingerprint chooses the anchor of p. Probes past its end pass anything.
func (b *builder) rarestFingerprint(shape *teddyShape, p []byte) (anchor int, best fingerprint) {
	const farthest = 1 << 14 // bounds the time spent on a huge pattern
	least := float32(math.MaxFloat32)
	for at := range min(len(p), farthest) {
		var f fingerprint
		for i := range f {
			offset, shift := shape.Probe(i)
			if at+offset >= len(p) {
				f[i] = math.MaxUint16
				continue
			}
			c := p[at+offset]
			if f[i] = 1 << (c >> shift & 15); b.folds(c) {
				f[i] |= 1 << (c &^ 0x20 >> shift & 15)
			}
		}
		if chance := shape.chance(f); chance < least {
			anchor, best, least = at, f, chance
		}
	}
	return anchor, best
}

func (t *teddy) propose(s *Scanner, at, n int) {
	for _, found := range t.kernel.Find(s.sampled[:], s.verifier.Text[at:], n) {
		for buckets := uint8(found); buckets != 0; buckets &= buckets - 1 {
			b := bits.TrailingZeros8(buckets)
			s.Budget -= bucketCost
			for _, e := range t.entries[t.starts[b]:t.starts[b+1]] {
				s.propose(e.ID, at+int(found>>8)-e.Anchor())
			}
		}
	}
}

func (*teddy) chunk() int   { return chunk }
func (*teddy) name() string { return "Teddy" }
func (t *teddy) size() int  { return 16*kernel.Probes + t.table.size() }
