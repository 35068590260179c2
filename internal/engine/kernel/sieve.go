package kernel

import (
	"encoding/binary"
	"math/bits"
)

// MaxSieveWidth is the most bytes in a gram of a Sieve.
const MaxSieveWidth = 12

// A Sieve is a set of q-grams that vectors can hash eight at a time. It tests one
// gram for each Stride positions: the one at the last of them. The gram's hash
// chooses a cell, which has a byte for each of those positions, and two bits.
// A position passes if its byte has both.
type Sieve struct {
	Cells []byte // Stride bytes each, a power of two of them, and two bytes of slack
	SieveHash
}

// SieveHash is the sum, over a gram's pieces of four bytes, of piece&Keep × Factor.
type SieveHash struct {
	Keep, Factor   [MaxSieveWidth / 4]uint32
	Shift          uint32 // from a hash to its cell
	Stride, Pieces uint8  // Stride is 2 or 4
	_              [2]byte
}

// Valid reports whether all look-ups stay in bounds.
func (k *Sieve) Valid() bool {
	return (k.Stride == 2 || k.Stride == 4) && k.Shift > 0 && k.Shift < 32 && int64(len(k.Cells)) == int64(k.Stride)<<(32-k.Shift)+2
}

// sieveBits holds the two bits of a gram, by bits 8 to 11 of its hash. The assembly reads it too.
var sieveBits = [16]byte{0x03, 0x06, 0x0c, 0x18, 0x30, 0x60, 0xc0, 0x81, 0x09, 0x12, 0x24, 0x48, 0x90, 0x21, 0x42, 0x84}

// NewSieve returns an empty set of grams of width bytes. With fold it ignores
// bit 5 of each byte, and so the case of ASCII letters.
func NewSieve(width, stride, cells int, fold bool, random func() uint64) *Sieve {
	k := &Sieve{make([]byte, cells*stride+2), SieveHash{
		Shift: uint32(bits.LeadingZeros32(uint32(cells)) + 1), Stride: uint8(stride), Pieces: uint8((width + 3) / 4),
	}}
	for i := range int(k.Pieces) {
		k.Keep[i], k.Factor[i] = uint32((1<<(8*min(4, width-4*i))-1)&^Capitals(fold)), uint32(random())|1
	}
	return k
}

// cell returns the cell and the bits of the gram that starts b, which has MaxSieveWidth bytes.
func (k *Sieve) cell(b []byte) (cell []byte, both byte) {
	var h uint32
	for i, keep := range k.Keep {
		h += binary.LittleEndian.Uint32(b[4*i:]) & keep * k.Factor[i]
	}
	return k.Cells[int(h>>k.Shift)*int(k.Stride):][:k.Stride], sieveBits[h>>8&15]
}

// Add lets a position pass if the text from there on is like p.
func (k *Sieve) Add(p []byte) {
	for at := range int(k.Stride) {
		cell, both := k.cell(p[at:])
		cell[len(cell)-1-at] |= both
	}
}

// Find stores the positions below n that pass in out, ascending, and returns them.
func (k *Sieve) Find(out []uint32, text []byte, n int) []uint32 {
	check(out, text, n)
	if Fast {
		return out[:findSievedAVX2(k, out, text, n)]
	}
	return trim(out[:k.findPortable(out, text, n)], n)
}

func (k *Sieve) findPortable(out []uint32, text []byte, n int) (found int) {
	for p, stride := 0, int(k.Stride); p < n; p += stride {
		cell, both := k.cell(text[p+stride-1:])
		for i, has := range cell {
			if has&both == both {
				out[found] = uint32(p + i)
				found++
			}
		}
	}
	return found
}
