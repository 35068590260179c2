// Package textindex puts the suffix automaton to work on files: it finds the
// passages that two texts share, and describes the structure of one. Lengths
// count symbols, and places count bytes and lines.
package textindex

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/strand/strand/internal/text/symbol"
	"github.com/strand/strand/suffix"
)

// Options say how a text is indexed.
type Options struct {
	Bytes    bool            // a symbol is a byte, not a UTF-8 character
	Progress func(bytes int) // if not nil, is told of each piece that has been indexed
}

// Place is where a passage stands in a text.
type Place struct {
	Line       int64 // of its first symbol, from 1
	Start, End int64 // in bytes
}

// point is a position between two symbols: the bytes and the LFs before it.
type point struct{ offset, lines int64 }

// unit says what a symbol is.
type unit struct{ bytes bool }

// skip returns the size in bytes of the first n symbols of data, or of all if
// there are fewer.
func (u unit) skip(data []byte, n int) int {
	if u.bytes {
		return min(n, len(data))
	}
	size := 0
	for ; n > 0 && size < len(data); n-- {
		_, width := symbol.Decode(data[size:])
		size += width
	}
	return size
}

// past returns the point after data, which starts at p.
func (p point) past(data []byte) point {
	return point{p.offset + int64(len(data)), p.lines + int64(bytes.Count(data, []byte{'\n'}))}
}

// narrow reports whether data can be indexed with a byte for each symbol, which
// takes less time and memory than a rune.
func (u unit) narrow(data []byte) bool {
	return u.bytes || !slices.ContainsFunc(data, func(b byte) bool { return b >= utf8.RuneSelf })
}

// appendSymbols appends the symbols of data to dst. Characters are made bytes
// only for the index of an ASCII text, so one value can stand for all others.
func appendSymbols[S suffix.Symbol](dst []S, data []byte, u unit) []S {
	widest := utf8.MaxRune
	narrow := rune(S(widest)) != widest
	dst = slices.Grow(dst, len(data))
	for i := 0; i < len(data); {
		c, width := rune(data[i]), 1
		if c >= utf8.RuneSelf && !u.bytes {
			if c, width = symbol.Decode(data[i:]); narrow {
				c = utf8.RuneSelf
			}
		}
		dst = append(dst, S(c))
		i += width
	}
	return dst
}

// markSpacing trades a quarter of a byte per symbol for a short walk to any place.
const markSpacing = 64

// text finds the place of any of its symbols in O(1) time.
type text struct {
	unit
	data  []byte
	marks []point // before every markSpacing-th symbol
}

func newText(data []byte, u unit) text {
	t := text{unit: u, data: data, marks: make([]point, 1, len(data)/markSpacing+2)}
	for p := (point{}); len(data) > 0; {
		size := u.skip(data, markSpacing)
		p, data = p.past(data[:size]), data[size:]
		t.marks = append(t.marks, p)
	}
	return t
}

// point returns the point before symbol i.
func (t *text) point(i int) point {
	p := t.marks[i/markSpacing]
	rest := t.data[p.offset:]
	return p.past(rest[:t.skip(rest, i%markSpacing)])
}

// Passage is a piece of an indexed text.
type Passage struct {
	Place
	Length int    // in symbols
	Text   []byte // shares the memory of the indexed text
	unit   unit
}

// Head returns the first n symbols of the passage.
func (p Passage) Head(n int) []byte { return p.Text[:p.unit.skip(p.Text, n)] }

// passage returns the passage of a span, and the number of LFs in it.
func (t *text) passage(s suffix.Span) (p Passage, lines int64) {
	start, end := t.point(s.Start), t.point(s.End)
	place := Place{start.lines + 1, start.offset, end.offset}
	return Passage{place, s.Len(), t.data[start.offset:end.offset], t.unit}, end.lines - start.lines
}

// pieceLen is how much is read or indexed at a time: a pipe's capacity, and a
// few milliseconds of work between reports of progress.
const pieceLen = 64 << 10

// build returns the suffix automaton of the symbols of t.
func build[S suffix.Symbol](t *text, progress func(int)) (*suffix.Automaton[S], error) {
	automaton := new(suffix.Automaton[S])
	var symbols []S
	for data, pieces := t.data, 1; len(data) > 0; pieces++ {
		if pieces%checkEvery == 0 {
			if err := checkGrowth(automaton.Size(), len(t.data)-len(data), len(t.data)); err != nil {
				return nil, err
			}
		}
		size := t.skip(data, pieceLen)
		symbols, data = appendSymbols(symbols[:0], data[:size], t.unit), data[size:]
		if err := automaton.Append(symbols); err != nil {
			return nil, err
		}
		if progress != nil {
			progress(size)
		}
	}
	return automaton, nil
}
