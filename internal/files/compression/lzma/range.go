package lzma

import "encoding/binary"

// A chance is that of a 0, in 2048ths. It moves 1/32 of the way to each bit that it meets.
type chance uint16

const (
	chanceBits = 11
	evenChance = 1 << (chanceBits - 1)
	adaptBits  = 5
	leastWidth = 1 << 24
)

// A rangeDecoder holds a number, code, in an interval from 0 to width. Each bit
// splits the interval by its chance.
type rangeDecoder struct {
	width, code uint32
	next        uint32
	bytes       [1 << 16]byte // a copy, so that reading needs no check of bounds
}

func (r *rangeDecoder) start(body []byte) bool {
	if len(body) < 5 || body[0] != 0 {
		return false
	}
	copy(r.bytes[:], body)
	r.width, r.code, r.next = 1<<32-1, binary.BigEndian.Uint32(body[1:]), 5
	return true
}

// ended reports whether exactly size bytes were read, and nothing is left of them.
func (r *rangeDecoder) ended(size int) bool {
	_, code := r.widen(r.width, r.code)
	return code == 0 && int(r.next) == size
}

func (r *rangeDecoder) widen(width, code uint32) (uint32, uint32) {
	if width < leastWidth {
		width, code = width<<8, code<<8|uint32(r.bytes[uint16(r.next)])
		r.next++
	}
	return width, code
}

// bit decodes a bit on which the caller branches.
func (r *rangeDecoder) bit(c *chance) bool {
	width, code := r.widen(r.width, r.code)
	bound := width >> chanceBits * uint32(*c)
	if code < bound {
		r.width, r.code = bound, code
		*c += (1<<chanceBits - *c) >> adaptBits
		return false
	}
	r.width, r.code = width-bound, code-bound
	*c -= *c >> adaptBits
	return true
}

// split decodes a bit without a branch. zero is all ones for a 0, and 0 for a 1.
func split(width, code, c uint32) (_, _, zero uint32) {
	bound := width >> chanceBits * c
	zero = uint32((uint64(code) - uint64(bound)) >> 32)
	width -= bound
	if code < bound {
		width = bound
	}
	return width, code - bound&^zero, zero
}

func adapted(c, zero uint32) chance {
	const top = 1<<chanceBits - 1<<adaptBits + 1
	return chance(c - uint32(int32(c-top&zero)>>adaptBits))
}

// tree decodes a number below len(chances), a power of two, from its highest
// bit. The bits so far, after a 1, choose the chance of the next.
func (r *rangeDecoder) tree(chances []chance) uint32 {
	width, code := r.width, r.code
	size := uint32(len(chances))
	node, c := uint32(1), uint32(chances[1])
	for {
		width, code = r.widen(width, code)
		var zero uint32
		if 2*node >= size {
			r.width, r.code, zero = split(width, code, c)
			chances[node] = adapted(c, zero)
			return 2*node + 1 + zero - size
		}
		// Both children are loaded before the bit is known.
		left, right := uint32(chances[2*node]), uint32(chances[2*node+1])
		width, code, zero = split(width, code, c)
		chances[node] = adapted(c, zero)
		node, c = 2*node+1+zero, right^(left^right)&zero
	}
}

// literalBeside decodes a byte that is expected to be like another. It has
// chances of its own for as long as their bits agree.
func (r *rangeDecoder) literalBeside(chances *[literalChances]chance, other uint32) byte {
	width, code := r.width, r.code
	node, agree := uint32(1), uint32(0x100)
	for range 8 {
		width, code = r.widen(width, code)
		other <<= 1
		at := &chances[agree+other&agree+node]
		c := uint32(*at)
		var zero uint32
		width, code, zero = split(width, code, c)
		*at = adapted(c, zero)
		node, agree = 2*node+1+zero, agree&(other^zero)
	}
	r.width, r.code = width, code
	return byte(node)
}

// evenBits decodes n bits whose chances are even.
func (r *rangeDecoder) evenBits(n uint32) (v uint32) {
	width, code := r.width, r.code
	for range n {
		width, code = r.widen(width, code)
		width >>= 1
		zero := uint32(int32(code-width) >> 31)
		code -= width &^ zero
		v = 2*v + 1 + zero
	}
	r.width, r.code = width, code
	return v
}
