package kernel

import (
	"encoding/binary"
	"math/bits"
)

// MaxStride is the largest distance between the positions that Grams samples.
const MaxStride = 8

// Grams is a set of q-grams in the manner of a Bloom filter. The top bits of a
// gram's hash choose a word, and the gram sets two bits in it. The first test,
// Sample, runs on the whole text and checks one of them; Sift checks both.
type Grams struct {
	Hash  Hash
	Words []uint64 // a power of two of them, at least two
}

// Bits 32 to 37 and 38 to 43 of a hash number the two bits in a word.
const firstBit, secondBit = 32, 38

func (g *Grams) shift() uint { return uint(bits.LeadingZeros64(uint64(len(g.Words)))+1) & 63 }

// Valid reports whether Words has a size that keeps all look-ups in bounds.
func (g *Grams) Valid() bool { return len(g.Words) >= 2 && len(g.Words)&(len(g.Words)-1) == 0 }

// AddForSample adds the grams with these hashes to a set that only Sample will
// read. Its loop is so short that the cache misses overlap.
func (g *Grams) AddForSample(hashes []uint64) {
	words, shift := g.Words, g.shift()
	for _, h := range hashes {
		words[h>>shift] |= 1 << (h >> firstBit & 63)
	}
}

// HasForSample reports whether Sample passes the gram with hash h.
func (g *Grams) HasForSample(h uint64) bool { return g.Word(h)>>(h>>firstBit&63)&1 != 0 }

// Word returns the word of the gram with hash h. Reading it brings it into the cache.
func (g *Grams) Word(h uint64) uint64 { return g.Words[g.index(h)] }

// index is h >> g.shift(), which is slower to work out for one gram.
func (g *Grams) index(h uint64) uint64 { return h >> 32 * uint64(len(g.Words)) >> 32 }

// Add adds the gram with hash h.
func (g *Grams) Add(h uint64) { g.Words[g.index(h)] |= both(h) }

// Has reports whether the gram with hash h may have been added.
func (g *Grams) Has(h uint64) bool { return both(h)&^g.Word(h) == 0 }

func both(h uint64) uint64 { return 1<<(h>>firstBit&63) | 1<<(h>>secondBit&63) }

// Sample tests the grams at the multiples of stride below n. It stores the
// positions that pass in out, ascending, and returns them. It needs room for
// n/stride + Pad.
func (g *Grams) Sample(out []uint32, text []byte, n, stride int) []uint32 {
	_, _ = out[uint32(n)/uint32(stride)+Pad-1], text[n+Pad-1]
	switch {
	case !Fast:
		return out[:g.samplePortable(out, text, n, stride)]
	case g.Hash.Narrow():
		return trim(out[:sampleNarrowAVX2(g, out, text, n, stride, g.shift())], n)
	case g.Hash.Drop[0] == 0:
		return trim(out[:sampleWholeAVX2(g, out, text, n, stride, g.shift())], n)
	}
	return trim(out[:sampleWideAVX2(g, out, text, n, stride, g.shift())], n)
}

// samplePortable writes every position down and keeps those that pass, which
// avoids a branch that no CPU can predict.
func (g *Grams) samplePortable(out []uint32, text []byte, n, stride int) (found int) {
	words, shift := g.Words, g.shift()
	if g.Hash.Narrow() {
		keep, factor := ^g.Hash.Drop[0], g.Hash.Factor
		for p := 0; p < n; p += stride {
			h := binary.LittleEndian.Uint64(text[p:p+8]) & keep * factor
			out[found] = uint32(p)
			found += int(words[h>>shift] >> (h >> firstBit & 63) & 1)
		}
		return found
	}
	for p := 0; p < n; p += stride {
		h := g.Hash.Sum(text[p : p+MaxWidth])
		out[found] = uint32(p)
		found += int(words[h>>shift] >> (h >> firstBit & 63) & 1)
	}
	return found
}

// A Key is the hash of a gram, with the gram's position in place of its lowest
// bits, which nothing else uses.
type Key uint64

// MaxKeyAt is the last position that a Key can hold.
const MaxKeyAt = 1<<16 - 1

// At returns the position of the gram.
func (k Key) At() int { return int(k & MaxKeyAt) }

// Sift tests the grams at p, p+1, …, p+run-1 for each p in from, which must
// ascend. It stores those that pass in out, which needs room for all, and
// returns them.
func (g *Grams) Sift(out []Key, text []byte, from []uint32, run int) []Key {
	if len(from) == 0 {
		return nil
	}
	_, _ = out[len(from)*run-1], text[int(from[len(from)-1])+run+MaxWidth]
	switch {
	case !Fast:
		return out[:g.siftPortable(out, text, from, run)]
	case g.Hash.Narrow():
		return out[:siftNarrowAVX2(g, out, text, from, run, g.shift())]
	}
	return out[:siftWideAVX2(g, out, text, from, run, g.shift())]
}

func (g *Grams) siftPortable(out []Key, text []byte, from []uint32, run int) (found int) {
	words, shift := g.Words, g.shift()
	for _, first := range from {
		for p := int(first); p < int(first)+run; p++ {
			h := g.Hash.Sum(text[p : p+MaxWidth])
			w := words[h>>shift]
			out[found] = Key(h)&^MaxKeyAt | Key(p)
			found += int(w >> (h >> firstBit & 63) & (w >> (h >> secondBit & 63)) & 1)
		}
	}
	return found
}
