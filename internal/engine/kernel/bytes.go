package kernel

import (
	"encoding/binary"
	"math/bits"
)

// MaxOffset is the furthest that Bytes looks past a position.
const MaxOffset = 63

// Bytes finds the positions p at which text[p+Offset[i]]|Or[i] == Value[i] for
// each i: three rare bytes of one pattern. Or is 0x20 to ignore a letter's case.
type Bytes struct {
	Offset, Or, Value [3]byte
}

// Find stores the positions below n in out, ascending, and returns them.
func (k *Bytes) Find(out []uint32, text []byte, n int) []uint32 {
	check(out, text, n)
	switch {
	case !Fast:
		return trim(out[:k.findPortable(out, text, n)], n)
	case k.Or == [3]byte{}:
		return trim(out[:findBytesAVX2(k, out, text, n)], n)
	}
	return trim(out[:findFoldedBytesAVX2(k, out, text, n)], n)
}

// findPortable tests eight positions at a time in a 64-bit word.
func (k *Bytes) findPortable(out []uint32, text []byte, n int) (found int) {
	const ones, low = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	t0, or0, v0 := text[k.Offset[0]:], ones*uint64(k.Or[0]), ones*uint64(k.Value[0])
	t1, or1, v1 := text[k.Offset[1]:], ones*uint64(k.Or[1]), ones*uint64(k.Value[1])
	t2, or2, v2 := text[k.Offset[2]:], ones*uint64(k.Or[2]), ones*uint64(k.Value[2])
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
