package filter

import (
	"slices"

	"github.com/strand/strand/internal/engine/kernel"
)

// rareBytes is the test for one pattern: it compares up to three of its rarest bytes.
type rareBytes struct {
	Anchor uint32
	kernel.Bytes
	_ [2]byte
}

func (b *builder) newRareBytes(id uint32) *rareBytes {
	p := b.set.At(int(id))
	rarest := 0
	for i, c := range p {
		if b.model.Freq[c] < b.model.Freq[p[rarest]] {
			rarest = i
		}
	}
	t := &rareBytes{Anchor: uint32(max(0, rarest-kernel.MaxOffset/2))}
	p = p[t.Anchor:min(len(p), int(t.Anchor)+kernel.MaxOffset+1)]
	t.Probes = byte(min(len(p), len(t.Offset)))

	for i := range t.Offset {
		beside := b.countBeside(t, i, p)
		// A byte says less if it is next to a chosen one, or the same as one.
		chance := func(at int) float32 {
			f := b.model.Freq[p[at]]
			if slices.Contains(t.Offset[:i], byte(at)) {
				return 1e9
			}
			for _, chosen := range t.Offset[:i] {
				if d := at - int(chosen); d == 1 || d == -1 || p[at] == p[chosen] {
					f *= 2
				}
			}
			return f + beside[at]
		}
		best := 0
		for at := range p {
			if chance(at) < chance(best) {
				best = at
			}
		}
		t.Offset[i], t.Value[i] = byte(best), p[best]
		if folds(b.fold, p[best]) {
			t.Or[i] = 0x20
		}
	}
	return t
}

// countBeside counts how often each byte of p agrees with the sample of the text,
// at the positions that pass the first probes of t.
func (b *builder) countBeside(t *rareBytes, probes int, p []byte) (counts [kernel.MaxOffset + 1]float32) {
	const enough = 256
	text, capitals, seen := b.model.Text, kernel.Capitals(b.fold), 0
	for at := 0; probes > 0 && at+len(p) <= len(text) && seen < enough; at++ {
		i := 0
		for i < probes && text[at+int(t.Offset[i])]|t.Or[i] == t.Value[i] {
			i++
		}
		if i < probes {
			continue
		}
		seen++
		for j, c := range p {
			if byte(kernel.Lower(uint64(text[at+j]), capitals)) == c {
				counts[j]++
			}
		}
	}
	return counts
}

func (b *builder) rareBytesPass(t *rareBytes, ids []uint32) pass {
	return b.newPass(t, ids, []uint32{t.Anchor}, 1)
}

func (t *rareBytes) cost() float64 {
	if width := kernel.BytesWidth(); width > 0 {
		return vectorCost(3*int(t.Probes), width)
	}
	return vectorCost(3*int(t.Probes), 32) * 2 * vectorSlowdown
}

func (*rareBytes) chunk() int   { return longChunk }
func (*rareBytes) name() string { return "rare bytes" }
func (*rareBytes) size() int    { return 16 }
