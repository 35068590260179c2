package fasta

import (
	"bytes"
	"errors"
	"io"
	"slices"
)

// ErrLong says that a record is longer than [Cutter.Limit], or may take long to come.
var ErrLong = errors.New("the record is too long")

// errShort ends a text of which more is to come.
var errShort = errors.New("more text is needed")

// A Cutter cuts a file into batches of whole records, which other threads can
// read. It looks at no more of a record than it must to find its end, so a
// malformed one may only show when its batch is read.
type Cutter struct {
	Source io.Reader
	Live   bool // whether a read may wait, so that whole records should not
	Limit  int  // if not 0, the most bytes that a batch may grow to

	rest  []byte // read, but not yet cut
	err   error  // what comes after rest
	lines int64  // before rest
	mark  byte   // what starts a header, once known
}

// Rest returns a reader of what has not been cut, which takes the cutter's place.
func (c *Cutter) Rest() *Reader {
	r := NewReader(c.Source, "")
	r.rest, r.err, r.line, r.mark = c.rest, c.err, c.lines+1, c.mark
	return r
}

// Cut fills b with about as many records as fit in buf, but no more than most.
// Their number is a multiple of unit, unless the file ends first. If there is
// none it returns the reason, which is io.EOF after the last record.
func (c *Cutter) Cut(b *Batch, buf []byte, unit, most int) error {
	*b = Batch{Text: append(buf[:0:len(buf)], c.rest...), Records: b.Records[:0], lines: c.lines}
	err := c.measure(b, most)
	for errors.Is(err, errShort) && (len(b.Records) < unit || !c.Live && len(b.Text) < len(buf)) {
		// In FASTA only the next header ends a record, and a pipe may be slow to give that.
		if c.Limit > 0 && (len(b.Text) >= c.Limit || c.Live && c.mark == '>') {
			err = ErrLong
			break
		}
		c.read(b)
		err = c.measure(b, most)
	}
	if !errors.Is(err, io.EOF) || len(b.Records) > unit {
		b.Records = b.Records[:len(b.Records)/unit*unit]
	}
	end := b.end()
	b.Text, b.mark, c.rest = b.Text[:end], c.mark, append(c.rest[:0], b.Text[end:]...)
	if c.lines += b.lineCount(); end > 0 {
		return nil
	}
	return err
}

// read adds to b.Text. A long record is measured again only when its buffer is full.
func (c *Cutter) read(b *Batch) {
	once := c.Live && len(b.Text)-b.end() < bufferSize
	if len(b.Text) == cap(b.Text) {
		b.Text = slices.Grow(b.Text, len(b.Text)+1)
	}
	for c.err == nil && len(b.Text) < cap(b.Text) {
		var n int
		n, c.err = c.Source.Read(b.Text[len(b.Text):cap(b.Text)])
		if b.Text = b.Text[:len(b.Text)+n]; once && n > 0 {
			return
		}
	}
}

// measure adds to b.Records until there are most of them, or else returns what stops it.
func (c *Cutter) measure(b *Batch, most int) error {
	at := b.end()
	usual := loneCRs(bytes.TrimSuffix(b.Text[at:], []byte("\r"))) == 0
	for len(b.Records) < most {
		if c.mark == '@' && usual {
			if usual = b.addUsual(most); len(b.Records) == most {
				break
			}
			at = b.end()
		}
		text, record := b.Text[at:], Span{}
		if c.mark == '>' && len(text) > 0 && text[0] == '>' {
			record.End = nextHeader(text)
		}
		if record.End == 0 {
			var err error
			if record, err = c.parse(text); err != nil {
				if syntax, ok := errors.AsType[*SyntaxError](err); ok {
					syntax.Line += c.lines + lineEnds(b.Text[:at])
				}
				return err
			}
		}
		record.Start, record.End = at+record.Start, at+record.End
		b.Records, at = append(b.Records, record), record.End
	}
	return nil
}

// parse finds the first record of text, whatever its form, by reading it.
func (c *Cutter) parse(text []byte) (record Span, err error) {
	r := Reader{source: source{rest: text, err: c.err, line: 1}, bases: usualBases, mark: c.mark}
	if c.err == nil {
		r.err = errShort
	}
	if err := r.findHeader(); err != nil {
		return record, err
	}
	record.Start, c.mark = len(text)-len(r.rest), r.mark
	if c.mark == '>' && c.err == nil && nextHeader(r.rest) == 0 {
		return record, errShort
	}
	if err = r.readHeader(); err == nil {
		err = r.skipRecord()
	}
	record.End = len(text) - len(r.rest)
	if err == nil && len(r.rest) == 0 && text[len(text)-1] != '\n' && !errors.Is(r.err, io.EOF) {
		err = r.err // its last line may go on
	}
	return record, err
}

// nextHeader returns the offset of the second header in FASTA, or 0.
func nextHeader(text []byte) int {
	for at := 1; ; at++ {
		i := bytes.IndexByte(text[at:], '>')
		if i < 0 {
			return 0
		}
		at += i
		before := at - 1
		for blanks.has(text[before]) {
			before--
		}
		if !inLine.has(text[before]) {
			return at
		}
	}
}

// addUsual adds the next FASTQ records of four lines. It looks only where they
// must have line ends, and one count then shows that they have no others. If they
// do, it adds none and reports false.
func (b *Batch) addUsual(most int) bool {
	before, start := len(b.Records), b.end()
	at, width := start, 1
	for len(b.Records) < most {
		record := fourLines(b.Text[at:], width)
		if record.End == 0 {
			break
		}
		record.Start, record.End = at, at+record.End
		b.Records, at, width = append(b.Records, record), record.End, record.width
	}
	if bytes.Count(b.Text[start:at], []byte("\n")) != 4*(len(b.Records)-before) {
		b.Records = b.Records[:before]
		return false
	}
	return true
}

// fourLines returns the place of what looks like a FASTQ record of four lines,
// or else an empty one. It first tries the width given, as reads are often of one length.
func fourLines(text []byte, width int) Span {
	if len(text) == 0 || text[0] != '@' {
		return Span{}
	}
	bases := bytes.IndexByte(text, '\n') + 1
	if plus := bases + width; plus >= len(text) || text[plus-1] != '\n' || text[plus] != '+' {
		width = bytes.IndexByte(text[bases:], '\n') + 1
	}
	plus := bases + width
	if bases == 0 || width == 0 || len(text) < plus+2 || text[plus] != '+' || text[bases] == '+' {
		return Span{}
	}
	end := plus + 2 + width
	if text[plus+1] != '\n' {
		end = plus + bytes.IndexByte(text[plus:], '\n') + 1 + width
	}
	if end == plus+width || end > len(text) || text[end-1] != '\n' ||
		!qualities.has(text[end-2]) && (text[end-2] != '\r' || text[plus-2] != '\r' || !qualities.has(text[end-3])) {
		return Span{}
	}
	return Span{End: end, bases: bases, width: width}
}

func loneCRs(text []byte) int {
	if bytes.IndexByte(text, '\r') < 0 {
		return 0
	}
	return bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
}

func lineEnds(text []byte) int64 { return int64(bytes.Count(text, []byte("\n")) + loneCRs(text)) }
