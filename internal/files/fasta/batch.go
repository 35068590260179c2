package fasta

import (
	"bytes"
	"io"
)

// A Batch is some whole records, as the file has them.
type Batch struct {
	Text    []byte
	Records []Span
	lines   int64 // before Text
	mark    byte
}

// A Span is the place of a record in its batch.
type Span struct {
	Start, End int
	// In FASTQ of four lines: where the second starts in the record, and the length
	// of the second and fourth with their ends. Otherwise both are 0.
	bases, width int
}

// end returns the offset after the last record.
func (b *Batch) end() int {
	if len(b.Records) == 0 {
		return 0
	}
	return b.Records[len(b.Records)-1].End
}

// lineCount returns the number of line ends in b.Text.
func (b *Batch) lineCount() int64 {
	for _, record := range b.Records {
		if record.width == 0 {
			return lineEnds(b.Text)
		}
	}
	return 4 * int64(len(b.Records))
}

// Reader returns a reader of the batch's records.
func (b *Batch) Reader() *Reader { return b.readerAt(0) }

func (b *Batch) readerAt(at int) *Reader {
	return &Reader{source: source{rest: b.Text[at:], err: io.EOF, line: b.lines + lineEnds(b.Text[:at]) + 1}, bases: usualBases, mark: b.mark}
}

// A Cursor gives the sequences of a batch. It takes those of ordinary FASTQ from
// where the cutter found them, and leaves the rest of the batch to a [Reader] at
// the first record that is unusual or malformed.
type Cursor struct {
	Batch *Batch

	next   int
	header []byte
	reader *Reader
}

// Append appends the bases of the next record, which must exist.
func (c *Cursor) Append(dst []byte) ([]byte, error) {
	if c.reader == nil {
		at := c.Batch.Records[c.next]
		if text := c.Batch.Text[at.Start:at.End]; at.width > 1 && at.bases <= maxNameLen {
			bases, scores := text[at.bases:][:at.width-1], text[len(text)-at.width:len(text)-1]
			if last := len(bases) - 1; bases[last] == '\r' && scores[last] == '\r' {
				bases, scores = bases[:last], scores[:last]
			}
			if usualBases.allUsual(bases) && qualities.allUsual(scores) {
				c.next, c.header = c.next+1, text[1:at.bases]
				return append(dst, bases...), nil
			}
		}
		c.reader = c.Batch.readerAt(at.Start)
	}
	if _, _, err := c.reader.Next(); err != nil {
		return dst, err
	}
	return c.reader.AppendBases(dst)
}

// Name returns that of the record last appended. It is valid until the next.
func (c *Cursor) Name() []byte {
	if c.reader != nil {
		return c.reader.name
	}
	name := bytes.TrimLeft(c.header, " \t")
	return name[:inName.prefix(name)]
}
