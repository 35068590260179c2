package compression

import (
	"cmp"
	"io"
	"io/fs"
	"iter"
	"runtime"
)

// Options say how a stream is read.
type Options struct {
	Threads int // that may decode at a time; 0 is one for each core

	// Warn, if not nil, is told from within Read what is odd about a stream
	// that can be read all the same. Each cause is a fixed sentence.
	Warn func(cause string)
}

// Reader yields the text of a compressed stream. Text that precedes damage is
// read before the error. An error of the source is passed on as it is.
type Reader struct {
	warn   func(string)
	stream *stream
	pull   func() (chunk, bool) // runs the decoder up to its next chunk
	stop   func()
	queue  chan chunk // if not nil, a goroutine pulls

	current  chunk
	fork     *fork // the source of the next chunks, if not nil
	trailing bool
	err      error
}

// NewReader returns the text of src, which is of the given kind. It must be closed.
func NewReader(src io.Reader, kind Kind, opts Options) *Reader {
	s := &stream{format: Format{Kind: kind}, threads: cmp.Or(opts.Threads, runtime.GOMAXPROCS(0))}
	r := &Reader{warn: opts.Warn, stream: s}
	r.pull, r.stop = iter.Pull(func(yield func(chunk) bool) { s.run(src, yield) })
	return r
}

// Format returns the exact format, once Read has been called.
func (r *Reader) Format() Format { return r.stream.format }

// Trailing reports whether bytes other than zeros followed the compressed data,
// and were passed over. It is known once Read has returned io.EOF.
func (r *Reader) Trailing() bool { return r.trailing }

// Extras reports whether the stream has fields that [Format.NewWriter] would not
// write again, such as an index. It is known once Read has returned io.EOF.
func (r *Reader) Extras() bool { return r.stream.extras.Load() }

func (r *Reader) Read(p []byte) (int, error) {
	for len(r.current.text) == 0 && len(p) > 0 {
		if r.err != nil {
			return 0, r.err
		}
		r.advance()
	}
	n := copy(p, r.current.text)
	r.current.text = r.current.text[n:]
	return n, nil
}

// advance takes the next chunk.
func (r *Reader) advance() {
	r.current.free()
	var c chunk
	switch {
	case r.fork != nil:
		var open bool
		if c, open = <-r.fork.chunks; !open {
			r.stream.drained <- struct{}{}
			r.fork = nil
		}
	case r.queue != nil:
		c = <-r.queue
	default:
		if c, _ = r.pull(); r.stream.ahead && c.err == nil {
			r.queue = make(chan chunk, queued+r.stream.threads)
			go r.pump()
		}
	}
	r.current = c
	if c.fork != nil {
		r.fork = c.fork
	}
	if c.warning != "" && r.warn != nil {
		r.warn(c.warning)
	}
	r.trailing = r.trailing || c.warning == trailingBytes
	if c.err != nil {
		r.err = explain(c.err, r.stream.format.Kind)
	}
}

// queued chunks, besides one for each thread, ride out a pause of either side.
const queued = 4

// pump keeps the decoder running while the caller works on its text.
func (r *Reader) pump() {
	defer close(r.queue)
	for c, ok := r.pull(); ok; c, ok = r.pull() {
		select {
		case r.queue <- c:
		case <-r.stream.closed:
			return
		}
	}
}

// Close frees the decoder. The source is not read afterwards, so Close waits
// for a read of it that is under way.
func (r *Reader) Close() error {
	if r.stop == nil {
		return nil
	}
	if r.queue != nil {
		close(r.stream.closed)
		for c := range r.queue {
			c.free()
		}
	}
	r.stop()
	r.current.free()
	r.stream.giveBack()
	r.current, r.stop, r.err = chunk{}, nil, fs.ErrClosed
	return nil
}
