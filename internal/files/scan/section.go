package scan

import (
	"io"
	"math"
	"os"

	"github.com/strand/strand/internal/files/input"
)

// holesMatter is the size from which a file is asked for holes. In a smaller
// one, GNU grep's first read would meet their NUL bytes anyway.
const holesMatter = BlockSize / 2

// A section is a text that lies in a regular file as it is, so that threads can
// read it in parallel.
type section struct {
	file   *os.File
	start  int64
	size   int64 // as last seen; only for the thread that cuts
	sparse bool
}

func newSection(span input.Span) *section {
	s := &section{file: span.File, start: span.Start, size: span.End - span.Start}
	s.sparse = s.size > holesMatter && hasHole(s.file, span.Start, span.End)
	return s
}

// ReadAt makes up the bytes of a hole, which is many times faster than the system is at it.
func (s *section) ReadAt(p []byte, offset int64) (int, error) {
	if offset += s.start; s.sparse && nextData(s.file, offset)-offset >= int64(len(p)) {
		clear(p)
		return len(p), nil
	}
	return s.file.ReadAt(p, offset)
}

// reader reads from the start to wherever the file ends by then.
func (s *section) reader() io.Reader { return io.NewSectionReader(s, 0, math.MaxInt64-s.start) }

// grow waits for the blocks before b, and takes note of what has been appended
// meanwhile. It returns the size, which may also have shrunk.
func (s *section) grow(b *Block) (int64, error) {
	if err := b.Flush(); err != nil {
		return 0, err
	}
	info, err := s.file.Stat()
	if err != nil {
		return 0, err
	}
	s.size = max(s.size, info.Size()-s.start)
	return info.Size() - s.start, nil
}

// skipHole returns where a block from lo to hi ends, and where the next starts.
// If a long hole goes on at lo, all but a margin at each end lies between them.
func (s *section) skipHole(lo, hi, margin int64) (end, next int64) {
	if s.sparse {
		if data := min(nextData(s.file, s.start+lo)-s.start, s.size); data-lo > BlockSize+2*margin {
			return lo + margin, data - margin
		}
	}
	return hi, hi
}

// leaveAt moves the file's offset, as a courtesy to the next reader. -1 is the end.
func (s *section) leaveAt(offset int64) {
	if offset < 0 {
		_, _ = s.file.Seek(0, io.SeekEnd)
	} else {
		_, _ = s.file.Seek(s.start+offset, io.SeekStart)
	}
}
