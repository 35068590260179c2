package token

import (
	"math/bits"
	"unicode"
	"unicode/utf8"
)

// Name is a whole run of letters, digits, '-', '_' and '.', less the dots at
// its ends. Letters and digits are those of Unicode, with their marks.
type Name struct {
	Span
	Wide bool // false only if the name is all ASCII
}

// Names appends the names of the text to out, in order. Unless dotless is set,
// it may leave out those that hold no dot.
func (t *Text) Names(out []Name, dotless bool) []Name {
	var every, lastDots, carry uint64
	if dotless {
		every = ^uint64(0)
	}
	wideEnd := 0 // no byte from here to the current word's end is wide
	for w := range t.marks {
		m := &t.marks[w]
		if m[wide] != 0 {
			wideEnd = w*stride + bits.Len64(m[wide])
		}
		var ends uint64
		ends, carry = through((shifted(m[dot], lastDots, 1)|every)&m[name]&^m[dot], m[name], carry)
		lastDots = m[dot]
		for ; ends != 0; ends &= ends - 1 {
			end := w*stride + bits.TrailingZeros64(ends)
			start := t.runStart(name, end)
			if escapeEnds(t.bytes, start+2) {
				start += 2
			}
			if start < wideEnd {
				out = appendWide(out, t.bytes[:end], start)
			} else {
				out = appendTrimmed(out, t.bytes, Name{Span{start, end}, false})
			}
		}
	}
	return out
}

func appendTrimmed(out []Name, text []byte, n Name) []Name {
	for n.Start < n.End && text[n.Start] == '.' {
		n.Start++
	}
	if n.Start == n.End {
		return out
	}
	for text[n.End-1] == '.' {
		n.End--
	}
	return append(out, n)
}

// appendWide appends the names in text[start:], a run of name bytes in which
// some wide ones may be no letters.
func appendWide(out []Name, text []byte, start int) []Name {
	isWide := false
	for i := start; i < len(text); {
		if text[i] < utf8.RuneSelf {
			i++
			continue
		}
		c, size := utf8.DecodeRune(text[i:])
		if InName(c) {
			isWide = true
		} else {
			out = appendTrimmed(out, text, Name{Span{start, i}, isWide})
			start, isWide = i+size, false
		}
		i += size
	}
	return appendTrimmed(out, text, Name{Span{start, len(text)}, isWide})
}

// InName reports whether c can be part of a name.
func InName(c rune) bool {
	if c < utf8.RuneSelf {
		return is(name, byte(c))
	}
	return unicode.IsLetter(c) || unicode.IsMark(c) || unicode.IsDigit(c)
}

// AppendFolded appends a form of the name that all its cases share, and in
// which ASCII letters are small.
func AppendFolded(out, name []byte) []byte {
	for len(name) > 0 {
		c, size := utf8.DecodeRune(name)
		least := c
		if c >= utf8.RuneSelf {
			for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
				least = min(least, other)
			}
		}
		if 'A' <= least && least <= 'Z' {
			least += 'a' - 'A'
		}
		out, name = utf8.AppendRune(out, least), name[size:]
	}
	return out
}
