package word

import (
	"testing"
	"unicode"
	"unicode/utf8"
)

func TestEveryCharacter(t *testing.T) {
	for r := range rune(unicode.MaxRune + 1) {
		text, want := utf8.AppendRune(nil, r), r == '_' || unicode.In(r, unicode.L, unicode.M, unicode.Nd)
		if after, before := After(text, 0), Before(text, len(text)); after != want || before != want {
			t.Fatalf("%U: After is %v and Before %v, want %v", r, after, before, want)
		}
	}
}
