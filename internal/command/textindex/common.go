package textindex

import (
	"io"

	"github.com/strand/strand/internal/text/symbol"
	"github.com/strand/strand/suffix"
)

// Shared is a maximal shared passage: a piece of a second text that stands in
// the indexed one, and would not with one more symbol at either end.
type Shared struct {
	Passage       // its first occurrence in the indexed text
	Other   Place // in the second text
}

// Coverage says how much of a second text the shared passages cover.
type Coverage struct {
	Passages int64
	Covered  int64 // symbols in at least one passage
	Symbols  int64 // of the whole text
}

// Share returns the covered part, from 0 to 1.
func (c Coverage) Share() float64 { return float64(c.Covered) / float64(max(1, c.Symbols)) }

// Index is a text prepared for comparison. It is safe for concurrent use.
type Index interface {
	// Common reads other to its end, in constant memory, and calls found for each
	// shared passage of at least minLen symbols, in order. Passages may overlap.
	// It stops at the first error from other or found.
	Common(other io.Reader, minLen int, found func(Shared) error) (Coverage, error)
}

// New indexes data, which must not change afterwards.
func New(data []byte, opts Options) (Index, error) {
	if err := (unit{opts.Bytes}).checkFits(data, 0); err != nil {
		return nil, err
	}
	t := newText(data, unit{opts.Bytes})
	if t.narrow(data) {
		return newIndex[byte](t, opts)
	}
	return newIndex[rune](t, opts)
}

type index[S suffix.Symbol] struct {
	text
	automaton *suffix.Automaton[S]
}

func newIndex[S suffix.Symbol](t text, opts Options) (Index, error) {
	automaton, err := build[S](&t, opts.Progress)
	if err != nil {
		return nil, err
	}
	return &index[S]{t, automaton}, nil
}

func (x *index[S]) Common(other io.Reader, minLen int, found func(Shared) error) (Coverage, error) {
	c := comparison[S]{index: x, cursor: x.automaton.Cursor(), minLen: max(1, minLen), found: found}
	buffer, held := make([]byte, pieceLen), 0
	for {
		n, readErr := other.Read(buffer[held:])
		data := buffer[:held+n]
		whole := len(data)
		if readErr != io.EOF && !x.bytes {
			whole = symbol.Whole(data)
		}
		if err := c.feed(data[:whole]); err != nil {
			return c.Coverage, err
		}
		if readErr == io.EOF {
			err := c.report(c.Symbols)
			return c.Coverage, err
		} else if readErr != nil {
			return c.Coverage, readErr
		}
		held = copy(buffer, data[whole:])
	}
}

// comparison follows the longest match that ends at each symbol of the second
// text. That cannot grow to the left, so it is maximal if the next is no longer.
type comparison[S suffix.Symbol] struct {
	Coverage
	index  *index[S]
	cursor *suffix.Cursor[S]
	minLen int
	found  func(Shared) error

	symbols    []S
	match      suffix.Span
	at         point // in the second text; brought up to date only when needed
	coveredEnd int64 // of the last passage, in symbols
}

// feed reads the next piece of the second text, which ends between symbols.
func (c *comparison[S]) feed(data []byte) error {
	c.symbols = appendSymbols(c.symbols[:0], data, c.index.unit)
	passed := 0 // symbols of the piece before c.at
	for i, match := range c.cursor.Steps(c.symbols) {
		if length := c.match.Len(); length >= c.minLen && match.Len() <= length {
			size := c.index.skip(data, i-passed)
			c.at, data, passed = c.at.past(data[:size]), data[size:], i
			if err := c.report(c.Symbols + int64(i)); err != nil {
				return err
			}
		}
		c.match = match
	}
	c.at = c.at.past(data)
	c.Symbols += int64(len(c.symbols))
	return nil
}

// report passes on the match, if it is long enough. It ends at c.at, after end
// symbols. Its start has streamed by, but the indexed copy tells how far back.
func (c *comparison[S]) report(end int64) error {
	if c.match.Len() < c.minLen {
		return nil
	}
	p, lines := c.index.passage(c.match)
	c.Passages++
	c.Covered += min(int64(p.Length), end-c.coveredEnd)
	c.coveredEnd = end
	return c.found(Shared{p, Place{c.at.lines - lines + 1, c.at.offset - int64(len(p.Text)), c.at.offset}})
}
