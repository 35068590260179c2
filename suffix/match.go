package suffix

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// Which of a state's edges has a symbol cannot be predicted, so bytes are
// compared a word at a time, without branches. The size of S is known when this
// file is compiled, and where it is 1, an array of S is an array of as many bytes.

// match returns the first index in n.symbol of c, or at least inlineEdges.
func (n *node[S]) match(c S) int {
	if unsafe.Sizeof(c) == 1 {
		return indexByte(uint64(binary.LittleEndian.Uint32((*[inlineEdges]byte)(unsafe.Pointer(&n.symbol))[:])), byte(c))
	}
	s := &n.symbol
	return bits.TrailingZeros(uint(bit(s[0] == c) | bit(s[1] == c)<<1 | bit(s[2] == c)<<2 | bit(s[3] == c)<<3))
}

// match returns the index in b.symbol of c, or at least b.len.
func (b *bucket[S]) match(c S) (i int) {
	if unsafe.Sizeof(c) == 1 {
		s := (*[bucketEdges]byte)(unsafe.Pointer(&b.symbol))
		i = indexByte(binary.LittleEndian.Uint64(s[:]), byte(c))
		return i + indexByte(uint64(binary.LittleEndian.Uint32(s[8:])), byte(c))&-(i>>3)
	}
	for i < int(b.len) && b.symbol[i] != c {
		i++
	}
	return i
}

// indexByte returns the index of the first byte of word that is c, or 8.
func indexByte(word uint64, c byte) int {
	const ones = 0x0101010101010101
	word ^= ones * uint64(c)
	return bits.TrailingZeros64((word-ones)&^word&(ones<<7)) >> 3
}
