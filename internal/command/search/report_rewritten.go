package search

import (
	"bytes"
	"fmt"
	"io"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/rewrite"
	"github.com/strand/strand/internal/sys/memory"
)

// A Rewriter is the report that passes on the text with its matches rewritten,
// as a [strand.Replacer] does. It is that one for an exact finder.
type Rewriter interface {
	NewWriter(dst io.Writer) io.WriteCloser
}

// Replacer puts with[i] in the place of pattern i, or with[0] if that is all it has.
func (s *Search) Replacer(with ...string) (Rewriter, error) {
	if s.exact != nil {
		return s.exact.Replacer(with...)
	}
	return &lineRewriter{rewrite.Table(with), s.Select(max(s.query.Mode, strand.LeftmostLongest))}, nil
}

// Masker puts mask in the place of each character that an occurrence covers.
func (s *Search) Masker(mask rune) Rewriter {
	if s.exact != nil {
		return s.exact.Masker(mask)
	}
	return &lineRewriter{rewrite.Mask(mask), s.Select(strand.Overlapping)}
}

// Redactor puts marker in the place of each run of occurrences that overlap.
func (s *Search) Redactor(marker string) Rewriter {
	if s.exact != nil {
		return s.exact.Redactor(marker)
	}
	return &lineRewriter{rewrite.Redact(marker), s.Select(strand.Overlapping)}
}

// A lineRewriter suits any finder, as it shows it whole lines.
type lineRewriter struct {
	rule    rewrite.Rule
	matches Selection
}

func (r *lineRewriter) NewWriter(dst io.Writer) io.WriteCloser {
	w := &lineWriter{matches: r.matches, pass: rewrite.Pass{Rule: &r.rule}}
	w.pass.To(dst)
	return w
}

type lineWriter struct {
	matches Selection
	pass    rewrite.Pass
	held    []byte // a line whose end has not come
}

func (w *lineWriter) Write(p []byte) (int, error) {
	if err := w.makeRoom(len(p)); err != nil {
		return 0, err
	}
	whole := bytes.LastIndexByte(p, '\n') + 1
	if whole > 0 {
		w.held = append(w.held, p[:whole]...)
		if err := w.Close(); err != nil {
			return 0, err
		}
	}
	w.held = append(w.held, p[whole:]...)
	return len(p), nil
}

// makeRoom lets n more bytes be held, if they and the rewritten line fit in memory.
func (w *lineWriter) makeRoom(n int) error {
	if len(w.held)+n <= cap(w.held) {
		return nil
	}
	size := 2*int64(len(w.held)) + int64(n)
	if err := memory.CheckBlock(2 * size); err != nil {
		return fmt.Errorf("a line of over %d bytes %w", len(w.held), err)
	}
	w.held = append(make([]byte, 0, size), w.held...)
	return nil
}

// Close rewrites all that is held.
func (w *lineWriter) Close() error {
	p := &w.pass
	if p.Err() != nil {
		return p.Err()
	}
	p.Text, p.MaxMatch = w.held, len(w.held)
	for m := range w.matches.All(p.Text) {
		if p.Take([]dict.Match{{Pattern: m.Pattern, Start: m.Start, End: m.End}}); p.Err() != nil {
			return p.Err()
		}
	}
	p.Finish()
	p.Base, w.held = p.Base+int64(len(w.held)), w.held[:0]
	return p.Flush()
}
