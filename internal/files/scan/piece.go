package scan

import (
	"bytes"
	"errors"
	"io"
)

// A Piece is a block with its text.
type Piece struct {
	*Block
	Text   []byte
	Offset int64 // of Text in the file

	line  int64
	tally *tally // if not nil, sets line
}

// Line returns the number, from 1, of the line in which the piece's own text
// starts. It may wait until the earlier blocks are read.
func (p *Piece) Line() int64 {
	if p.tally != nil {
		p.tally.order.await(p.number + 1)
	}
	return p.line + 1
}

// A tally adds up, in order, what blocks that are read in parallel know of the
// file's lines. Every block must be added, or later ones wait for ever.
type tally struct {
	order order
	lines int64 // line ends so far
	end   int64 // offset after the last of them
}

// add records that p holds so many line ends, the last just before offset end.
func (t *tally) add(p *Piece, lines, end int64) {
	p.tally = t
	t.order.finish(p.number, func() {
		p.line = t.lines
		t.lines += lines
		t.end = max(t.end, end)
	})
}

func countByte(text []byte, c byte) int { return bytes.Count(text, []byte{c}) }

// readAt reads the file's text from offset into buf. A file that has shrunk just ends early.
func (f *File) readAt(buf []byte, offset int64) ([]byte, error) {
	n, err := f.section.ReadAt(buf, offset)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return buf[:n], err
}

// slowToPrint is the least text whose results may have to wait for their reader.
const slowToPrint = 16 << 10

// fill reads until buf is full, or, from a live file, until there is some text.
// The end of a plain file that may grow while its results are printed is not
// final: it sets readOn, and the next call tries again.
func (f *File) fill(buf []byte) (n int, err error) {
	src := io.Reader(f)
	if f.readOn {
		src = f.stored // as the text's reader keeps its end
	}
	for n < len(buf) && err == nil && (n == 0 || !f.live) {
		var m int
		m, err = src.Read(buf[n:])
		n += m
	}
	if err == io.EOF && n >= slowToPrint && f.depth == 0 && !f.live && !f.isRecoded() {
		f.readOn, err = true, nil
	}
	return n, err
}

// awaitGrowth waits for the blocks before b, if the next fill is a second try.
func (f *File) awaitGrowth(b *Block) error {
	if f.readOn {
		return b.Flush()
	}
	return nil
}
