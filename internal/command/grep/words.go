package grep

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/strand/strand"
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
	afterWord := false
	for len(line) > 0 {
		r, n := rune(line[0]), 1
		if !s.asciiWords {
			r, n = utf8.DecodeRune(line)
		}
		word := isWordByte(line[0]) || n > 1 && unicode.In(r, unicode.L, unicode.M, unicode.Nd)
		if !word && !afterWord {
			return true
		}
		afterWord, line = word, line[n:]
	}
	return !afterWord
}

func isWordByte(c byte) bool { return c|0x20-'a' < 26 || c-'0' < 10 || c == '_' }

func isASCIIWord(text []byte, start, end int) bool {
	return (start == 0 || !isWordByte(text[start-1])) && (end == len(text) || !isWordByte(text[end]))
}

func (s *selector) hasASCIIWord(line []byte) bool {
	for m := range s.lines.All(line) {
		if isASCIIWord(line, m.Start, m.End) {
			return true
		}
	}
	return false
}

// asciiWordMatches is matches for the C locale: the test comes before the selection.
func (s *selector) asciiWordMatches(line []byte, yield func(start, end int) bool) {
	var words []strand.Match
	for m := range s.lines.All(line) {
		if isASCIIWord(line, m.Start, m.End) {
			words = append(words, m)
		}
	}
	slices.SortFunc(words, func(a, b strand.Match) int { return cmp.Or(a.Start-b.Start, b.End-a.End) })
	pos := 0
	for _, m := range words {
		if m.Start >= pos {
			if !yield(m.Start, m.End) {
				return
			}
			pos = m.End
		}
	}
}
