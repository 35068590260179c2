package fasta

import (
	"encoding/binary"
	"math/bits"
)

// A byteSet is a set of bytes that is quick to skip over.
type byteSet struct {
	members [256]bool
	// The usual members are a range of ASCII, after an OR. Each number is in all
	// eight bytes of a word, so that a word is tested at once.
	or, toLow, toHigh uint64
}

const eachByte = 0x0101010101010101

// newByteSet returns the set of the bytes c with low <= c|or <= high, and of the others that has takes.
func newByteSet(or, low, high byte, has func(c byte) bool) *byteSet {
	set := &byteSet{or: eachByte * uint64(or), toLow: eachByte * uint64(0x80-low), toHigh: eachByte * uint64(0x7f-high)}
	for c := range set.members {
		set.members[c] = low <= byte(c)|or && byte(c)|or <= high || has(byte(c))
	}
	return set
}

func (set *byteSet) has(c byte) bool { return set.members[c] }

// prefix returns the number of members at the start of text.
func (set *byteSet) prefix(text []byte) int {
	or, toLow, toHigh := set.or, set.toLow, set.toHigh
	// The lowest top bit marks the first unusual byte. Only such a byte carries into the next.
	unusual := func(p []byte) uint64 {
		w := binary.LittleEndian.Uint64(p) | or
		return (w | (w + toHigh) | ^(w + toLow)) & (eachByte * 0x80)
	}
	for rest := text; ; rest = rest[1:] {
		for len(rest) > 16 {
			if a, b := unusual(rest), unusual(rest[8:]); a|b != 0 {
				n := bits.TrailingZeros64(a)
				rest = rest[(n+n>>6*bits.TrailingZeros64(b))/8:]
				break
			}
			rest = rest[16:]
		}
		if len(rest) == 0 || !set.has(rest[0]) {
			return len(text) - len(rest)
		}
	}
}

// allUsual is true if text has only usual members, and false if it has a byte that
// is no member. Without a branch for each word, it is quicker than prefix.
func (set *byteSet) allUsual(text []byte) bool {
	const step = 32
	if len(text) < step {
		return set.prefix(text) == len(text)
	}
	or, toLow, toHigh := set.or, set.toLow, set.toHigh
	above, notBelow := uint64(0), ^uint64(0)
	for at, last := 0, len(text)-step; at < len(text); at += step {
		p := (*[step]byte)(text[min(at, last):])
		a, b := binary.LittleEndian.Uint64(p[:])|or, binary.LittleEndian.Uint64(p[8:])|or
		c, d := binary.LittleEndian.Uint64(p[16:])|or, binary.LittleEndian.Uint64(p[24:])|or
		// A byte outside ASCII sets its top bit in the first sum, or else clears it in the second.
		above |= (a + toHigh) | (b + toHigh) | (c + toHigh) | (d + toHigh)
		notBelow &= (a + toLow) & (b + toLow) & (c + toLow) & (d + toLow)
	}
	return (above|^notBelow)&(eachByte*0x80) == 0
}

func none(byte) bool { return false }

var (
	inLine     = newByteSet(0, ' ', '~', func(c byte) bool { return c != '\n' && c != '\r' })
	blanks     = newByteSet(0, ' ', ' ', func(c byte) bool { return c == '\t' })
	inName     = newByteSet(0, '!', '~', func(c byte) bool { return inLine.has(c) && !blanks.has(c) })
	qualities  = newByteSet(0, '!', '~', none)
	usualBases = newByteSet(0x20, 'a', 'z', IsBase)
)
