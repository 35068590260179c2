package search

import (
	"errors"
	"io"
	"math"
	"sort"
	"sync"

	"github.com/strand/strand/internal/files/fasta"
	"github.com/strand/strand/internal/files/scan"
)

// A sequenceLayout maps a chunk of joined sequences back to the file.
type sequenceLayout struct {
	lines   []lineMark
	records []recordMark
	names   []byte
	text    []byte
}

// A lineMark says that the bases from text[at] on come from one line.
type lineMark struct {
	at   int
	line int64
}

// A recordMark says that a record's first base is text[origin], or would be if
// the chunk reached so far back.
type recordMark struct {
	origin int64
	name   []byte
}

func (l *sequenceLayout) lineIndex(i int) int {
	return sort.Search(len(l.lines), func(j int) bool { return l.lines[j].at > i }) - 1
}

func (l *sequenceLayout) line(i int) int64 { return l.lines[l.lineIndex(i)].line }

func (l *sequenceLayout) record(i int) ([]byte, int64) {
	r := l.records[sort.Search(len(l.records), func(j int) bool { return l.records[j].origin > int64(i) })-1]
	return r.name, r.origin
}

func (l *sequenceLayout) shown() []byte { return l.text }

func (l *sequenceLayout) addRecord(origin int64, name []byte) {
	l.names = append(l.names, name...)
	l.records = append(l.records, recordMark{origin, l.names[len(l.names)-len(name):]})
}

// A sequenceCutter cuts a FASTA or FASTQ file into chunks. While records are
// short it only finds their ends, and the threads read them. From the first long
// one on it reads by itself, and a chunk that starts in the middle of a record
// repeats as many bases as can matter to a match.
type sequenceCutter struct {
	batches *fasta.Cutter // nil from the first long record on
	reader  *fasta.Reader
	live    bool
	reach   int
	peeks   bool
	overrun int
	query   *Query
	search  func(*chunk) error

	inRecord bool
	err      error // why the file ended

	// What the next chunk starts with.
	text   []byte
	from   int
	offset int64
	layout *sequenceLayout
}

func (s *Search) newSequenceCutter(f *scan.File, search func(*chunk) error) *sequenceCutter {
	_, peeks := s.finder.(peeker)
	return &sequenceCutter{
		batches: &fasta.Cutter{Source: f, Live: f.Live(), Limit: scan.BlockSize}, live: f.Live(), layout: new(sequenceLayout),
		reach: s.overlap(), peeks: peeks, overrun: s.overrun, query: &s.query, search: search,
	}
}

// cut gives the bases before an error a chunk of their own, so that their
// matches are reported first.
func (c *sequenceCutter) cut(b *scan.Block) (func() error, error) {
	if c.batches != nil {
		var batch fasta.Batch
		if c.batches.Cut(&batch, b.Buffer(scan.BlockSize), 1, math.MaxInt) == nil {
			return c.readLater(b, &batch), nil
		}
		c.reader, c.batches = c.batches.Rest(), nil // which meets any error again
	}
	if c.err != nil {
		return nil, c.err
	}
	size := scan.BlockSize
	if c.reach != Unbounded {
		size = max(size, 3*c.reach)
	}
	text := c.fill(append(b.Buffer(len(c.text) + size)[:0], c.text...), len(c.text)+size)
	c.layout.text = text
	next := &chunk{Block: b, text: text, offset: c.offset, from: c.from, to: len(text), shared: len(text), layout: c.layout}
	c.carry(next)
	return func() error {
		next.text = c.query.Searched(text)
		return c.search(next)
	}, nil
}

// readLater returns the work that reads a batch and searches it.
func (c *sequenceCutter) readLater(b *scan.Block, batch *fasta.Batch) func() error {
	part := &sequenceCutter{reader: batch.Reader(), reach: Unbounded, overrun: c.overrun}
	next := &chunk{Block: b, offset: c.offset}
	c.offset += int64(len(batch.Text)) // more than its bases, which does no harm between records
	return func() error {
		l := layouts.Get().(*sequenceLayout)
		*l = sequenceLayout{l.lines[:0], l.records[:0], l.names[:0], l.text[:0]}
		part.layout = l
		l.text = part.fill(l.text, math.MaxInt)
		next.text, next.to, next.shared, next.layout = c.query.Searched(l.text), len(l.text), len(l.text), l
		err := c.search(next)
		b.Then(func() error {
			if layouts.Put(l); errors.Is(part.err, io.EOF) {
				return nil
			}
			return part.err
		})
		return err
	}
}

var layouts = sync.Pool{New: func() any { return new(sequenceLayout) }}

// fill appends to text until it has size bytes or the file ends. It does not keep
// bases waiting for more input from a pipe.
func (c *sequenceCutter) fill(text []byte, size int) []byte {
	l, from := c.layout, len(text)
	for c.err == nil {
		room := size - len(text)
		if c.inRecord && c.reach == Unbounded {
			room = Unbounded
		} else if room <= 0 || c.live && len(text) > from && !c.reader.Buffered() ||
			len(l.names) >= size { // or many short records with long names would fill memory
			break
		}
		if !c.inRecord {
			var name []byte
			if name, _, c.err = c.reader.Next(); c.err == nil {
				l.addRecord(int64(len(text)), name)
				c.inRecord = true
			}
			continue
		}
		switch bases, line, err := c.reader.Bases(room); {
		case err == nil:
			l.lines = append(l.lines, lineMark{len(text), line})
			text = append(text, bases...)
		case err == io.EOF: //nolint:errorlint // only a bare EOF is the end
			text = goRound(text, len(text)-int(l.records[len(l.records)-1].origin), c.overrun)
			text, c.inRecord = append(text, '\n'), false
		case c.overrun > 0: // part of a ring is none
			text, c.err = text[:l.records[len(l.records)-1].origin], err
		default:
			c.err = err
		}
	}
	return text
}

// carry keeps the end of an unfinished record for the next chunk.
func (c *sequenceCutter) carry(cut *chunk) {
	old, text := c.layout, cut.text
	c.layout = &sequenceLayout{lines: make([]lineMark, 0, len(old.lines))}
	if c.inRecord && c.err == nil {
		r := old.records[len(old.records)-1]
		if c.peeks { // the last base is left to the chunk that sees the one after it
			cut.to = int(max(r.origin, int64(len(text)-1)))
		}
		cut.shared = int(max(r.origin, int64(cut.to-c.reach), 0))
		c.layout.addRecord(r.origin-int64(cut.shared), r.name)
	}
	if cut.shared < len(text) {
		for _, m := range old.lines[old.lineIndex(cut.shared):] {
			c.layout.lines = append(c.layout.lines, lineMark{max(0, m.at-cut.shared), m.line})
		}
	}
	c.text, c.from = append(c.text[:0], text[cut.shared:]...), cut.to-cut.shared
	c.offset += int64(cut.shared)
}
