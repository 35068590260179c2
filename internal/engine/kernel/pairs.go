package kernel

import (
	"encoding/binary"
	"math/bits"
)

// Buckets is the number of groups of patterns that Nibbles and Pairs tell apart.
const Buckets = 8

const (
	// PairDepth is the number of overlapping pairs that Pairs tests per position.
	PairDepth = 5
	// PairCodes is the number of values of PairCode.
	PairCodes = 1 << 10
)

// PairCode takes five bits of each byte: those that tell letters apart.
func PairCode(first, second byte) int { return int(first&31) | int(second&31)<<5 }

// Pairs is the shift-or algorithm, run on pairs of bytes and for eight buckets
// at once. Position p survives for the buckets that allow, at each depth d, the
// pair at p+d.
//
// The word of a code has a byte for each depth, the last first, with the buckets
// that forbid it. So shifting the words of successive pairs by a byte each lines
// up all that concerns one position. The top three bytes of each word are zero,
// and word 0 is no code's: the assembly shifts a word by loading it from up to
// three bytes lower.
type Pairs [1 + PairCodes]uint64

// NewPairs returns a table that allows nothing.
func NewPairs() *Pairs {
	k := new(Pairs)
	for code := range PairCodes {
		k[1+code] = 1<<(8*PairDepth) - 1
	}
	return k
}

func pairBit(bucket, depth int) uint64 { return 1 << (8*(PairDepth-1-depth) + bucket) }

// Allow lets a bucket pass with a pair at a depth.
func (k *Pairs) Allow(bucket, depth, code int) { k[1+code] &^= pairBit(bucket, depth) }

// Allows reports whether Allow has been called with these arguments.
func (k *Pairs) Allows(bucket, depth, code int) bool { return k[1+code]&pairBit(bucket, depth) == 0 }

// Find stores position<<8 | buckets in out for each surviving position below
// n, ascending, and returns them. n must be less than 1<<23. It may overwrite
// 2(n + Pad) bytes of scratch.
func (k *Pairs) Find(out []uint32, scratch, text []byte, n int) []uint32 {
	check(out, text, n)
	_ = scratch[2*(n+Pad)-1]
	if Fast {
		return out[:findPairsAVX2(k, out, text, n, scratch)]
	}
	return trim(out[:k.findPortable(out, text, n)], n<<8)
}

// four returns the shifted words of the pairs at the first four bytes of text.
func (k *Pairs) four(text []byte) uint64 {
	w := binary.LittleEndian.Uint64(text) & 0x1f1f1f1f1f
	codes := w&0x001f001f | w>>3&0x03e003e0
	odd := w>>8&0x001f001f | w>>11&0x03e003e0
	return k[1+codes%PairCodes] | k[1+odd%PairCodes]<<8 | k[1+codes>>16%PairCodes]<<16 | k[1+odd>>16%PairCodes]<<24
}

func (k *Pairs) findPortable(out []uint32, text []byte, n int) (found int) {
	state := k.four(text)
	for p := 0; p < n; p += 4 {
		state = state>>32 | k.four(text[p+4:p+12])
		for alive := ^uint32(state); alive != 0; {
			shift := bits.TrailingZeros32(alive) &^ 7
			out[found] = uint32(p+shift/8)<<8 | alive>>shift&0xff
			found++
			alive &^= 0xff << shift
		}
	}
	return found
}

// FindShort is quick on texts of MinShort to MaxShort bytes, and lists up to Few positions.
const (
	MinShort = 16
	MaxShort = 256
	Few      = 16
)

// FindShort is Find for a short text without slack, which it takes to be followed
// by zeros. It returns the number of results, or more than Few if they do not fit.
func (k *Pairs) FindShort(out *[Few + 2]uint32, text []byte) int {
	if Fast && uint(len(text)-MinShort) <= MaxShort-MinShort {
		return findPairsShortAVX2(k, out[:], text, len(text))
	}
	return k.findShortPortable(out[:], text)
}

func (k *Pairs) findShortPortable(out []uint32, text []byte) (found int) {
	var state uint64
	code := 0
	for i := range len(text) + PairDepth {
		if code >>= 5; i < len(text) {
			code |= int(text[i]&31) << 5
		}
		state = state>>8 | k[1+uint(code)%PairCodes]
		if uint8(state) != 0xff && i >= PairDepth {
			out[found] = uint32(i-PairDepth)<<8 | uint32(^uint8(state))
			if found++; found > Few {
				break
			}
		}
	}
	return found
}
