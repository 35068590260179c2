package scan

import (
	"bufio"
	"io"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// sinkSize is what a pipe holds on Linux: a larger write only waits.
	sinkSize = 64 << 10
	// sinkDelay is the longest that results wait in the buffer. It is too short
	// to notice, and long enough for writes to cost nothing.
	sinkDelay = 20 * time.Millisecond
)

// A sink buffers the results of a run. After a write error it keeps failing.
type sink struct {
	failed atomic.Bool

	mu    sync.Mutex
	w     *bufio.Writer
	timer *time.Timer // set while a flush is due
}

func newSink(w io.Writer) *sink { return &sink{w: bufio.NewWriterSize(w, sinkSize)} }

func (s *sink) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	n, err := s.w.Write(p)
	if s.timer == nil && s.w.Buffered() > 0 {
		s.timer = time.AfterFunc(sinkDelay, func() { _ = s.flush() }) // the next call returns the error
	}
	return n, s.note(err)
}

func (s *sink) flush() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.timer != nil {
		s.timer.Stop()
		s.timer = nil
	}
	return s.note(s.w.Flush())
}

func (s *sink) note(err error) error {
	if err != nil {
		s.failed.Store(true)
	}
	return err
}
