package compression

import (
	"sync"

	"github.com/strand/strand/internal/files/compression/inflate"
	"github.com/strand/strand/internal/sys/hugepage"
)

// chunkSize is how much text changes hands at a time: enough to make waking a
// thread cheap, and little enough to stay in its L2 cache.
const chunkSize = 256 << 10

type buffer [inflate.Window + chunkSize]byte

var buffers sync.Pool

func getBuffer() *buffer { return reuse[buffer](&buffers) }

// reuse returns a T from the pool, or else a new one.
func reuse[T any](pool *sync.Pool) *T {
	if v, ok := pool.Get().(*T); ok {
		return v
	}
	return new(T)
}

// A chunk is what a decoder hands to the Reader: one of these four.
type chunk struct {
	text    []byte
	fork    *fork
	warning string
	err     error

	buffer *buffer // holds text, if not nil
}

// holding returns a chunk with a copy of b.
func holding(b []byte) chunk {
	if len(b) > len(buffer{}) {
		return chunk{text: append(hugepage.Make[byte](len(b))[:0], b...)}
	}
	to := getBuffer()
	return chunk{text: append(to[:0], b...), buffer: to}
}

func (c chunk) free() {
	if c.buffer != nil {
		buffers.Put(c.buffer)
	}
}

// A sink gathers text into chunks.
type sink struct {
	emit   func(chunk) bool // false once the Reader is closed
	closed bool
	eager  bool // each Write is sent at once

	buffer     *buffer
	start, end int // of the text in it that is yet to be sent
	history    int // so many bytes before end stay there across a flush
}

// room returns the history, with room to append to it. Follow it with wrote.
func (s *sink) room() []byte {
	if s.buffer == nil {
		s.buffer = getBuffer()
	}
	return s.buffer[s.end-s.history : s.end]
}

func (s *sink) wrote(n int) { s.end += n }

func (s *sink) Write(p []byte) (int, error) {
	for done := 0; done < len(p); {
		room := s.room()
		n := copy(room[len(room):cap(room)], p[done:])
		s.wrote(n)
		if done += n; s.end == len(s.buffer) || s.eager {
			if err := s.flush(); err != nil {
				return done, err
			}
		}
	}
	return len(p), nil
}

// flush sends the text so far.
func (s *sink) flush() error {
	if s.end == s.start {
		return nil
	}
	c := chunk{text: s.buffer[s.start:s.end], buffer: s.buffer}
	s.buffer = nil
	if s.history > 0 {
		s.buffer = holding(c.buffer[s.end-s.history : s.end]).buffer
	}
	s.start, s.end = s.history, s.history
	return s.pass(c)
}

// send sends c after the text so far.
func (s *sink) send(c chunk) error {
	if err := s.flush(); err != nil {
		return err
	}
	return s.pass(c)
}

func (s *sink) pass(c chunk) error {
	if s.closed = s.closed || !s.emit(c); s.closed {
		return errClosed
	}
	return nil
}

// finish sends the rest of the text, and then err if there is one.
func (s *sink) finish(err error) {
	s.history = 0
	if s.flush() == nil && err != nil {
		_ = s.pass(chunk{err: err}) // nothing is left to stop
	}
	chunk{buffer: s.buffer}.free()
}
