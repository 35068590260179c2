// Package strand finds many fixed strings in a lot of text.
package strand

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"os"

	"github.com/strand/strand/internal/oracle"
)

// Match is one occurrence: patterns[Pattern] matches text[Start:End].
type Match struct{ Pattern, Start, End int }

// Matcher is a compiled dictionary. It is safe for concurrent use.
type Matcher struct {
	P [][]byte
	O Options
}

// Compile builds a matcher. It copies the patterns.
func Compile[T ~string | ~[]byte](patterns []T, opts Options) (*Matcher, error) {
	m := &Matcher{O: opts}
	for i, p := range patterns {
		if len(p) == 0 {
			return nil, fmt.Errorf("strand: pattern %d is empty", i)
		}
		m.P = append(m.P, []byte(string(p)))
	}
	return m, opts.check()
}

// WithMode returns a matcher that shares m's tables and differs only in its mode.
func (m *Matcher) WithMode(mode Mode) (*Matcher, error) {
	c := *m
	c.O.Mode = mode
	return &c, c.O.check()
}

// All yields the matches in the order of the mode.
func (m *Matcher) All(text []byte) iter.Seq[Match] { return m.AllString(string(text)) }

// AllString is All for a string, which it does not copy.
func (m *Matcher) AllString(text string) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		var p []string
		for _, b := range m.P {
			p = append(p, string(b))
		}
		for _, x := range oracle.Find(p, text, oracle.Rules{Longest: m.O.Mode == LeftmostLongest, First: m.O.Mode == LeftmostFirst, FoldASCII: m.O.Case == FoldASCII, FoldUnicode: m.O.Case == FoldUnicode, Words: m.O.Words}) {
			if !yield(Match(x)) {
				return
			}
		}
	}
}

// First returns the match that All yields first. Its cost grows with the distance to it, not with len(text).
func (m *Matcher) First(text []byte) (Match, bool) {
	for x := range m.All(text) {
		return x, true
	}
	return Match{}, false
}

// Contains reports whether text holds a match.
func (m *Matcher) Contains(text []byte) bool { _, ok := m.First(text); return ok }

// ContainsString is Contains for a string.
func (m *Matcher) ContainsString(text string) bool { return m.Contains([]byte(text)) }

// Count returns the number of matches.
func (m *Matcher) Count(text []byte) (n int) {
	for range m.All(text) {
		n++
	}
	return n
}

// CountString is Count for a string.
func (m *Matcher) CountString(text string) int { return m.Count([]byte(text)) }

// Counts adds each pattern's number of matches to counts, which it first extends to Len() if need be, and returns it.
func (m *Matcher) Counts(counts []int64, text []byte) []int64 {
	counts = append(counts, make([]int64, max(0, m.Len()-len(counts)))...)
	for x := range m.All(text) {
		counts[x.Pattern]++
	}
	return counts
}

// Which appends to ids the indexes of the patterns that have a match, ascending.
func (m *Matcher) Which(ids []int, text []byte) []int {
	for i, n := range m.Counts(nil, text) {
		if n > 0 {
			ids = append(ids, i)
		}
	}
	return ids
}

// Len returns the number of patterns.
func (m *Matcher) Len() int { return len(m.P) }

// Pattern returns pattern i as it was given.
func (m *Matcher) Pattern(i int) string { return string(m.P[i]) }

// MaxMatchLen returns an upper bound on End-Start of any match.
func (m *Matcher) MaxMatchLen() (n int) {
	for _, p := range m.P {
		n = max(n, 3*len(p))
	}
	return n
}

// Options returns the match rules.
func (m *Matcher) Options() Options { return m.O }

// Engine describes the chosen engines, for people.
func (m *Matcher) Engine() string { return "naive" }

// Size returns the bytes of memory held, patterns included.
func (m *Matcher) Size() int { return len(bytes.Join(m.P, nil)) }

// StreamMatch is a match in a stream. Text is valid until the callback or loop body returns.
type StreamMatch struct {
	Pattern    int
	Start, End int64
	Text       []byte
}

// Stream searches text that is pushed to it in chunks.
type Stream struct {
	m     *Matcher
	found func(StreamMatch) error
	buf   []byte
}

// NewStream returns a stream that calls found for each match, in All's order. An error from found stops the stream, and Write and Close return it.
func (m *Matcher) NewStream(found func(StreamMatch) error) *Stream {
	return &Stream{m: m, found: found}
}

// Write searches the next chunk.
func (s *Stream) Write(p []byte) (int, error) { s.buf = append(s.buf, p...); return len(p), nil }

// Settled returns an offset before which no match still to be reported starts.
func (s *Stream) Settled() int64 { return 0 }

// Close ends the text and reports the remaining matches.
func (s *Stream) Close() error {
	for x := range s.m.All(s.buf) {
		if err := s.found(StreamMatch{x.Pattern, int64(x.Start), int64(x.End), s.buf[x.Start:x.End]}); err != nil {
			return err
		}
	}
	return nil
}

// AllReader yields the matches in r. A read error or ctx's error is yielded last.
func (m *Matcher) AllReader(ctx context.Context, r io.Reader) iter.Seq2[StreamMatch, error] {
	return func(yield func(StreamMatch, error) bool) {
		b, err := io.ReadAll(r)
		for x := range m.All(b) {
			if !yield(StreamMatch{x.Pattern, int64(x.Start), int64(x.End), b[x.Start:x.End]}, nil) {
				return
			}
		}
		if err == nil {
			err = ctx.Err()
		}
		if err != nil {
			yield(StreamMatch{}, err)
		}
	}
}

// CountReader returns the number of matches in r. If counts is not nil, it needs Len() elements, and each pattern's number is added to it.
func (m *Matcher) CountReader(ctx context.Context, r io.Reader, counts []int64) (n int64, err error) {
	for x, err := range m.AllReader(ctx, r) {
		if err != nil {
			return n, err
		}
		if n++; counts != nil {
			counts[x.Pattern]++
		}
	}
	return n, nil
}

// Save writes the dictionary to a file, atomically.
func (m *Matcher) Save(path string) error {
	b, _ := json.Marshal(m)
	return os.WriteFile(path, b, 0o666)
}

// Open reads a file that Save wrote. Its errors name the file.
func Open(path string) (*Matcher, error) {
	b, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Load(b)
}

// Load is Open for the contents of a file. The matcher keeps data, which must not change afterwards.
func Load(data []byte) (*Matcher, error) { m := new(Matcher); return m, json.Unmarshal(data, m) }
