package grep

import (
	"unicode/utf8"

	"github.com/strand/strand/internal/text/word"
)

// This file has the two cases of -w that the matcher does not cover: the empty
// pattern, and the C locale, in which only ASCII makes words.

// matchesEmpty reports whether the empty pattern matches line.
func (s *selector) matchesEmpty(line []byte) bool {
	if s.wholeLine {
		return s.isLineEnd(line)
	}
	if !s.words {
		return true
	}
	for i := 0; i < len(line); {
		if !word.Before(line, i) && !word.After(line, i) {
			return true
		}
		_, size := utf8.DecodeRune(line[i:])
		if s.asciiWords && line[i] >= utf8.RuneSelf {
			size = 2 // see hideLetters
		}
		i += size
	}
	return !word.Before(line, len(line))
}

// hideLetters spells each byte outside ASCII as two bytes that are not UTF-8, and
// so make no word. The first is never a second, so matches stay as they were.
func hideLetters(text []byte) []byte {
	var hidden []byte
	done := 0
	for i, c := range text {
		if c >= utf8.RuneSelf {
			hidden, done = append(append(hidden, text[done:i]...), 0xFE|c>>6, 0x80|c&0x3F), i+1
		}
	}
	if hidden == nil {
		return text
	}
	return append(hidden, text[done:]...)
}

// hideLettersFrom returns what stands in for the arguments of matching.
func hideLettersFrom(text []byte, found visit) ([]byte, visit) {
	hidden, back := hideLetters(text), unhider{text: text}
	if len(hidden) == len(text) {
		return text, found
	}
	return hidden, func(at, next int) bool { return found(back.offset(at), back.offset(next)) }
}

// An unhider turns rising offsets in hideLetters(text) into offsets in text.
// Without a text it leaves them as they are.
type unhider struct {
	text       []byte
	at, hidden int
}

func (u *unhider) offset(hidden int) int {
	if u.text == nil {
		return hidden
	}
	for ; u.hidden < hidden; u.at++ {
		u.hidden += 1 + int(u.text[u.at]>>7)
	}
	return u.at
}
