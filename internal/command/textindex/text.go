// Package textindex has what common and analyze share: a text that is cut into
// symbols, the places in it, and its suffix automaton. Lengths count symbols,
// and places count bytes and lines.
package textindex

import (
	"bytes"
	"sort"

	"github.com/strand/strand/suffix"
)

// Options say how a text is indexed.
type Options struct {
	Unit
	Progress func(bytes int) // if not nil, is told of each piece that has been indexed
}

// markSpacing trades an eighth of a byte per symbol for a short walk to any place.
const markSpacing = 64

// A mark is a position between two symbols: the bytes and the LFs before it.
type mark struct{ offset, lines int32 }

// Text converts between the symbols, bytes and lines of up to [suffix.MaxLen] bytes.
type Text struct {
	Unit
	Data   []byte
	narrow bool
	marks  []mark // before every markSpacing-th symbol
}

// NewText takes linear time. data must not change afterwards.
func NewText(data []byte, u Unit) *Text {
	t := &Text{Unit: u, Data: data, narrow: u.Narrow(data), marks: make([]mark, 1, len(data)/markSpacing+2)}
	for m, walk := (mark{}), (Unit{t.narrow}); len(data) > 0; {
		size := walk.Skip(data, markSpacing)
		m, data = mark{m.offset + int32(size), m.lines + int32(Lines(data[:size]))}, data[size:]
		t.marks = append(t.marks, m)
	}
	return t
}

// Lines returns the number of LFs in data.
func Lines(data []byte) int { return bytes.Count(data, []byte{'\n'}) }

// IsNarrow reports whether each symbol is one byte.
func (t *Text) IsNarrow() bool { return t.narrow }

// Offset returns where symbol i starts.
func (t *Text) Offset(i int) int {
	if t.narrow {
		return i
	}
	offset := int(t.marks[i/markSpacing].offset)
	return offset + t.Skip(t.Data[offset:], i%markSpacing)
}

// Before returns the number of symbols and of LFs before an offset that splits no symbol.
func (t *Text) Before(offset int) (symbols, lines int) {
	i := offset / markSpacing
	if !t.narrow {
		i = max(0, sort.Search(len(t.marks), func(i int) bool { return int(t.marks[i].offset) >= offset })-1)
	}
	rest := t.Data[t.marks[i].offset:offset]
	n, _ := Unit{t.narrow}.Count(rest)
	return i*markSpacing + n, int(t.marks[i].lines) + Lines(rest)
}

// pieceLen is how much is indexed at a time: a few milliseconds of work between
// reports of progress.
const pieceLen = 64 << 10

// Build returns the suffix automaton of the symbols of t. S may be byte if t is narrow.
func Build[S suffix.Symbol](t *Text, progress func(int)) (*suffix.Automaton[S], error) {
	automaton := new(suffix.Automaton[S])
	var symbols []S
	for data, pieces := t.Data, 1; len(data) > 0; pieces++ {
		if pieces%checkEvery == 0 {
			if err := checkGrowth(automaton.Size(), len(t.Data)-len(data), len(t.Data)); err != nil {
				return nil, err
			}
		}
		size := Unit{t.narrow}.Skip(data, pieceLen)
		symbols, data = AppendSymbols(symbols[:0], data[:size], t.Unit), data[size:]
		if err := automaton.Append(symbols); err != nil {
			return nil, err
		}
		if progress != nil {
			progress(size)
		}
	}
	return automaton, nil
}
