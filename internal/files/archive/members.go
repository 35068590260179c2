package archive

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"sync"
)

// A Member is a regular file in an archive. It can be read until the next is asked for.
// Reading one that is encrypted or damaged gives an error.
type Member struct {
	Name string
	io.Reader
}

// A Warning is yielded for what is odd about an archive, but need not be damage.
type Warning string //nolint:errname // it is no error to the user

func (w Warning) Error() string { return string(w) }

const (
	errNoEnd    Warning = "the tar archive has no end marker, so it may be cut short"
	errTrailing Warning = "the bytes after the end of the archive are not searched"
)

// Members yields the regular files of the archive in src, whose kind must be
// readable. It reads src once, from start to end and in flat memory, and goes on
// after damage wherever a later member can be found. An error comes with the
// name of the member that it concerns, or with none if it is about the archive.
// A member in which the archive is cut has that error after it, read or not.
func Members(src io.Reader, kind Kind) iter.Seq2[Member, error] {
	return func(yield func(Member, error) bool) {
		s := &stream{kind: kind, src: source{r: src}, yield: yield}
		s.Reader = buffers.Get().(*bufio.Reader)
		s.Reset(&s.src)
		defer buffers.Put(s.Reader)
		defer s.Reset(nil)
		if kind == Tar {
			readTar(s)
		} else {
			readZip(s)
		}
	}
}

// bufferSize holds any field of a zip header.
const bufferSize = 64 << 10

var buffers = sync.Pool{New: func() any { return bufio.NewReaderSize(nil, bufferSize) }}

// A source counts the bytes of an archive, and keeps the error that ends them.
type source struct {
	r    io.Reader
	read int64
	err  error
}

func (s *source) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.r.Read(p)
		s.read += int64(n)
	}
	if n > 0 {
		return n, nil
	}
	return 0, s.err
}

// A stream is an archive that is being read. Its methods that yield report
// whether to go on.
type stream struct {
	*bufio.Reader
	kind  Kind
	src   source
	yield func(Member, error) bool
}

func (s *stream) offset() int64 { return s.src.read - int64(s.Buffered()) }

// skip passes over n bytes that Peek has shown.
func (s *stream) skip(n int) { _, _ = s.Discard(n) }

// ahead returns all that is buffered: n bytes or more, unless the source ends first.
func (s *stream) ahead(n int) []byte {
	_, _ = s.Peek(n) // the source keeps the error
	data, _ := s.Peek(s.Buffered())
	return data
}

// failed reports whether the source has ended in an error.
func (s *stream) failed() bool {
	return s.src.err != nil && s.src.err != io.EOF //nolint:errorlint // only a bare EOF is the end
}

// cut returns the error for an archive whose source has ended too early.
func (s *stream) cut() error {
	if s.failed() {
		return s.src.err
	}
	return fmt.Errorf("the %s archive is cut short", s.kind)
}

func (s *stream) report(name string, err error) bool { return s.yield(Member{Name: name}, err) }

func (s *stream) member(name string, data io.Reader) bool { return s.yield(Member{name, data}, nil) }
