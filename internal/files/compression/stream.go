package compression

import (
	"bytes"
	"cmp"
	"io"
	"sync"
	"sync/atomic"

	"github.com/strand/strand/internal/sys/memory"
)

// A stream is the decoder's side of a [Reader]: a decoder reads src and writes
// to out, or forks. It starts as a coroutine of the Reader's caller, which is
// all that a short text needs, and then runs ahead on a goroutine.
type stream struct {
	format  Format // final before the first chunk
	extras  atomic.Bool
	threads int
	src     source
	out     sink

	total int64 // bytes of text so far, roughly
	ahead bool
	parts int // frames of zstd or blocks of xz so far

	// These are made when ahead is set.
	closed  chan struct{} // by the Reader
	busy    chan struct{} // holds one value for each fork at work
	drained chan struct{} // gets one for each fork that has been read
	costs   []int64       // of the other forks, in order
}

// run decodes the stream. Its last chunk has an error, which may be io.EOF.
func (s *stream) run(src io.Reader, yield func(chunk) bool) {
	b := getBuffer()
	defer buffers.Put(b)
	s.src = source{r: src, buf: b[:0], beforeWait: s.out.flush}
	s.out.emit = func(c chunk) bool {
		s.count(int64(len(c.text)))
		return yield(c)
	}
	var err error
	switch s.format.Kind {
	case Gzip, BGZF:
		err = s.decodeGzip()
	case Bzip2:
		err = s.decodeBzip2()
	case XZ:
		err = s.decodeXZ()
	case Zstd, LZ4:
		err = s.decodeFrames()
	case Deflate:
		err = decodeDeflate(&s.out, &s.src, nil)
	default:
		_, err = io.Copy(&s.out, src)
	}
	s.out.finish(cmp.Or(err, io.EOF))
}

// count notes more text, and has the stream run ahead once that pays.
func (s *stream) count(text int64) {
	if s.total += text; !s.ahead && s.threads > 1 && s.total >= chunkSize {
		s.ahead = true
		s.closed = make(chan struct{})
		s.busy = make(chan struct{}, s.threads)
		s.drained = make(chan struct{}, s.mostForks())
	}
}

// mostForks leaves a thread work to do when it is done before an earlier one.
func (s *stream) mostForks() int { return 2 * s.threads }

// A fork is a part of the text that a goroutine of its own decodes.
type fork struct{ chunks chan chunk }

// A job is the decoding of a part that does not depend on the text before it.
type job struct {
	text   int64 // how much it may write before it waits for the Reader
	state  int64 // the memory that it needs besides
	packed []byte
	decode func(out *sink, packed []byte) error // io.EOF ends the whole stream
}

const (
	// maxForkText is enough for the blocks of xz -9.
	maxForkText = 192 << 20
	// maxForkPacked is how far a decoder looks ahead for the end of a part.
	maxForkPacked = 64 << 20
)

// forked is the memory of the forks of all streams, which budget bounds. A bound
// for each stream would grow with the square of the number of threads.
var (
	forked atomic.Int64
	budget = sync.OnceValue(func() int64 { return min(2<<30, memory.Available()/4) })
)

// do has a job done: by another thread if that pays and memory allows, or else
// at once. Its packed bytes are the caller's again when do returns.
func (s *stream) do(j job) error {
	j.text = min(j.text, maxForkText)
	cost := j.text + j.state + int64(len(j.packed))
	if s.count(j.text); !s.ahead || !s.reserve(cost) {
		return j.decode(&s.out, j.packed)
	}
	// The fork is announced first, since only then can the Reader be closed.
	f := &fork{make(chan chunk, j.text/chunkSize+2)}
	if err := s.out.send(chunk{fork: f}); err != nil {
		return err
	}
	select {
	case s.busy <- struct{}{}:
	case <-s.closed:
		return errClosed
	}
	packed := holding(j.packed)
	go func() {
		out := sink{emit: func(c chunk) bool { return s.hand(f, c) }}
		out.finish(j.decode(&out, packed.text))
		packed.free()
		<-s.busy
		close(f.chunks)
	}()
	return nil
}

// hand passes a chunk of a fork to the Reader, unless that is closed.
func (s *stream) hand(f *fork, c chunk) bool {
	select {
	case <-s.closed:
		return false
	default:
	}
	select {
	case f.chunks <- c:
		return true
	case <-s.closed:
		return false
	}
}

// reserve takes room for one more fork. For that it waits for the stream's own
// forks to be read, but never for another stream, which may be waiting for this one.
func (s *stream) reserve(cost int64) bool {
	for {
		if len(s.costs) < s.mostForks() && len(s.drained) == 0 {
			if forked.Add(cost) <= budget() {
				s.costs = append(s.costs, cost)
				return true
			}
			if forked.Add(-cost); len(s.costs) == 0 {
				return false
			}
		}
		select {
		case <-s.drained:
			forked.Add(-s.costs[0])
			s.costs = s.costs[1:]
		case <-s.closed:
			return false
		}
	}
}

// giveBack returns all that reserve took.
func (s *stream) giveBack() {
	for _, cost := range s.costs {
		forked.Add(-cost)
	}
	s.costs = nil
}

// another reports whether a stream of one of the kinds comes next. It allows
// the zeros that tapes and block devices pad a file with, and warns of other bytes.
func (s *stream) another(kinds ...Kind) (bool, error) {
	for s.src.need(1) && s.src.bytes()[0] == 0 {
		rest := s.src.bytes()
		s.src.skip(len(rest) - len(bytes.TrimLeft(rest, "\x00")))
	}
	if len(s.src.bytes()) == 0 {
		return false, s.src.failure()
	}
	for {
		whole, begun := beginsAs(s.src.bytes(), kinds)
		switch {
		case whole:
			return true, nil
		case !begun:
			return false, s.out.send(chunk{warning: trailingBytes})
		case !s.src.more():
			return false, s.src.cut()
		}
	}
}
