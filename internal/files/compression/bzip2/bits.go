// Package bzip2 decodes and encodes the blocks of bzip2.
//
// A block is a text with its runs shortened, then sorted by the Burrows-Wheeler
// transform, moved to front, and written in up to six Huffman codes. Blocks
// start at any bit and have no size, but each can be found by its magic number
// and decoded alone.
package bzip2

import (
	"encoding/binary"
	"hash/crc32"
	"math/bits"
	"sync"
)

// A block, and the end of a stream, begin with a magic number and a checksum.
const (
	BlockMagic = 0x314159265359
	EndMagic   = 0x177245385090
	MagicBits  = 48
	SumBits    = 32
)

// peek returns at least 57 bits of src from a position on, at the top of a
// word, with zeros past the end.
func peek(src []byte, bit int) uint64 {
	if at := bit >> 3; at+8 <= len(src) {
		return binary.BigEndian.Uint64(src[at:]) << (bit & 7)
	}
	var tail [8]byte
	copy(tail[:], src[min(bit>>3, len(src)):])
	return binary.BigEndian.Uint64(tail[:]) << (bit & 7)
}

// Bits returns n bits of src from a position on, with zeros past the end.
func Bits(src []byte, bit, n int) uint64 { return peek(src, bit) >> (64 - n) }

// inMagic is the set of 16 bits that occur in a magic number.
var inMagic = sync.OnceValue(func() (set *[1 << 16 / 64]uint64) {
	set = new([1 << 16 / 64]uint64)
	for _, magic := range []uint64{BlockMagic, EndMagic} {
		for shift := range MagicBits - 16 + 1 {
			v := uint16(magic >> shift)
			set[v/64] |= 1 << (v % 64)
		}
	}
	return set
})

// FindMagic returns the first position from a bit on at which src has a magic
// number, or -1. One may also occur by chance within a block.
func FindMagic(src []byte, from int) int {
	// Each magic number covers two bytes that begin at a multiple of four.
	set := inMagic()
	for at := (from + 31) / 32 * 4; at+2 <= len(src); at += 4 {
		if v := binary.BigEndian.Uint16(src[at:]); set[v/64]>>(v%64)&1 == 0 {
			continue
		}
		for bit := max(from, 8*at-31); bit <= 8*at && bit+MagicBits <= 8*len(src); bit++ {
			if magic := Bits(src, bit, MagicBits); magic == BlockMagic || magic == EndMagic {
				return bit
			}
		}
	}
	return -1
}

// A checksum is CRC-32 with the bits of each byte, and of the result, in the
// other order. Turning them lets the CPU's instructions do the rest.
type checksum uint32

func (c *checksum) add(text, scratch []byte) {
	for len(text) > 0 {
		n, i := min(len(text), len(scratch)), 0
		for ; i+8 <= n; i += 8 {
			binary.LittleEndian.PutUint64(scratch[i:], bits.Reverse64(binary.BigEndian.Uint64(text[i:])))
		}
		for ; i < n; i++ {
			scratch[i] = bits.Reverse8(text[i])
		}
		*c = checksum(crc32.Update(uint32(*c), crc32.IEEETable, scratch[:n]))
		text = text[n:]
	}
}

func (c checksum) value() uint32 { return bits.Reverse32(uint32(c)) }

// Combine adds the checksum of a block to that of its stream.
func Combine(stream, block uint32) uint32 { return bits.RotateLeft32(stream, 1) ^ block }
