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

// basic has a bit for each character of the basic plane, where nearly all text
// lies. A search of the categories takes ten times as long as a look at it.
var basic = sync.OnceValue(func() *[1 << 16 / 8]byte {
	var is [1 << 16 / 8]byte
	for _, category := range categories {
		for _, span := range category.R16 {
			for r := int(span.Lo); r <= int(span.Hi); r += int(span.Stride) {
				is[r/8] |= 1 << (r % 8)
			}
		}
	}
	return &is
})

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
	r, _ := utf8.DecodeRune(text[i:])
	return isWide(r)
}
