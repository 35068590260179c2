package find

import (
	"bytes"
	"io"
	"slices"
	"sync/atomic"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/scan"
)

// A listing prints the matches of one file.
type listing struct {
	*exact
	printer *Printer
	found   atomic.Bool
}

func (s *exact) Find(f *scan.File, format Format) (bool, error) {
	l := &listing{exact: s, printer: format.Printer(f.Name)}
	err := s.each(f, true,
		func(w *scan.Window) error { return l.piece(&w.Piece, w.From, w.To) },
		func(p *scan.Lines) error {
			if p.Long != nil {
				return l.stream(p)
			}
			return l.piece(&p.Piece, 0, len(p.Text))
		})
	return l.found.Load(), err
}

// piece prints the matches in p for which from < End <= to.
func (l *listing) piece(p *scan.Piece, from, to int) error {
	lines := lineCursor{pos: from}
	for m := range l.All(p.Text) {
		if m.End <= from || m.End > to {
			continue
		}
		if lines.line == 0 {
			lines.line = p.Line()
			l.found.Store(true)
		}
		lines.advance(p.Text, m.End)
		match := strand.StreamMatch{Pattern: m.Pattern, Start: p.Offset + int64(m.Start), End: p.Offset + int64(m.End), Text: p.Text[m.Start:m.End]}
		if err := l.print(p.Block, match, lines.line); err != nil {
			return err
		}
	}
	return nil
}

// stream prints the matches in p.Long.
func (l *listing) stream(p *scan.Lines) error {
	var text []byte // from offset base on; lines are counted in it
	var base int64
	lines := lineCursor{line: p.Line()}
	stream := l.NewStream(func(m strand.StreamMatch) error {
		l.found.Store(true)
		lines.advance(text, int(m.End-base))
		m.Start, m.End = m.Start+p.Offset, m.End+p.Offset
		return l.print(p.Block, m, lines.line)
	})
	for {
		text = slices.Grow(text, scan.BlockSize)
		n, readErr := p.Long.Read(text[len(text):][:scan.BlockSize])
		text = text[:len(text)+n]
		_, err := stream.Write(text[len(text)-n:])
		if err == nil && len(p.Out) > 0 {
			err = p.Flush()
		}
		switch {
		case err != nil:
			return err
		case readErr == io.EOF:
			return stream.Close()
		case readErr != nil:
			return readErr
		}
		lines.advance(text, int(stream.Settled()-base))
		if done := lines.pos; 2*done >= len(text) { // or long patterns would make the copying quadratic
			text, base = text[:copy(text, text[done:])], base+int64(done)
			lines.pos = 0
		}
	}
}

// print prints m, which ends in line endLine.
func (l *listing) print(b *scan.Block, m strand.StreamMatch, endLine int64) error {
	r := Record{endLine - countLineEnds(m.Text), m.Start, m.End, m.Pattern, l.Pattern(m.Pattern), m.Text}
	b.Out = l.printer.End(l.printer.Begin(b.Out, &r))
	return b.Spill()
}

// A lineCursor knows the number of the line at offset pos of a text.
type lineCursor struct {
	pos  int
	line int64
}

// advance moves c on to offset to, unless it is past it.
func (c *lineCursor) advance(text []byte, to int) {
	if to > c.pos {
		c.line += countLineEnds(text[c.pos:to])
		c.pos = to
	}
}

func countLineEnds(text []byte) int64 { return int64(bytes.Count(text, []byte{'\n'})) }
