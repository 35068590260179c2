package kernel

import (
	"math/bits"
	"slices"
)

// Teddy is a test of fingerprints. Patterns are sorted into buckets, eight to a
// group and one bit each. A probe looks up a byte of the text in a table of the
// buckets that allow it there, and a position passes if all probes allow one
// bucket. A vector instruction makes 16 to 64 look-ups.
type Teddy struct {
	Tables []Table // for each group, one for each probe
	// Matrix is the hash of SixBits: bit i of the hash of c is the parity of c
	// and byte 7-i of Matrix.
	Matrix uint64
	Shape
}

// A Table holds the buckets of a group that each cell allows. A byte is allowed
// if all its cells are.
type Table [64]byte

// Shape says what a Teddy looks at: probe i takes the byte i×Step after a position.
type Shape struct {
	Probes, Step uint8
	View         View
}

// A View is a way to give each byte its cells.
type View uint8

const (
	BothNibbles View = iota // a cell from 0 for the low half, and one from 16 for the high half
	LowNibble               // the low half alone, which is what tells letters apart
	SixBits                 // a cell for each value of a hash; only AVX-512 has a kernel
)

// Width is [BytesWidth] for a Teddy with this view.
func (v View) Width() int {
	switch {
	case v == SixBits && Wide:
		return 64
	case v != SixBits && Fast:
		return 32
	case v != SixBits && NEON:
		return 16
	}
	return 0
}

// Limits of a Teddy.
const (
	Buckets   = 8 // in a group, and in Pairs
	MaxGroups = 8
	MaxProbes = 6
	MaxStep   = 3
)

// ProbeCounts lists the numbers of probes that each view has a kernel for.
var ProbeCounts = [...][]uint8{BothNibbles: {4, 3, 2, 1}, LowNibble: {6, 4}, SixBits: {6, 4, 3, 2, 1}}

// Valid reports whether all look-ups stay in bounds.
func (k *Teddy) Valid() bool {
	return k.View <= SixBits && slices.Contains(ProbeCounts[k.View], k.Probes) && k.Step <= MaxStep &&
		len(k.Tables) > 0 && len(k.Tables)%int(k.Probes) == 0 && k.Groups() <= MaxGroups
}

// Groups returns the number of groups.
func (k *Teddy) Groups() int { return len(k.Tables) / int(k.Probes) }

// Cells returns the two cells of c, which are the same if it has only one.
func (k *Teddy) Cells(c byte) (first, second uint8) {
	switch k.View {
	case BothNibbles:
		return c & 15, 16 + c>>4
	case LowNibble:
		return c & 15, c & 15
	}
	for i := range 6 {
		first |= uint8(bits.OnesCount8(c&uint8(k.Matrix>>(56-8*i)))&1) << i
	}
	return first, first
}

// Allow lets a bucket pass a probe with a set of cells.
func (k *Teddy) Allow(bucket, probe int, cells uint64) {
	table := &k.Tables[bucket/Buckets*int(k.Probes)+probe]
	for ; cells != 0; cells &= cells - 1 {
		table[bits.TrailingZeros64(cells)] |= 1 << (bucket % Buckets)
	}
}

// Find stores the positions below n that pass in out, ascending, and returns them.
func (k *Teddy) Find(out []uint32, text []byte, n int) []uint32 {
	check(out, text, n)
	switch {
	case k.View == SixBits && Wide:
		return out[:findHashedAVX512(k, out, text, n)]
	case k.View != SixBits && Fast:
		return out[:findNibblesAVX2(k, out, text, n)]
	case k.View != SixBits && NEON:
		return trim(out[:findNibblesNEON(k, out, text, n)], n)
	}
	return out[:k.findPortable(out, text, n)]
}

func (k *Teddy) findPortable(out []uint32, text []byte, n int) (found int) {
	probes, step := int(k.Probes), int(k.Step)
	for p := range n {
		var buckets byte
		for group := 0; group < len(k.Tables) && buckets == 0; group += probes {
			buckets = 0xff
			for i := 0; i < probes && buckets != 0; i++ {
				first, second := k.Cells(text[p+i*step])
				buckets &= k.Tables[group+i][first] & k.Tables[group+i][second]
			}
		}
		if buckets != 0 {
			out[found] = uint32(p)
			found++
		}
	}
	return found
}
