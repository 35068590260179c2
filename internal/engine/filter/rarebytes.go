package filter

import (
	"slices"

	"github.com/strand/strand/internal/engine/kernel"
)

// rareBytes is the test for one pattern: it compares three of its rarest bytes.
type rareBytes struct {
	ID, Anchor uint32
	Kernel     kernel.Bytes
	_          [3]byte
}

func (b *builder) newRareBytes(id uint32) *rareBytes {
	p := b.set.At(int(id))
	rarest := 0
	for i, c := range p {
		if b.model.Freq[c] < b.model.Freq[p[rarest]] {
			rarest = i
		}
	}
	t := &rareBytes{ID: id, Anchor: uint32(max(0, rarest-kernel.MaxOffset/2))}
	p = p[t.Anchor:min(len(p), int(t.Anchor)+kernel.MaxOffset+1)]

	k := &t.Kernel
	for i := range k.Offset {
		// A byte says less if it is next to a chosen one, or the same as one.
		chance := func(at int) float32 {
			f := b.model.Freq[p[at]]
			if slices.Contains(k.Offset[:i], byte(at)) {
				return 100
			}
			for _, chosen := range k.Offset[:i] {
				if d := at - int(chosen); d == 1 || d == -1 || p[at] == p[chosen] {
					f *= 2
				}
			}
			return f
		}
		best := 0
		for at := range p {
			if chance(at) < chance(best) {
				best = at
			}
		}
		k.Offset[i], k.Value[i] = byte(best), p[best]
		if b.folds(p[best]) {
			k.Or[i] = 0x20
		}
	}
	return t
}

func (t *rareBytes) propose(s *Scanner, at, n int) {
	for _, p := range t.Kernel.Find(s.sampled[:], s.verifier.Text[at:], n) {
		s.propose(t.ID, at+int(p)-int(t.Anchor))
	}
}

func (*rareBytes) chunk() int   { return chunk }
func (*rareBytes) name() string { return "rare bytes" }
func (*rareBytes) size() int    { return 20 }
