package scan

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"

	"github.com/strand/strand/internal/sys/memory"
)

const (
	// lookBack is read before a block to find where its first line starts.
	// Longer lines are rare, and cost a second read.
	lookBack = 4 << 10

	// longLine is the length from which a line is streamed, or else held by
	// one block at a time.
	longLine = 1 << 20
)

// LineRules say how a file is cut into lines.
type LineRules struct {
	End     byte // what ends a line
	NULEnds bool // whether NUL bytes are turned into End, as grep does in binary files
	Numbers bool // whether Line is called
	// Stream has a long line passed as a reader, not held. It excludes NULEnds.
	Stream bool
	// SkipHoles says that empty lines need not be seen, so that where NUL bytes
	// end lines, the holes of a sparse file can be left out.
	SkipHoles bool
	// Wanted, if not nil, may be shown the text of a small file as it was read.
	// If it says no, the file is taken to have no pieces.
	Wanted func(text []byte) bool
}

// Lines is a piece that holds whole lines. Only the file's last may lack its end.
type Lines struct {
	Piece
	// Long, if not nil, reads the lines, in place of Text.
	Long io.Reader
	// With NULEnds, NUL is the offset in the file of the first NUL byte that was
	// read for this piece, perhaps after Text, or 0 in the first piece of a file
	// with holes. Otherwise it is -1.
	NUL int64
}

// Lines calls search, in parallel, for pieces that make up the file. A piece
// holds the lines that end in one block, and may be empty.
func (f *File) Lines(rules LineRules, search func(*Lines) error) error {
	if f.size() > BlockSize {
		return f.Each((&sectionLines{LineRules: rules, file: f, search: search}).cut)
	}
	f.stream = streamLines{LineRules: rules, file: f, search: search}
	return f.Each(f.stream.cut)
}

// Whole calls search once, with all of the file as Long.
func (f *File) Whole(search func(*Lines) error) error {
	return f.Each(func(b *Block) (func() error, error) {
		if b.number > 0 {
			return nil, io.EOF
		}
		return func() error { return search(&Lines{Piece: Piece{Block: b}, Long: f, NUL: -1}) }, nil
	})
}

// endNULs applies NULEnds to text, which starts at offset, and returns the value for Lines.NUL.
func (r LineRules) endNULs(text []byte, offset int64) int64 {
	first := -1
	if r.NULEnds {
		first = bytes.IndexByte(text, 0)
	}
	if first < 0 {
		return -1
	}
	const low7 = 0x7f7f7f7f7f7f7f7f
	for text = text[first:]; len(text) >= 8; text = text[8:] {
		w := binary.LittleEndian.Uint64(text)
		zeros := ^((w&low7 + low7) | w | low7) >> 7 // 1 in each byte that is 0
		binary.LittleEndian.PutUint64(text, w|zeros*uint64(r.End))
	}
	for i, c := range text {
		if c == 0 {
			text[i] = r.End
		}
	}
	return offset + int64(first)
}

// endsAtNUL reports whether a NUL byte ends a line.
func (r LineRules) endsAtNUL() bool { return r.NULEnds || r.End == 0 }

// afterLastEnd returns the offset after the last line end in text, or 0.
func (r LineRules) afterLastEnd(text []byte) int {
	if bytes.IndexByte(text, r.End) < 0 { // far faster than the search backwards
		return 0
	}
	return bytes.LastIndexByte(text, r.End) + 1
}

func (r LineRules) count(text []byte) int {
	if !r.Numbers {
		return 0
	}
	return countByte(text, r.End)
}

// sectionLines cuts a file that the threads can read in parallel.
type sectionLines struct {
	LineRules
	file   *File
	search func(*Lines) error
	next   int64
	tally  tally
}

func (c *sectionLines) cut(b *Block) (func() error, error) {
	s, l := c.file.section, &b.lines
	l.Piece = Piece{Block: b}
	if c.next == s.size {
		size, err := s.grow(b)
		if err != nil {
			return nil, err
		}
		if size <= c.next {
			return c.cutUnended(l, size)
		}
	}
	lo, hi := c.next, min(c.next+BlockSize, s.size)
	c.next = hi
	if c.SkipHoles || !c.endsAtNUL() {
		hi, c.next = s.skipHole(lo, hi, lookBack)
	}
	skipped := c.next - hi
	return func() error {
		if err := c.read(l, lo, hi, skipped); err != nil {
			return err
		}
		return c.search(l)
	}, nil
}

// cutUnended gives l the last line of the file, if that lacks its end. Every
// earlier block is done.
func (c *sectionLines) cutUnended(l *Lines, size int64) (func() error, error) {
	l.Offset, l.line, l.NUL, l.last = c.tally.end, c.tally.lines, -1, true
	if l.Offset >= size {
		return nil, io.EOF
	}
	return func() error {
		if err := c.reread(l, size-l.Offset); err != nil {
			return err
		}
		return c.search(l)
	}, nil
}

// read gives l the lines that end between lo and hi. So many NUL bytes after
// that are skipped.
func (c *sectionLines) read(l *Lines, lo, hi, skipped int64) error {
	base := max(0, lo-lookBack)
	text, err := c.file.readAt(l.Buffer(int(hi-base)), base)
	c.file.run.Progress.Add(hi - lo + skipped)
	if lo == 0 {
		c.file.inspect(text)
	}
	from := min(int(lo-base), len(text))
	before, own := text[:from], text[from:]
	c.endNULs(before, base)
	l.NUL = c.endNULs(own, lo)
	if lo == 0 && c.NULEnds && c.file.Sparse() {
		l.NUL = 0
	}
	own = own[:c.afterLastEnd(own)]
	if len(own) == 0 || err != nil {
		l.Offset = lo
		c.tally.add(&l.Piece, 0, 0)
		return err
	}

	start, end := c.afterLastEnd(before), lo+int64(len(own))
	l.Text, l.Offset = text[start:from+len(own)], base+int64(start)
	startsEarlier := start == 0 && base > 0
	if startsEarlier {
		c.tally.order.await(l.number)
		l.Offset = c.tally.end
	}
	c.tally.add(&l.Piece, int64(c.count(own))+skipped, end+skipped) // own ends in NUL if any are skipped
	if startsEarlier {
		return c.reread(l, end-l.Offset)
	}
	return nil
}

// reread gives l the n bytes at its offset. The blocks inside a long line count
// towards how far threads may run ahead, so few such lines are held at once.
func (c *sectionLines) reread(l *Lines, n int64) (err error) {
	if c.Stream && n > longLine {
		l.Text, l.Long = nil, io.NewSectionReader(c.file.section, l.Offset, n)
		return nil
	}
	if err := memory.CheckBlock(n); err != nil {
		return fmt.Errorf("a line of %d bytes %w", n, err)
	}
	l.Text, err = c.file.readAt(l.Buffer(int(n)), l.Offset)
	c.endNULs(l.Text, l.Offset)
	return err
}
