// Package symbol cuts text into characters without losing the bytes that are
// not UTF-8.
package symbol

import (
	"unicode"
	"unicode/utf8"
)

// stray plus a byte that is not part of a character is a symbol of its own: a
// surrogate, which no character is.
const stray = 0xdc00

// Decode returns the first symbol of text, which is not empty, and its size.
// Different bytes never give the same symbol.
func Decode(text []byte) (c rune, size int) {
	if c, size = utf8.DecodeRune(text); size == 1 && c == utf8.RuneError {
		c = stray + rune(text[0])
	}
	return c, size
}

// Whole returns the length of text without a last character that more bytes
// could complete.
func Whole(text []byte) int {
	for i := len(text) - 1; i >= max(0, len(text)-utf8.UTFMax+1); i-- {
		if utf8.RuneStart(text[i]) && !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}

// LeastCase returns the least of the characters that c equals by simple case folding.
func LeastCase(c rune) rune {
	least := c
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		least = min(least, other)
	}
	return least
}

// FoldKey returns a string that is the same for texts that case folding makes equal.
func FoldKey(text string) string {
	key := make([]byte, 0, len(text))
	for text != "" {
		c, size := utf8.DecodeRuneInString(text)
		switch {
		case 'a' <= c && c <= 'z':
			key = append(key, byte(c)-'a'+'A')
		case size == 1: // which keeps a stray byte
			key = append(key, text[0])
		default:
			key = utf8.AppendRune(key, LeastCase(c))
		}
		text = text[size:]
	}
	return string(key)
}
