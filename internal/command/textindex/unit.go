package textindex

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/text/symbol"
	"github.com/strand/strand/suffix"
)

// Unit says what a symbol is: a byte, or else a UTF-8 character or a byte that
// is not part of one.
type Unit struct{ Bytes bool }

// StrayWarning is for a text that is read as characters, and is not UTF-8.
const StrayWarning = "some bytes are not UTF-8, and each counts as a symbol; give --encoding or --bytes"

// Skip returns the size in bytes of the first n symbols of data, or of all if
// there are fewer.
func (u Unit) Skip(data []byte, n int) int {
	if u.Bytes {
		return min(n, len(data))
	}
	size := 0
	for ; n > 0 && size < len(data); n-- {
		_, width := symbol.Decode(data[size:])
		size += width
	}
	return size
}

// Count returns the number of symbols in data, and whether one is a stray byte.
func (u Unit) Count(data []byte) (n int, stray bool) {
	if u.Narrow(data) {
		return len(data), false
	}
	if !utf8.Valid(data) {
		return utf8.RuneCount(data), true
	}
	for n = len(data); len(data) >= 8; data = data[8:] {
		word := binary.LittleEndian.Uint64(data)
		n -= bits.OnesCount64(word &^ (word << 1) & 0x8080808080808080) // the bytes 10xxxxxx
	}
	for _, c := range data {
		if !utf8.RuneStart(c) {
			n--
		}
	}
	return n, false
}

// Splits reports whether offset i lies inside a symbol of data.
func (u Unit) Splits(data []byte, i int) bool {
	if u.Bytes || i == len(data) || utf8.RuneStart(data[i]) {
		return false
	}
	for start := i - 1; start > i-utf8.UTFMax && start >= 0; start-- {
		if utf8.RuneStart(data[start]) {
			_, size := utf8.DecodeRune(data[start:])
			return start+size > i
		}
	}
	return false
}

// Narrow reports whether data can be indexed with a byte for each symbol, which
// takes less time and memory than a rune.
func (u Unit) Narrow(data []byte) bool { return u.Bytes || kernel.IsASCII(data) }

// AppendSymbols appends the symbols of data to dst. Characters are made bytes
// only for the index of an ASCII text, so one value can stand for all others.
func AppendSymbols[S suffix.Symbol](dst []S, data []byte, u Unit) []S {
	widest := utf8.MaxRune
	narrow := rune(S(widest)) != widest
	dst = slices.Grow(dst, len(data))
	for i := 0; i < len(data); {
		c, width := rune(data[i]), 1
		if c >= utf8.RuneSelf && !u.Bytes {
			if c, width = symbol.Decode(data[i:]); narrow {
				c = utf8.RuneSelf
			}
		}
		dst = append(dst, S(c))
		i += width
	}
	return dst
}
