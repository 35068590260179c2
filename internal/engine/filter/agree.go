package filter

import (
	"math"
	"math/bits"

	"github.com/strand/strand/internal/engine/kernel"
)

// estimateAgreement fills in b.agree. The model takes bytes one at a time, and
// so overlooks that texts are made of words: eight bytes agree far more often
// than it thinks. That matters once the patterns are so many that they hold most
// words, and is then measured.
func (b *builder) estimateAgreement() {
	b.agree[0] = 1
	for q := 1; q <= longClass; q++ {
		b.agree[q] = b.agree[q-1] * b.model.Agree
	}
	if b.set.Len() <= cachedPatterns {
		return
	}
	const from, at = 4, 8
	excess := max(1, b.measureAgreement(at)/b.agree[at])
	for q := from + 1; q <= longClass; q++ {
		b.agree[q] *= math.Pow(excess, float64(min(q, kernel.MaxWidth)-from)/(at-from))
		b.agree[q] = min(b.agree[q], b.agree[q-1])
	}
}

// measureAgreement takes the sample for a text, and returns the chance that one
// of its q-grams stands at another position. It leaves out grams that are seen
// more than twice, which anchors avoid.
func (b *builder) measureAgreement(q int) float64 {
	const grams, perPattern = 1 << 15, 16
	type slot struct{ check, count uint32 }
	slots, hash := make([]slot, 2*grams), kernel.NewHash(q, b.fold, b.random)
	var n, positions, twice float64
	for _, id := range b.model.Sample[:min(len(b.model.Sample), grams/perPattern)] {
		p := b.set.Data[b.set.Offsets[id]:]
		positions += float64(min(b.set.PatternLen(id), perPattern))
		for at := range min(b.set.PatternLen(id)-q+1, perPattern) {
			h := hash.Sum(p[at:])
			i, check := int(h>>(64-bits.Len(grams))), uint32(h>>16)
			for slots[i].count > 0 && slots[i].check != check {
				i = (i + 1) % len(slots)
			}
			slots[i] = slot{check, slots[i].count + 1}
			switch n++; slots[i].count {
			case 2:
				twice++
			case 3:
				twice--
			}
		}
	}
	return twice / (n*positions/2 + 1)
}
