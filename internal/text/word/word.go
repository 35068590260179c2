// Package word tells whether a word character stands next to a position. Word
// characters are letters, marks, decimal digits and the underscore; bytes that
// are not UTF-8 are none.
package word

import (
	"sync"
	"unicode"
	"unicode/utf8"
)

var ascii = func() (is [256]bool) {
	for c := range rune(utf8.RuneSelf) {
		is[c] = c == '_' || unicode.In(c, categories...)
	}
	return is
}()

var categories = []*unicode.RangeTable{unicode.Letter, unicode.Digit, unicode.Mark}

// Bit sets of the word characters: those of two bytes, and those of the basic plane,
// where nearly all text lies. A search of the categories takes ten times as long.
var (
	twoBytes = [1 << 11 / 8]byte(bitSet(1 << 11))
	basic    = sync.OnceValue(func() []byte { return bitSet(1 << 16) })
)

func bitSet(limit int) []byte {
	set := make([]byte, limit/8)
	for _, category := range categories {
		for _, span := range category.R16 {
			for r := int(span.Lo); r <= int(span.Hi) && r < limit; r += int(span.Stride) {
				set[r/8] |= 1 << (r % 8)
			}
		}
	}
	return set
}

// IsPair reports whether two bytes are one character.
func IsPair(lead, last byte) bool { return uint(lead-0xc2)|uint(last^0x80)>>6<<8 < 0xe0-0xc2 }

// IsWordPair reports whether such a character is a word character.
func IsWordPair(lead, last byte) bool { return twoBytes[lead<<3|last>>3&7]>>(last%8)&1 != 0 }

// isWide reports whether a character beyond ASCII is a word character.
func isWide(r rune) bool {
	if r < 1<<16 {
		return basic()[uint16(r)/8]>>(uint16(r)%8)&1 != 0
	}
	return unicode.In(r, categories...)
}

// IsASCII reports whether c is a word character of ASCII.
func IsASCII(c byte) bool { return ascii[c] }

// Before reports whether text[:i] ends with a word character.
func Before(text []byte, i int) bool {
	if i == 0 {
		return false
	}
	if c := text[i-1]; c < utf8.RuneSelf {
		return ascii[c]
	}
	if i > 1 && IsPair(text[i-2], text[i-1]) {
		return IsWordPair(text[i-2], text[i-1])
	}
	r, _ := utf8.DecodeLastRune(text[:i])
	return isWide(r)
}

// After reports whether text[i:] starts with a word character.
func After(text []byte, i int) bool {
	if i == len(text) {
		return false
	}
	if c := text[i]; c < utf8.RuneSelf {
		return ascii[c]
	}
	if i+1 < len(text) && IsPair(text[i], text[i+1]) {
		return IsWordPair(text[i], text[i+1])
	}
	r, _ := utf8.DecodeRune(text[i:])
	return isWide(r)
}
