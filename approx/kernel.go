package approx

import (
	"encoding/binary"
	"math/bits"
)

const (
	// groupLen is how many alignments the kernel scores at once: a byte each
	// in half of the sixteen vector registers.
	groupLen = 256
	// maxScore is the most that a byte can count.
	maxScore = 255

	lowBits  = 0x0101010101010101
	highBits = 0x8080808080808080
)

// A term scores one for each alignment that has a given code at a given offset.
type term = uint64

func newTerm(offset int, code uint32) term { return term(byte(code))<<32 | term(offset) }
func termOffset(t term) int                { return int(uint32(t)) }

// A group holds the scores of groupLen consecutive alignments.
type group struct {
	scores [groupLen]byte
	passed [groupLen / 64]uint64 // a bit for each score that is high enough
}

// scanGo is the portable twin of the assembly. It scores the alignments from 0 to
// n > 0 of text, in whole groups, and stops at the first group with a score of
// at least need. It returns where that group starts, or at least n if there is
// none. There must be a term, and no score may exceed maxScore.
func scanGo(text []byte, n int, terms []term, need byte, g *group) int {
	at := 0
	for ; at < n; at += groupLen {
		var sums [groupLen / 8]uint64
		for _, t := range terms {
			from, code := (*[groupLen]byte)(text[at+termOffset(t):]), t>>32*lowBits
			for i := range sums {
				sums[i] += (nonZero(binary.LittleEndian.Uint64(from[8*i:])^code) ^ highBits) >> 7
			}
		}
		g.passed = [len(g.passed)]uint64{}
		for i, sum := range sums {
			binary.LittleEndian.PutUint64(g.scores[8*i:], sum)
			// The product gathers the eight high bits in its top byte.
			g.passed[i/8] |= atLeast(sum, uint64(need)*lowBits) * 0x0002040810204081 >> 56 << (i % 8 * 8)
		}
		if g.passed != [len(g.passed)]uint64{} {
			break
		}
	}
	return at
}

// nonZero returns the high bit of each byte of x that is not zero.
func nonZero(x uint64) uint64 { return (x&^highBits + (highBits - lowBits) | x) & highBits }

// atLeast returns the high bit of each byte of x that is not below that of y.
func atLeast(x, y uint64) uint64 {
	low := x | highBits - y&^highBits // compares the low seven bits
	return (x&^y | low&^(x^y)) & highBits
}

// differ counts the places where a and b differ, and may stop once there are
// more than k. It also returns how many places it compared.
func differ(a, b []byte, k int) (count, compared int) {
	i := 0
	for ; i+8 <= len(a) && count <= k; i += 8 {
		count += bits.OnesCount64(nonZero(binary.LittleEndian.Uint64(a[i:]) ^ binary.LittleEndian.Uint64(b[i:])))
	}
	for ; i < len(a) && count <= k; i++ {
		if a[i] != b[i] {
			count++
		}
	}
	return count, i
}
