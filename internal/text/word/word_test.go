package word

import (
	"testing"
	"unicode"
	"unicode/utf8"
)

func isWord(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.M, unicode.Nd) }

func TestEveryTwoBytes(t *testing.T) {
	for pair := range 1 << 16 {
		text := []byte{byte(pair >> 8), byte(pair)}
		first, _ := utf8.DecodeRune(text)
		last, _ := utf8.DecodeLastRune(text)
		if After(text, 0) != isWord(first) || Before(text, 2) != isWord(last) {
			t.Fatalf("%q: After is %v and Before %v", text, After(text, 0), Before(text, 2))
		}
	}
}

func TestEveryCharacter(t *testing.T) {
	for r := range rune(unicode.MaxRune + 1) {
		text, want := utf8.AppendRune(nil, r), isWord(r)
		if after, before := After(text, 0), Before(text, len(text)); after != want || before != want {
			t.Fatalf("%U: After is %v and Before %v, want %v", r, after, before, want)
		}
	}
}
