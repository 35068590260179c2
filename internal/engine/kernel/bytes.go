package kernel

import (
	"encoding/binary"
	"math/bits"
)

// MaxOffset is the furthest that Bytes looks past a position.
const MaxOffset = 63

// Bytes finds the positions p at which text[p+Offset[i]]|Or[i] == Value[i] for
// each i: rare bytes of one pattern, the rarest first. Or is 0x20 to ignore a
// letter's case.
type Bytes struct {
	Offset, Or, Value [3]byte
	// Probes is how many of the three Find compares, at least one.
	Probes byte
}

// BytesWidth returns how many positions a vector of Bytes holds on this CPU, or 0
// if there is only the portable twin.
func BytesWidth() int {
	switch {
	case Wide:
		return 64
	case Fast:
		return 32
	case NEON:
		return 16
	}
	return 0
}

// Find stores the positions below n in out, ascending, and returns them.
func (k *Bytes) Find(out []uint32, text []byte, n int) []uint32 {
	check(out, text, n)
	switch {
	case Wide:
		return out[:findBytesAVX512(k, out, text, n)]
	case Fast:
		return out[:findBytesAVX2(k, out, text, n)]
	case NEON:
		return trim(out[:findBytesNEON(k, out, text, n)], n)
	}
	return trim(out[:k.findPortable(out, text, n)], n)
}

// findPortable tests eight positions at a time in a 64-bit word.
func (k *Bytes) findPortable(out []uint32, text []byte, n int) (found int) {
	const ones, low = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	probe := func(i byte) (_ []byte, or, value uint64) {
		i = min(i, k.Probes-1)
		return text[k.Offset[i]:], ones * uint64(k.Or[i]), ones * uint64(k.Value[i])
	}
	t0, or0, v0 := probe(0)
	t1, or1, v1 := probe(1)
	t2, or2, v2 := probe(2)
	for p := 0; p < n; p += 8 {
		differ := (binary.LittleEndian.Uint64(t0[p:p+8]) | or0 ^ v0) |
			(binary.LittleEndian.Uint64(t1[p:p+8]) | or1 ^ v1) |
			(binary.LittleEndian.Uint64(t2[p:p+8]) | or2 ^ v2)
		for zero := ^(differ&low + low | differ | low); zero != 0; zero &= zero - 1 {
			out[found] = uint32(p + bits.TrailingZeros64(zero)/8)
			found++
		}
	}
	return found
}

// MinFirst is the fewest positions that First takes.
const MinFirst = 32

// First returns the first position below n that passes all three probes, or n.
// It needs no Pad: only the bytes that the probes name, which the caller vouches
// for by giving their largest offset or more as reach.
func (k *Bytes) First(text []byte, n, reach int) int {
	if _, _ = text[n-1+reach], text[n-MinFirst]; Fast {
		return firstBytesAVX2(k, text, n)
	}
	if NEON {
		return firstBytesNEON(k, text, n)
	}
	return k.firstPortable(text, n)
}

func (k *Bytes) firstPortable(text []byte, n int) int {
	passes := func(p, i int) bool { return text[p+int(k.Offset[i])]|k.Or[i] == k.Value[i] }
	for p := range n {
		if passes(p, 0) && passes(p, 1) && passes(p, 2) {
			return p
		}
	}
	return n
}
