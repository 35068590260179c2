package search

import (
	"bytes"
	"io"
	"iter"
	"unicode/utf8"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/scan"
)

// A chunk is the text that one thread searches at a time: plain text, or the
// sequences of FASTA records with a line end after each.
type chunk struct {
	*scan.Block
	text   []byte
	long   io.Reader // if not nil, reads lines that are too long for text
	offset int64     // of text among all the file's chunks
	// text[from:to] is the chunk's own. A match that ends there is whole in text,
	// and so are the characters around it.
	from, to int
	shared   int // the next chunk starts with text[shared:]
	layout   layout
	found    iter.Seq[Match] // if not nil, stands in for the finder's All

	plain   plainLayout // lives here to spare an allocation
	counted []int       // the targets of matches that the tally does not have yet
	tie     tie         // what a twinListing holds
}

// A layout knows where a chunk's text stands in the file.
type layout interface {
	// line returns the number of the line that holds text[i].
	line(i int) int64
	// record returns the name of the record that holds text[i], and the offset
	// from which its positions count, which may lie before the chunk.
	record(i int) (name []byte, origin int64)
	// shown returns the chunk's text as the file spells it.
	shown() []byte
}

// eachChunk calls search, in parallel, for the chunks of a file. Their layouts
// may be used only if places is set.
func (s *Search) eachChunk(f *scan.File, places bool, search func(*chunk) error) error {
	if s.query.FASTA {
		return f.Each(s.newSequenceCutter(f, search).cut)
	}
	lines := func(l *scan.Lines) error {
		c := plainChunk(&l.Piece, 0, len(l.Text), len(l.Text))
		c.long = l.Long
		return search(c)
	}
	// A window may start inside a character, and the word test needs a whole one.
	const margin = 2 * utf8.UTFMax
	reach, q := s.overlap(), &s.query
	switch {
	case s.isList() && !places: // no entry holds a NUL byte, so that may end a line
		return f.Lines(scan.LineRules{End: '\n', NULEnds: true, SkipHoles: true}, lines)
	case reach == Unbounded:
		return f.Lines(scan.LineRules{End: '\n', Numbers: places}, lines)
	case s.exact == nil, q.Mode == strand.Overlapping && reach+margin <= scan.MaxOverlap:
		ahead := s.exact == nil || q.Words || q.Case == strand.FoldUnicode
		rules := scan.WindowRules{Behind: reach + margin, Ahead: ahead, Numbers: places}
		rules.SkipHoles = f.Sparse() && s.exact != nil && !s.exact.Contains(make([]byte, reach))
		return f.Windows(rules, func(w *scan.Window) error {
			return search(plainChunk(&w.Piece, w.From, w.To, w.Shared))
		})
	// An exact finder selects by itself, given whole lines, and has a stream for long ones.
	case s.crossesLines():
		return f.Whole(lines)
	}
	return f.Lines(scan.LineRules{End: '\n', Numbers: places, Stream: true}, lines)
}

func plainChunk(p *scan.Piece, from, to, shared int) *chunk {
	c := &chunk{Block: p.Block, text: p.Text, offset: p.Offset, from: from, to: to, shared: shared}
	c.plain = plainLayout{chunk: c, piece: p, at: from}
	c.layout = &c.plain
	return c
}

// plainLayout counts lines from the place asked for last, which is near the next.
type plainLayout struct {
	chunk  *chunk
	piece  *scan.Piece
	at     int
	number int64 // of the line at at, or 0 before the first call
}

func (l *plainLayout) line(i int) int64 {
	if l.number == 0 {
		l.number = l.piece.Line()
	}
	ends := int64(bytes.Count(l.chunk.text[min(i, l.at):max(i, l.at)], []byte{'\n'}))
	if i < l.at {
		ends = -ends
	}
	l.at, l.number = i, l.number+ends
	return l.number
}

func (l *plainLayout) record(int) ([]byte, int64) { return nil, -l.chunk.offset }

func (l *plainLayout) shown() []byte { return l.chunk.text }
