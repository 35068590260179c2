package approx

import "encoding/binary"

const (
	// siftLen is how many bytes of a plane the kernels take at once: one vector.
	siftLen = groupLen / 8
	// sieveTerms is how many terms the kernel adds in one round.
	sieveTerms = 4
	// maxSieveK is the most that a counter holds.
	maxSieveK = 1<<len(counter{}) - 1
)

// A counter holds 64 numbers: word i has bit i of each.
type counter [4]uint64

// newCounter returns numbers that overflow when more than k is added to them.
func newCounter(k int) (c counter) {
	for i := range c {
		c[i] = -uint64((maxSieveK - k) >> i & 1)
	}
	return c
}

// unmarkGo is the portable twin of the assembly. It sets the bits of fill in each
// plane[i], and then clears its bit r if codes[r*row+i] is code. The plane's
// length must be a positive multiple of siftLen.
func unmarkGo(plane, codes []byte, row int, code, fill byte) {
	for i := 0; i < len(plane); i += 8 {
		var differs uint64
		for r := range 8 {
			differs = differs>>1 | nonZero(binary.LittleEndian.Uint64(codes[r*row+i:])^uint64(code)*lowBits)
		}
		binary.LittleEndian.PutUint64(plane[i:], (binary.LittleEndian.Uint64(plane[i:])|uint64(fill)*lowBits)&differs)
	}
}

// siftGo is the portable twin of the assembly. For each bit of the bytes from 0 to
// n > 0, it adds to bias that bit of the byte at each term's offset from there.
// It stops at the first siftLen bytes in which a sum does not overflow, sets
// those bits of passed, and returns where they start, or at least n if there
// are none. The number of terms must be a positive multiple of sieveTerms.
func siftGo(planes []byte, n int, terms []uint32, bias *counter, passed *[siftLen / 8]uint64) int {
	at := 0
	for ; at < n; at += siftLen {
		for i := range passed {
			from := planes[at+8*i:]
			ones, twos, fours, eights, over := bias[0], bias[1], bias[2], bias[3], uint64(0)
			for t := terms; len(t) >= sieveTerms; t = t[sieveTerms:] {
				var a, b, carry uint64
				a, ones = addBits(binary.LittleEndian.Uint64(from[t[0]:]), binary.LittleEndian.Uint64(from[t[1]:]), ones)
				b, ones = addBits(binary.LittleEndian.Uint64(from[t[2]:]), binary.LittleEndian.Uint64(from[t[3]:]), ones)
				carry, twos = addBits(a, b, twos)
				carry, fours = carry&fours, carry^fours
				over, eights = over|carry&eights, carry^eights
			}
			passed[i] = ^over
		}
		if *passed != [len(passed)]uint64{} {
			break
		}
	}
	return at
}

// addBits is 64 full adders.
func addBits(a, b, c uint64) (carry, sum uint64) { return a&b | (a^b)&c, a ^ b ^ c }
