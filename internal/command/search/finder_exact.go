package search

import (
	"context"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/scan"
)

// exact is the finder for fixed strings, of which it takes millions.
type exact struct{ *strand.Matcher }

// Exact returns the search for m's matches in plain text.
func Exact(m *strand.Matcher) *Search { return New(&exact{m}, m, Query{Options: m.Options()}) }

// Matcher returns the library's matcher if that alone gives the matches, and else nil.
func (s *Search) Matcher() *strand.Matcher {
	if s.exact == nil {
		return nil
	}
	return s.exact.Matcher
}

func (e *exact) Reach() int { return e.MaxMatchLen() }

func (e *exact) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		for m := range e.Matcher.All(text) {
			if !yield(Match{Pattern: m.Pattern, Start: m.Start, End: m.End}) {
				return
			}
		}
	}
}

func (e *exact) First(text []byte) (Match, bool) {
	m, ok := e.Matcher.First(text)
	return Match{Pattern: m.Pattern, Start: m.Start, End: m.End}, ok
}

func (e *exact) in(mode strand.Mode) *exact {
	m, _ := e.WithMode(mode) // which refuses only a mode that does not exist
	return &exact{m}
}

// crossesLines reports whether a pattern holds a line end, as one that the library saved may.
func (e *exact) crossesLines() bool {
	for id := range e.Len() {
		if strings.Contains(e.Pattern(id), "\n") {
			return true
		}
	}
	return false
}

// stream gives r the matches in c.long. c.text follows the stream.
func (e *exact) stream(c *chunk, r report) error {
	origin, lines := c.offset, &c.plain
	stream := e.NewStream(func(m strand.StreamMatch) error {
		base := c.offset - origin
		return r.take(c, Match{Pattern: m.Pattern, Start: int(m.Start - base), End: int(m.End - base)}, nil)
	})
	for {
		c.text = slices.Grow(c.text, scan.BlockSize)
		n, readErr := c.long.Read(c.text[len(c.text):][:scan.BlockSize])
		c.text = c.text[:len(c.text)+n]
		_, err := stream.Write(c.text[len(c.text)-n:])
		if err == nil && len(c.Out) > 0 {
			err = c.Flush()
		}
		switch {
		case err != nil:
			return err
		case readErr == io.EOF:
			return stream.Close()
		case readErr != nil:
			return readErr
		}
		if done := int(origin + stream.Settled() - c.offset); 2*done >= len(c.text) { // or long patterns would make the copying quadratic
			lines.line(done)
			c.text, c.offset, lines.at = c.text[:copy(c.text, c.text[done:])], c.offset+int64(done), 0
		}
	}
}

// count adds the matches of c to counts, or returns their total if counts is nil.
//
// It does not list them, as they may far outnumber the bytes. So it cannot tell
// which chunk owns each, and instead takes away the matches of the text that two
// chunks share. That also cancels any false match at a chunk's edge, as the
// shared text has the same edge.
func (e *exact) count(c *chunk, counts []int64) (int64, error) {
	if c.long != nil {
		return e.CountReader(context.Background(), c.long, counts)
	}
	shared := c.text[c.shared:]
	twice := e.Count(shared)
	if counts == nil {
		return int64(e.Count(c.text) - twice), nil
	}
	e.Counts(counts, c.text)
	if twice >= len(counts) {
		for id, n := range e.Counts(nil, shared) {
			counts[id] -= n
		}
	} else if twice > 0 {
		for m := range e.All(shared) {
			counts[m.Pattern]--
		}
	}
	return 0, nil
}
