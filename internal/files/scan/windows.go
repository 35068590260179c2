package scan

import (
	"errors"
	"io"
	"sync/atomic"
	"unicode/utf8"
)

const (
	// MaxOverlap is the most that windows should share, so that little is searched twice.
	MaxOverlap = BlockSize / 4

	// minWindow is the least that windows shrink to when their results are too
	// large to hold back, which would make the threads take turns.
	minWindow = 8 << 10
)

// WindowRules say how a file is cut into windows.
type WindowRules struct {
	Behind  int  // bytes of context before a window's own text
	Ahead   bool // whether the character after its own text is needed
	Numbers bool // whether Line is called
	// SkipHoles says that no match lies wholly in NUL bytes, so that the holes of
	// a sparse file can be left out, but for their ends.
	SkipHoles bool
}

// A Window is a piece that is cut without regard to lines and overlaps its neighbours.
type Window struct {
	Piece
	// Text[From:To] is the window's own text: together these make up the file, but for holes.
	// A match belongs to the window in which From < End <= To.
	From, To int
	// The next window starts with Text[Shared:], which is empty in the last, and before a hole.
	Shared int
}

// Windows calls search, in parallel, for each window of the file.
func (f *File) Windows(rules WindowRules, search func(*Window) error) error {
	c := &windowCutter{WindowRules: rules, file: f}
	c.size.Store(int64(max(BlockSize, 2*c.Behind))) // or long patterns would make windows mostly overlap
	c.search = func(w *Window) error {
		err := search(w)
		if w.spilled {
			c.size.Store(int64(max((w.To-w.From)/2, minWindow, 4*c.Behind)))
		} else if len(w.Out) < maxBlockOut/4 && c.size.Load() < BlockSize {
			c.size.Store(min(2*c.size.Load(), BlockSize))
		}
		return err
	}
	if f.size() > BlockSize {
		return f.Each(c.cutSection)
	}
	return f.Each(c.cutStream)
}

type windowCutter struct {
	WindowRules
	file   *File
	search func(*Window) error
	size   atomic.Int64 // of the next window's own text
	next   int64        // where that text starts
	tally  tally

	tail []byte // in a stream: what the next window starts with
	from int    // and its From
	err  error  // why the stream ended
}

// cutSection only picks a range. The threads read their ranges in parallel.
func (c *windowCutter) cutSection(b *Block) (func() error, error) {
	// The last character is left for a window that is cut when all others are
	// done, as the file may have grown by then.
	s := c.file.section
	if c.next >= s.size-utf8.UTFMax {
		if _, err := s.grow(b); err != nil {
			return nil, err
		}
	}
	size := s.size
	lo, hi := c.next, min(c.next+c.size.Load(), size-utf8.UTFMax)
	if b.last = hi <= lo; b.last {
		hi = size
	}
	c.next = hi
	if c.SkipHoles && !b.last {
		hi, c.next = s.skipHole(lo, hi, int64(c.Behind+2*utf8.UTFMax))
	}
	skipped := c.next - hi
	return func() (err error) {
		w := &Window{Piece: Piece{Block: b, Offset: max(0, lo-int64(c.Behind))}}
		end := min(hi+utf8.UTFMax, size)
		w.Text, err = c.file.readAt(b.Buffer(int(end-w.Offset)), w.Offset)
		c.file.run.Progress.Add(hi - lo + skipped)
		if lo == 0 {
			c.file.inspect(w.Text)
		}
		w.From, w.To = min(int(lo-w.Offset), len(w.Text)), min(int(hi-w.Offset), len(w.Text))
		w.Shared = len(w.Text)
		if hi < size && skipped == 0 && w.To == int(hi-w.Offset) {
			w.Shared = max(0, w.To-c.Behind)
		}
		if c.Numbers {
			c.tally.add(&w.Piece, int64(countByte(w.Text[w.From:w.To], '\n')), 0)
		}
		if err != nil {
			return err
		}
		return c.search(w)
	}, nil
}

func (c *windowCutter) cutStream(b *Block) (func() error, error) {
	if c.err != nil {
		return nil, c.err
	}
	if err := c.file.awaitGrowth(b); err != nil {
		return nil, err
	}
	text := b.Buffer(len(c.tail) + int(c.size.Load()))
	n := copy(text, c.tail)
	var read int
	read, c.err = c.file.fill(text[n:])
	text, b.last = text[:n+read], errors.Is(c.err, io.EOF)

	w := &Window{From: c.from, To: len(text), Shared: len(text)}
	w.Piece = Piece{Block: b, Text: text, Offset: c.next - int64(c.from), line: c.tally.lines}
	if c.err == nil {
		if c.Ahead {
			w.To = max(w.From, beforeWholeChar(text))
		}
		w.Shared = max(0, w.To-c.Behind)
		c.tail, c.from = append(c.tail[:0], text[w.Shared:]...), w.To-w.Shared
		c.next += int64(w.To - w.From)
		if c.Numbers {
			c.tally.lines += int64(countByte(text[w.From:w.To], '\n'))
		}
	}
	return func() error { return c.search(w) }, nil
}

// beforeWholeChar returns an offset near the end of text up to which every
// character is complete, even if text is cut short. After a line end that is
// the line end's offset, so a live file's matches are not held back.
func beforeWholeChar(text []byte) int {
	i := len(text) - 1
	for i > 0 && i > len(text)-utf8.UTFMax && text[i] >= utf8.RuneSelf {
		i--
	}
	return i
}
