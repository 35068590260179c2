package common

import (
	"io"
	"sync"
	"unicode/utf8"

	"github.com/strand/strand/internal/files/scan"
	"github.com/strand/strand/internal/text/symbol"
)

// A cutter reads a text, and cuts its normal form into windows.
type cutter struct {
	index      *Index
	src        io.Reader
	live       bool        // a read may wait, so what has come is not held back
	normalizer *normalizer // may be nil
	size       int         // how much is read for a window

	tail       []byte // what the next window starts with
	base       int64  // and its offset
	unfinished []byte // the start of a character
	err        error  // why the text ended
}

func (x *Index) newCutter(src io.Reader, live bool) *cutter {
	return &cutter{index: x, src: src, live: live, normalizer: newNormalizer(x.opts), size: scan.BlockSize}
}

// next returns a window whose text lies in memory from allocate, or the error that ended the text.
func (c *cutter) next(allocate func(size int) []byte) (*window, error) {
	if c.err != nil {
		return nil, c.err
	}
	w, _ := windows.Get().(*window)
	text := allocate(len(c.tail) + c.size + utf8.UTFMax)
	w.base, w.from = c.base, copy(text, c.tail)
	if n := c.normalizer; n == nil {
		w.text, w.shifts = text[:w.from+len(c.read(text[w.from:]))], w.shifts[:0]
	} else {
		raw, _ := rawBuffers.Get().(*[]byte)
		n.shifts = w.shifts[:0]
		w.text = n.append(text[:w.from], c.read((*raw)[:c.size+utf8.UTFMax]))
		w.shifts = n.shifts
		rawBuffers.Put(raw)
	}

	keep := max(0, len(w.text)-utf8.UTFMax*c.index.least)
	for c.index.text.Splits(w.text, keep) {
		keep--
	}
	c.tail, c.base = append(c.tail[:0], w.text[keep:]...), c.base+int64(keep)
	return w, nil
}

var rawBuffers = sync.Pool{New: func() any { return new(make([]byte, scan.BlockSize+utf8.UTFMax)) }}

// read returns the next whole symbols, in buffer.
func (c *cutter) read(buffer []byte) []byte {
	held := copy(buffer, c.unfinished)
	n := held
	for n < held+c.size && c.err == nil && (n == held || !c.live) {
		var more int
		more, c.err = c.src.Read(buffer[n : held+c.size])
		n += more
	}
	whole := n
	if c.err != io.EOF && !c.index.opts.Bytes { //nolint:errorlint // only a bare EOF is the end
		whole = symbol.Whole(buffer[:n])
	}
	c.unfinished = append(c.unfinished[:0], buffer[whole:n]...)
	return buffer[:whole]
}
