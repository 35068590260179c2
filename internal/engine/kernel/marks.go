package kernel

import (
	"encoding/binary"
	"math/bits"
)

// Marks is a set of q-grams that also tells where in a run of MaxStride grams
// each may stand. Its words are read as bytes, lowest first. A gram's hash
// chooses two bytes in one cache line, and the gram sets the bit of its place in both.
type Marks Grams

// markLine is the size of a cache line.
const markLine = 64

// addAhead is how many hashes early the assembly asks for a gram's cache line.
const addAhead = 32

// Valid reports whether Words has a size that keeps all look-ups in bounds.
func (m *Marks) Valid() bool { return (*Grams)(m).Valid() && 8*len(m.Words) >= markLine }

func (m *Marks) shift() uint { return (*Grams)(m).shift() - 3 }

// markBytes returns the two bytes of the gram with hash h.
func markBytes(h uint64, shift uint) (first, second uint64) {
	first = h >> (shift & 63)
	return first, first ^ h>>firstBit%markLine
}

// AddRuns adds the grams with these hashes, which come in runs of MaxStride.
// The last gram of a run has place 0.
func (m *Marks) AddRuns(hashes []uint64) {
	if n := (len(hashes) - addAhead) / MaxStride * MaxStride; Fast && n > 0 {
		addRunsAVX2(m, hashes[:n], m.shift())
		hashes = hashes[n:]
	}
	m.addRunsPortable(hashes)
}

func (m *Marks) addRunsPortable(hashes []uint64) {
	words, shift := m.Words, m.shift()
	for i, h := range hashes {
		first, second := markBytes(h, shift)
		place := ^uint64(i) % MaxStride
		words[first/8] |= 1 << (first%8*8 + place)
		words[second/8] |= 1 << (second%8*8 + place)
	}
}

// Places returns a bit for each place that the gram with hash h may have.
func (m *Marks) Places(h uint64) byte { return places(m.Words, h, m.shift()) }

func places(words []uint64, h uint64, shift uint) byte {
	first, second := markBytes(h, shift)
	return byte(words[first/8] >> (first % 8 * 8) & (words[second/8] >> (second % 8 * 8)))
}

// Find stores in out the positions at which a run of grams may start, ascending,
// and returns them. It tests the last gram of each MaxStride positions.
func (m *Marks) Find(out []uint32, text []byte, n int) []uint32 {
	check(out, text, n)
	bitmap := asBytes(out[n+Pad:])[:(n+63)/64*8]
	m.Mark(bitmap, text[MaxStride-1:])
	out, _ = Ones(out[:n+Pad], bitmap, 0)
	return trim(out, n)
}

// Mark stores in out[i] the places of the gram at text[i*MaxStride]. out must
// have a positive multiple of eight bytes.
func (m *Marks) Mark(out, text []byte) {
	_, _ = out[(len(out)-1)|7], text[len(out)*MaxStride+MaxWidth]
	switch shift := m.shift(); {
	case !Fast:
		m.markPortable(out, text)
	case m.Hash.Narrow():
		markNarrowAVX2(m, out, text, shift)
	case m.Hash.Drop[0] == 0:
		markWholeAVX2(m, out, text, shift)
	default:
		markWideAVX2(m, out, text, shift)
	}
}

func (m *Marks) markPortable(out, text []byte) {
	words, shift := m.Words, m.shift()
	for i := range out {
		out[i] = places(words, m.Hash.Sum(text[i*MaxStride:][:MaxWidth]), shift)
	}
}

// Ones lists the set bits of bitmap from byte from on, eight bytes at a time,
// for as long as out has room for 64 more. It returns them, and the next byte.
func Ones(out []uint32, bitmap []byte, from int) (ones []uint32, next int) {
	var found int
	if _ = bitmap[from:]; Fast {
		found, next = onesAVX2(out, bitmap, from, &bitPlaces)
	} else {
		found, next = onesPortable(out, bitmap, from)
	}
	return out[:found], next
}

func onesPortable(out []uint32, bitmap []byte, from int) (found, next int) {
	for next = from; next+8 <= len(bitmap) && found+64 <= len(out); next += 8 {
		for w := binary.LittleEndian.Uint64(bitmap[next:]); w != 0; w &= w - 1 {
			out[found] = uint32(8*next + bits.TrailingZeros64(w))
			found++
		}
	}
	return found, next
}

// bitPlaces lists the set bits of each byte.
var bitPlaces = func() (table [256][8]byte) {
	for b := range table {
		for i, rest := 0, uint8(b); rest != 0; i, rest = i+1, rest&(rest-1) {
			table[b][i] = byte(bits.TrailingZeros8(rest))
		}
	}
	return table
}()
