// Package fasta reads FASTA and FASTQ files in constant memory, however long
// their records and lines are.
package fasta

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxNameLen is far over any real name, and stops a file that is no FASTA.
const maxNameLen = 64 << 10

// A SyntaxError describes a malformed record.
type SyntaxError struct {
	Line  int64
	Cause string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// IsBase reports whether c may stand in a sequence: it is a letter, or one of
// the usual signs for a stop, a gap or an unknown.
func IsBase(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || strings.IndexByte("*-.?~", c) >= 0
}

// Degenerate holds the codes that stand for more than one base.
const Degenerate = "RYSWKMBDHVNI"

// AreMates reports whether two names are those of a pair of reads: the same, or
// but for an ending such as /1 and /2.
func AreMates(a, b []byte) bool {
	n := len(a) - 1
	return bytes.Equal(a, b) || n > 0 && len(b) == len(a) && bytes.Equal(a[:n], b[:n]) &&
		strings.IndexByte("/._-:", a[n-1]) >= 0 && min(a[n], b[n]) == '1' && max(a[n], b[n]) == '2'
}

// A Reader reads records. The first one decides between FASTA and FASTQ. Empty
// lines, blanks in a sequence and FASTA's comment lines are skipped.
type Reader struct {
	source
	bases *byteSet
	mark  byte // what starts a header: '>' or '@'

	name    []byte
	header  int64 // the line of the name
	length  int64 // bases so far
	open    bool  // the record may have more
	midLine bool
}

// NewReader returns a reader that also takes the bytes of extra for bases.
func NewReader(r io.Reader, extra string) *Reader {
	bases := usualBases
	if extra != "" {
		bases = newByteSet(0x20, 'a', 'z', func(c byte) bool { return IsBase(c) || inName.has(c) && strings.IndexByte(extra, c) >= 0 })
	}
	return &Reader{source: source{r: r, buf: make([]byte, bufferSize), line: 1}, bases: bases}
}

// Buffered reports whether some input has been read and not yet used.
func (r *Reader) Buffered() bool { return len(r.rest) > 0 }

// Next moves to the next record, and returns the first word of its header, if any,
// and the header's line. The name is valid until the next call of Next. After the
// last record the error is io.EOF.
func (r *Reader) Next() (name []byte, line int64, err error) {
	if err := r.skipRecord(); err != nil {
		return nil, 0, err
	}
	if err := r.findHeader(); err != nil {
		return nil, 0, err
	}
	err = r.readHeader()
	return r.name, r.header, err
}

// skipRecord takes what is left of the record.
func (r *Reader) skipRecord() error {
	for r.open {
		if _, _, err := r.Bases(math.MaxInt); err != nil && !errors.Is(err, io.EOF) {
			return err
		}
	}
	return nil
}

// AppendBases appends the rest of the record's bases.
func (r *Reader) AppendBases(dst []byte) ([]byte, error) {
	for {
		bases, _, err := r.Bases(math.MaxInt)
		if err == io.EOF { //nolint:errorlint // only a bare EOF is the end
			return dst, nil
		} else if err != nil {
			return dst, err
		}
		dst = append(dst, bases...)
	}
}

// findHeader moves to the mark that starts the next header.
func (r *Reader) findHeader() error {
	for {
		switch c, ok := r.peek(); {
		case !ok:
			return r.err
		case c == r.mark && c != 0, r.mark == 0 && (c == '>' || c == '@'):
			r.mark = c
			return nil
		case r.endLine():
		case blanks.has(c):
			r.skip(blanks)
		case c == ';':
			r.skipLine()
		case r.mark == 0:
			return r.malformed(r.line, "not FASTA or FASTQ: a record starts with '>' or '@', not %s", r.quoteNext())
		default:
			return r.malformed(r.line, "a FASTQ record starts with '@', not %s", r.quoteNext())
		}
	}
}

func (r *Reader) readHeader() error {
	r.name, r.header, r.rest = r.name[:0], r.line, r.rest[1:]
	r.skip(blanks)
	for c, ok := r.peek(); ok && inName.has(c); c, ok = r.peek() {
		if r.name = append(r.name, r.span(inName, bufferSize)...); len(r.name) > maxNameLen {
			return r.malformed(r.header, "the record's name is longer than %d bytes", maxNameLen)
		}
	}
	r.skipLine()
	r.length, r.open, r.midLine = 0, true, false
	return nil
}

// Bases returns the next 1 to limit bases of the record, all from one line,
// and that line's number. They are valid until the next call of a method. At
// the record's end the error is io.EOF.
func (r *Reader) Bases(limit int) (bases []byte, line int64, err error) {
	for r.open {
		switch c, ok := r.peek(); {
		case !ok && r.mark == '@', !r.midLine && c == '@' && r.mark == '@':
			return nil, 0, r.malformed(r.header, "FASTQ record %q has no '+' line and no qualities", r.name)
		case !ok:
			r.open = false
			return nil, 0, r.err
		case !r.midLine && c == '>' && r.mark == '>':
			r.open = false
		case !r.midLine && c == '+' && r.mark == '@':
			r.open = false
			if err := r.skipQualities(); err != nil {
				return nil, 0, err
			}
		case r.bases.has(c):
			bases, line = r.span(r.bases, limit), r.line
			r.length += int64(len(bases))
			r.midLine = !r.endLine()
			return bases, line, nil
		case r.endLine():
			r.midLine = false
		case blanks.has(c):
			r.skip(blanks)
		case !r.midLine && c == ';' && r.mark == '>':
			r.skipLine()
		case c == '>' && r.mark == '>':
			return nil, 0, r.malformed(r.line, "'>' inside the sequence of %q: a header needs a line of its own", r.name)
		default:
			return nil, 0, r.malformed(r.line, "%s in the sequence of %q is not a base", r.quoteNext(), r.name)
		}
	}
	return nil, 0, io.EOF
}

// skipQualities takes the '+' line and one quality for each base. Only their
// number tells where they end, since a line of them may start with '@'.
func (r *Reader) skipQualities() error {
	r.skipLine()
	if r.length == 0 { // its empty line of qualities is still part of the record
		if _, ok := r.peek(); !ok && !errors.Is(r.err, io.EOF) {
			return r.err
		}
		r.skip(blanks)
		r.endLine()
	}
	first := r.line
	for n := int64(0); n < r.length; {
		line, before := r.line, n
		n += r.skip(qualities)
		r.skip(blanks)
		c, ok := r.peek()
		switch {
		case ok && inLine.has(c) && before == 0:
			return r.malformed(line, "%s cannot stand among the qualities of %q", r.quoteNext(), r.name)
		case before > 0 && (n > r.length || ok && inLine.has(c)):
			n = before // this line must be the next header
			fallthrough
		case n > r.length, !ok && n < r.length:
			return r.malformed(first, "FASTQ record %q has %d bases but %d qualities", r.name, r.length, n)
		}
		r.endLine()
	}
	return nil
}

// quoteNext returns the next character, for a message.
func (r *Reader) quoteNext() string {
	if r.rest[0] >= utf8.RuneSelf {
		return fmt.Sprintf("byte 0x%02X", r.rest[0])
	}
	return strconv.QuoteRune(rune(r.rest[0]))
}
