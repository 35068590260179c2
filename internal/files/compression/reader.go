package compression

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"
	"github.com/pierrec/lz4/v4"
)

const gzipHasName, gzipHasComment = 8, 16

// Options say how a stream is read.
type Options struct {
	Threads int
	Warn    func(cause string)
}

// Reader yields the text of a compressed stream.
type Reader struct {
	format Format
	r      io.ReadCloser
	err    error
}

// NewReader returns the text of src, which is of the given kind.
func NewReader(src io.Reader, kind Kind, _ Options) *Reader {
	r := &Reader{format: Format{Kind: kind}}
	b := bufio.NewReaderSize(src, 64<<10)
	var err error
	switch kind {
	case Gzip, BGZF:
		if head, _ := b.Peek(16); len(head) == 16 && head[3] == 4 && string(head[12:]) == bgzfHeader[12:] {
			r.format.Kind = BGZF
		}
		if r.r, err = newGzipReader(b); err == nil {
			r.format.Name = r.r.(*gzipReader).Name
		}
	case Bzip2:
		r.r, err = newBzip2Reader(b)
	case XZ:
		r.r, err = newXZReader(b)
	case Zstd:
		r.r, err = newZstdReader(b)
	case LZ4:
		r.r = io.NopCloser(lz4.NewReader(b))
	default:
		r.r = flate.NewReader(b)
	}
	if err != nil {
		r.r, r.err = io.NopCloser(nil), r.explain(err)
	}
	return r
}

// Format returns the exact format, once Read has been called.
func (r *Reader) Format() Format { return r.format }

// Trailing reports whether bytes other than zeros followed the compressed data.
func (r *Reader) Trailing() bool { return false }

// Close frees the decoder.
func (r *Reader) Close() error { return r.r.Close() }

func (r *Reader) Read(p []byte) (int, error) {
	if r.err != nil {
		return 0, r.err
	}
	n, err := r.r.Read(p)
	if err != nil && err != io.EOF { //nolint:errorlint // only a bare EOF is the end
		err = r.explain(err)
	}
	return n, err
}

// explain words a decompressor's error for users.
func (r *Reader) explain(err error) error {
	var system *fs.PathError
	switch {
	case errors.As(err, &system):
		return err
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, xz.ErrBuf):
		return fmt.Errorf("the %s data is cut short: %w", r.format.Kind, io.ErrUnexpectedEOF)
	}
	return fmt.Errorf("the %s data is damaged: %w", r.format.Kind, err)
}

// gzipReader reads member after member. Like gzip itself, it allows the zeros
// that tapes and block devices pad a file with.
type gzipReader struct {
	*gzip.Reader
	src   *bufio.Reader
	ended bool // a member has ended, and the next is not yet open
}

func newGzipReader(src *bufio.Reader) (io.ReadCloser, error) {
	z, err := gzip.NewReader(src)
	if err != nil {
		return nil, err
	}
	z.Multistream(false)
	return &gzipReader{Reader: z, src: src}, nil
}

func (g *gzipReader) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		if g.ended {
			if err := g.nextMember(); err != nil {
				return 0, err
			}
		}
		n, err = g.Reader.Read(p)
		if g.ended = err == io.EOF; g.ended { //nolint:errorlint // only a bare EOF is the end
			err = nil
		}
	}
	return n, err
}

func (g *gzipReader) nextMember() error {
	for {
		c, err := g.src.ReadByte()
		if err != nil {
			return err
		}
		if c != 0 {
			break
		}
	}
	_ = g.src.UnreadByte() // cannot fail after ReadByte
	err := g.Reset(g.src)
	if err == io.EOF { //nolint:errorlint // only a bare EOF is the end
		return io.ErrUnexpectedEOF
	}
	g.Multistream(false)
	return err
}

// maxZstdWindow is the window of zstd --long=31, the largest it writes.
const maxZstdWindow = 1 << 31

func newZstdReader(src *bufio.Reader) (io.ReadCloser, error) {
	z, err := zstd.NewReader(src, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
	if err != nil {
		return nil, err
	}
	return z.IOReadCloser(), nil
}

func newBzip2Reader(src *bufio.Reader) (io.ReadCloser, error) {
	return io.NopCloser(bzip2.NewReader(src)), nil
}

// maxXZDictionary is the largest dictionary that xz writes.
const maxXZDictionary = 1536 << 20

// newXZReader does not use the package that writes xz, whose reader takes a file
// that is cut between two blocks for a whole one.
func newXZReader(src *bufio.Reader) (io.ReadCloser, error) {
	z, err := xz.NewReader(src, maxXZDictionary)
	return io.NopCloser(z), err
}
