// Package word tells whether a word character stands next to a position. Word
// characters are letters, marks, decimal digits and the underscore; bytes that
// are not UTF-8 are none.
package word

import (
	"unicode"
	"unicode/utf8"
)

var ascii = func() (is [utf8.RuneSelf]bool) {
	for c := range is {
		is[c] = isWord(rune(c))
	}
	return is
}()

func isWord(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// Before reports whether text[:i] ends with a word character.
func Before(text []byte, i int) bool {
	if i == 0 {
		return false
	}
	if c := text[i-1]; c < utf8.RuneSelf {
		return ascii[c]
	}
	r, _ := utf8.DecodeLastRune(text[:i])
	return isWord(r)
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
	return isWord(r)
}
