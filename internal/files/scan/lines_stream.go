package scan

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/strand/strand/internal/sys/memory"
)

// streamLines cuts a file that can only be read from start to end.
type streamLines struct {
	LineRules
	file   *File
	search func(*Lines) error

	partial [][]byte // the start of a line whose end has not been read
	held    int      // bytes in partial
	room    int      // how many are known to fit in memory
	offset  int64    // where partial starts
	lines   int64    // line ends before that
	err     error    // why the file ended

	long sync.WaitGroup // counts the block that is reading a long line
}

func (c *streamLines) cut(b *Block) (func() error, error) {
	c.long.Wait()
	if c.err != nil && c.held == 0 {
		return nil, c.err
	}
	if err := c.file.awaitGrowth(b); err != nil {
		return nil, err
	}
	l := &b.lines
	l.Piece = Piece{Block: b, Offset: c.offset, line: c.lines}
	if c.held > longLine {
		if c.Stream {
			return c.stream(l), nil
		}
		if err := b.Flush(); err != nil { // one long line at a time
			return nil, err
		}
		if err := c.checkRoom(); err != nil {
			return nil, err
		}
	}

	buf := b.Buffer(lookBack + BlockSize)
	text := c.read(buf[lookBack:])
	if c.err != nil && len(text)+c.held == 0 {
		return nil, c.err
	}
	b.last = errors.Is(c.err, io.EOF)
	if (b.last || c.file.readOn) && b.number == 0 && c.Wanted != nil && !c.Wanted(text) {
		return nil, io.EOF
	}
	l.NUL = c.endNULs(text, c.offset+int64(c.held))
	if b.number == 0 && c.NULEnds && c.file.Sparse() {
		l.NUL = 0
	}
	end := len(text)
	if c.err == nil {
		end = c.afterLastEnd(text)
	}
	if end > 0 || c.err != nil {
		if c.held <= lookBack {
			l.Text = buf[lookBack-c.held : lookBack+end]
			copy(l.Text, slices.Concat(c.partial...))
		} else {
			l.Text = bytes.Join(append(c.partial, text[:end]), nil)
		}
		c.release()
		c.pass(text[:end])
	}
	c.hold(text[end:])
	return func() error { return c.search(l) }, nil
}

// checkRoom fails if the partial line could not grow by a quarter and then be joined.
func (c *streamLines) checkRoom() error {
	if c.held < c.room {
		return nil
	}
	more := int64(c.held/4 + BlockSize)
	if err := memory.CheckBlock(int64(c.held) + 2*more); err != nil {
		return fmt.Errorf("a line of over %d bytes %w", c.held, err)
	}
	c.room = c.held + c.held/4
	return nil
}

func (c *streamLines) read(buf []byte) []byte {
	n := 0
	if c.err == nil {
		n, c.err = c.file.fill(buf)
	}
	return buf[:n]
}

// hold adds text to the partial line.
func (c *streamLines) hold(text []byte) {
	if len(text) > 0 {
		c.partial = append(c.partial, bytes.Clone(text))
		c.held += len(text)
	}
}

// release records that the partial line has been handed out.
func (c *streamLines) release() {
	c.offset += int64(c.held)
	c.partial, c.held = nil, 0
}

// pass records that text has been handed out.
func (c *streamLines) pass(text []byte) {
	c.offset += int64(len(text))
	c.lines += int64(c.count(text))
}

// stream returns work that has the cutter to itself until the long line ends.
func (c *streamLines) stream(l *Lines) func() error {
	l.NUL = -1
	l.Long = io.MultiReader(bytes.NewReader(bytes.Join(c.partial, nil)), &lineRest{cutter: c})
	c.release()
	c.long.Add(1)
	return func() error {
		defer c.long.Done()
		err := c.search(l)
		if err == nil {
			_, err = io.Copy(io.Discard, l.Long)
		}
		if err != nil {
			c.err = ErrDone
			c.release()
		}
		return err
	}
}

// lineRest reads on to a line end. The cutter reports a read error afterwards.
type lineRest struct {
	cutter *streamLines
	ended  bool
}

func (r *lineRest) Read(p []byte) (int, error) {
	c := r.cutter
	if r.ended || c.err != nil {
		return 0, io.EOF
	}
	text := c.read(p)
	if end := c.afterLastEnd(text); end > 0 {
		c.hold(text[end:])
		text, r.ended = text[:end], true
	}
	c.pass(text)
	return len(text), nil
}
