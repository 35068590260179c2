package filter

import (
	"math"
	"math/bits"

	"github.com/strand/strand/internal/engine/kernel"
)

// A census counts q-grams by hash: those of the sample of the text, or for want
// of one, of the sampled patterns. What many patterns share, such as
// "https://www." or "ation", is common in the text too.
type census struct {
	hash   kernel.Hash
	counts []uint8
	shift  uint
}

// census returns that of the grams of q bytes.
func (b *builder) census(q int) *census {
	if b.censuses[q] != nil {
		return b.censuses[q]
	}
	text, grams := b.model.Text, 1
	for _, id := range b.model.Sample {
		grams += len(b.set.Sampled(id))
	}
	// Sparse, so that few grams seem shared by chance, yet within the second cache.
	size := min(bits.Len(uint(16*grams)), max(18, bits.Len(uint(2*grams))))
	if text != nil {
		size = min(bits.Len(uint(4*len(text))), 8*q+4)
	}
	c := &census{kernel.NewHash(q, b.fold, b.random), make([]uint8, 1<<size), uint(64 - size)}
	if c.add(text, len(text)-kernel.MaxWidth); text == nil {
		for _, id := range b.model.Sample {
			c.add(b.set.Data[b.set.Offsets[id]:], len(b.set.Sampled(id))-q+1)
		}
	}
	b.censuses[q] = c
	return c
}

// add counts the first n grams of text.
func (c *census) add(text []byte, n int) {
	for at := range n {
		if count := c.count(text[at:]); *count < math.MaxUint8 {
			*count++
		}
	}
}

func (c *census) count(gram []byte) *uint8 { return &c.counts[c.hash.Sum(gram)>>(c.shift&63)] }
