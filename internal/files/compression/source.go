package compression

import (
	"cmp"
	"io"

	"github.com/strand/strand/internal/sys/hugepage"
	"github.com/strand/strand/internal/sys/memory"
)

// leastRead is more than a pipe holds, so that a read of a pipe comes short.
const leastRead = 128 << 10

// A source is compressed input, with as much lookahead as a decoder asks for.
type source struct {
	r   io.Reader
	buf []byte
	pos int   // buf[pos:] is unread
	err error // why nothing follows buf

	// After a read that came short, the next may wait for a live writer.
	short      bool
	beforeWait func() error // may be nil
}

// inMemory returns a source of just these bytes.
func inMemory(packed []byte) *source { return &source{buf: packed, err: io.EOF} }

// bytes returns what can be had without reading. It is valid until the next read.
func (s *source) bytes() []byte { return s.buf[s.pos:] }

func (s *source) skip(n int) { s.pos += n }

// need reads until there are n bytes, and reports whether there are.
func (s *source) need(n int) bool {
	for len(s.bytes()) < n {
		if !s.more() {
			return false
		}
	}
	return true
}

// take returns the next n bytes, and passes over them.
func (s *source) take(n int) ([]byte, error) {
	if !s.need(n) {
		return nil, s.cut()
	}
	s.skip(n)
	return s.buf[s.pos-n : s.pos], nil
}

// discard passes over n bytes without holding them.
func (s *source) discard(n int64) error {
	for n > 0 {
		if !s.need(1) {
			return s.cut()
		}
		step := min(n, int64(len(s.bytes())))
		s.skip(int(step))
		n -= step
	}
	return nil
}

// more reads on, and reports whether that gave any bytes.
func (s *source) more() bool {
	if s.err == nil && s.short && s.beforeWait != nil {
		s.err = s.beforeWait()
	}
	if s.err == nil && cap(s.buf)-len(s.buf) < leastRead {
		s.err = s.makeRoom()
	}
	for s.err == nil {
		room := s.buf[len(s.buf):min(cap(s.buf), len(s.buf)+2*leastRead)]
		n, err := s.r.Read(room)
		s.buf, s.short = s.buf[:len(s.buf)+n], n < len(room)
		if s.err = err; err != nil && err != io.EOF {
			s.err = sourceError{err}
		}
		if n > 0 {
			return true
		}
	}
	return false
}

// makeRoom leaves at least half of the buffer free, so that moving takes linear time.
func (s *source) makeRoom() (err error) {
	to, unread := s.buf, s.bytes()
	if len(unread) > cap(to)/2 {
		if to, err = memory.Make(4 * int64(cap(to))); err != nil {
			return err
		}
		hugepage.Advise(to)
	}
	s.buf, s.pos = to[:copy(to[:len(unread)], unread)], 0
	return nil
}

// failure returns why the source ended, unless it simply did.
func (s *source) failure() error {
	if s.err == io.EOF { //nolint:errorlint // only a bare EOF is the end
		return nil
	}
	return s.err
}

// cut returns the error for a source that ended too soon.
func (s *source) cut() error { return cmp.Or(s.failure(), io.ErrUnexpectedEOF) }
