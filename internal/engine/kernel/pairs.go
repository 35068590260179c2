package kernel

import "math/bits"

const (
	// PairDepth is the number of overlapping pairs that Pairs tests per position.
	PairDepth = 5
	// PairCodes is the number of values of Pairs.Code.
	PairCodes = 1 << 11
)

// Pairs is the shift-or algorithm, run on pairs of bytes and for eight buckets
// at once. Position p passes if one bucket allows, at each depth d, the pair at p+d.
type Pairs struct {
	// Drop holds, eight times, the bits of a byte that do not count.
	Drop uint64
	// The word of a code has a byte for each depth, the last first, with the
	// buckets that forbid it. So shifting the words of successive pairs by a
	// byte each lines up all that concerns one position. The top three bytes of
	// each word are zero, and word 0 is no code's: the assembly shifts a word by
	// loading it from up to three bytes lower.
	Words [1 + PairCodes]uint64
}

// NewPairs returns a table that allows nothing.
func NewPairs(fold bool) *Pairs {
	k := &Pairs{Drop: Capitals(fold)}
	for code := range PairCodes {
		k.Words[1+code] = 1<<(8*PairDepth) - 1
	}
	return k
}

// Code hashes a pair. Its lowest five bits are those of the first byte.
func (k *Pairs) Code(first, second byte) int {
	return (int(first&^byte(k.Drop)) + int(second&^byte(k.Drop))<<5) & (PairCodes - 1)
}

func pairBit(bucket, depth int) uint64 { return 1 << (8*(PairDepth-1-depth) + bucket) }

// Allow lets a bucket pass with a pair at a depth.
func (k *Pairs) Allow(bucket, depth, code int) { k.Words[1+code] &^= pairBit(bucket, depth) }

// Allows reports whether Allow has been called with these arguments.
func (k *Pairs) Allows(bucket, depth, code int) bool {
	return k.Words[1+code]&pairBit(bucket, depth) == 0
}

// FastPairs reports whether Pairs has assembly on this CPU.
func FastPairs() bool { return Fast || NEON }

// Find stores the positions below n that pass in out, ascending, and returns them.
func (k *Pairs) Find(out []uint32, text []byte, n int) []uint32 {
	check(out, text, n)
	switch {
	case Fast:
		return out[:findPairsAVX2(k, out, text, n)]
	case NEON:
		return trim(out[:findPairsNEON(k, out, text, n)], n)
	}
	return trim(out[:k.findPortable(out, text, n)], n)
}

// four returns the shifted words of the pairs at the first four bytes of text.
func (k *Pairs) four(text []byte) uint64 {
	const lanes = 0x00ff00ff
	w, words := Load(text, 0)&^k.Drop, &k.Words
	even, odd := w&lanes+w>>8&lanes<<5, w>>8&lanes+w>>16&lanes<<5
	return words[1+even%PairCodes] | words[1+odd%PairCodes]<<8 | words[1+even>>16%PairCodes]<<16 | words[1+odd>>16%PairCodes]<<24
}

func (k *Pairs) findPortable(out []uint32, text []byte, n int) (found int) {
	state := k.four(text)
	for p := 0; p < n; p += 4 {
		state = state>>32 | k.four(text[p+4:p+12])
		for alive := ^uint32(state); alive != 0; {
			shift := bits.TrailingZeros32(alive) &^ 7
			out[found] = uint32(p + shift/8)
			found++
			alive &^= 0xff << shift
		}
	}
	return found
}
