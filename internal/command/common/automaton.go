package common

import (
	"github.com/strand/strand/internal/command/textindex"
	"github.com/strand/strand/suffix"
)

// An automaton is the suffix automaton of A, whichever type its symbols have.
type automaton func() walker

// A walker follows the longest match that ends at each symbol of a text. That
// cannot grow to the left, so it is maximal if the next is no longer.
type walker interface {
	// restart forgets what has been read.
	restart()
	// read goes on with text[from:], and appends the long matches that it finds
	// maximal. The last one is still open at the end of text.
	read(matches []match, text []byte, from int) []match
}

func buildAutomaton(t *textindex.Text, least int, progress func(int)) (automaton, error) {
	if t.IsNarrow() {
		return buildFor[byte](t, least, progress)
	}
	return buildFor[rune](t, least, progress)
}

func buildFor[S suffix.Symbol](t *textindex.Text, least int, progress func(int)) (automaton, error) {
	a, err := textindex.Build[S](t, progress)
	return func() walker { return &cursor[S]{Cursor: *a.Cursor(), automaton: a, text: t, least: least} }, err
}

type cursor[S suffix.Symbol] struct {
	suffix.Cursor[S]
	automaton *suffix.Automaton[S]
	text      *textindex.Text
	least     int
	last      suffix.Span
	symbols   []S
}

func (c *cursor[S]) restart() { c.Cursor, c.last = *c.automaton.Cursor(), suffix.Span{} }

// pieceLen bounds the bytes that are turned into symbols at a time.
const pieceLen = 16 << 10

func (c *cursor[S]) read(matches []match, text []byte, from int) []match {
	for from < len(text) {
		to := from + min(pieceLen, len(text)-from)
		for c.text.Splits(text, to) {
			to++
		}
		c.symbols = textindex.AppendSymbols(c.symbols[:0], text[from:to], c.text.Unit)
		unit := textindex.Unit{Bytes: len(c.symbols) == to-from}
		passed := 0 // the symbols of the piece before from
		for i, span := range c.Steps(c.symbols) {
			if length := c.last.Len(); length >= c.least && span.Len() <= length {
				from, passed = from+unit.Skip(text[from:to], i-passed), i
				matches = append(matches, c.match(from))
			}
			c.last = span
		}
		from = to
	}
	if c.last.Len() >= c.least {
		matches = append(matches, c.match(len(text)))
	}
	return matches
}

// match returns the last match, which ends at end. Its start may have streamed
// by, but the copy in A tells how far back.
func (c *cursor[S]) match(end int) match {
	a := c.text.Offset(c.last.Start)
	return match{end - (c.text.Offset(c.last.End) - a), end, a}
}
