package locate

import (
	"errors"
	"io"
	"sort"

	"github.com/strand/strand/internal/files/fasta"
	"github.com/strand/strand/internal/files/scan"
)

// A sequenceLayout maps a chunk of joined sequences back to the file.
type sequenceLayout struct {
	lines   []lineMark
	records []recordMark
	names   []byte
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

func (l *sequenceLayout) addRecord(origin int64, name []byte) {
	l.names = append(l.names, name...)
	l.records = append(l.records, recordMark{origin, l.names[len(l.names)-len(name):]})
}

// A sequenceCutter cuts a FASTA or FASTQ file into chunks. One that starts in
// the middle of a record repeats as many bases as the longest match has.
type sequenceCutter struct {
	reader *fasta.Reader
	live   bool
	reach  int
	search func(*chunk) error

	inRecord bool
	err      error // why the file ended

	// What the next chunk starts with.
	text   []byte
	offset int64
	layout *sequenceLayout
}

func newSequenceCutter(f *scan.File, reach int, search func(*chunk) error) *sequenceCutter {
	return &sequenceCutter{reader: fasta.NewReader(f, ""), live: f.Live(), reach: reach, search: search, layout: new(sequenceLayout)}
}

// cut gives the bases before an error a chunk of their own, so that their
// matches are reported first.
func (c *sequenceCutter) cut(b *scan.Block) (func() error, error) {
	if c.err != nil {
		return nil, c.err
	}
	from := len(c.text)
	text := b.Buffer(from + max(scan.BlockSize, 3*c.reach))
	text = c.fill(append(text[:0:len(text)], c.text...))
	next := &chunk{Block: b, text: text, offset: c.offset, from: from, to: len(text), last: c.err != nil, layout: c.layout}
	c.carry(text)
	return func() error { return c.search(next) }, nil
}

// fill appends to text until it is full or the file ends. It does not keep
// bases waiting for more input from a pipe.
func (c *sequenceCutter) fill(text []byte) []byte {
	l, from := c.layout, len(text)
	// Names count too, or many short records with long names would fill memory.
	for c.err == nil && len(text) < cap(text) && len(l.names) < cap(text) {
		if c.live && len(text) > from && !c.reader.Buffered() {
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
		switch bases, line, err := c.reader.Bases(cap(text) - len(text)); {
		case err == nil:
			l.lines = append(l.lines, lineMark{len(text), line})
			text = append(text, bases...)
		case errors.Is(err, io.EOF):
			text, c.inRecord = append(text, '\n'), false
		default:
			c.err = err
		}
	}
	return text
}

// carry keeps the end of an unfinished record for the next chunk.
func (c *sequenceCutter) carry(text []byte) {
	old, start := c.layout, len(text)
	c.layout = &sequenceLayout{lines: make([]lineMark, 0, len(old.lines))}
	if c.inRecord {
		r := old.records[len(old.records)-1]
		start = int(max(r.origin, int64(len(text)-c.reach), 0))
		c.layout.addRecord(r.origin-int64(start), r.name)
	}
	if start < len(text) {
		for _, m := range old.lines[old.lineIndex(start):] {
			c.layout.lines = append(c.layout.lines, lineMark{max(0, m.at-start), m.line})
		}
	}
	c.text = append(c.text[:0], text[start:]...)
	c.offset += int64(start)
}
