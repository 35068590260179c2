package kernel

import "encoding/binary"

// MaxWidth is the most bytes that a Hash takes in.
const MaxWidth = 16

// Hash is a multiplicative hash of a fixed number of bytes. Its high bits are
// the good ones.
type Hash struct {
	Drop   [2]uint64 // the bits of the 16 loaded bytes that do not count
	Factor uint64
}

// NewHash returns a hash of width bytes, with a factor from random. With fold
// it ignores bit 5 of each byte, and so the case of ASCII letters.
func NewHash(width int, fold bool, random func() uint64) Hash {
	h := Hash{Factor: random() | 1}
	for i := range h.Drop {
		h.Drop[i] = ^uint64(0) << (8 * max(0, width-8*i))
		if fold {
			h.Drop[i] |= 0x2020202020202020
		}
	}
	return h
}

// Sum returns the hash of the start of b, which must hold MaxWidth bytes.
func (h *Hash) Sum(b []byte) uint64 {
	_ = b[MaxWidth-1]
	return (binary.LittleEndian.Uint64(b)&^h.Drop[0] + binary.LittleEndian.Uint64(b[8:])&^h.Drop[1]*h.Factor) * h.Factor
}

// Narrow reports whether only the first eight bytes count.
func (h *Hash) Narrow() bool { return h.Drop[1] == ^uint64(0) }
