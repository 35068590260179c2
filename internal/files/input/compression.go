package input

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"

	bzip2writer "github.com/dsnet/compress/bzip2"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"
	xzwriter "github.com/ulikunitz/xz"
)

// A codec is one compression format.
type codec struct {
	name      string
	newReader func(*bufio.Reader) (io.ReadCloser, error)
	newWriter func(io.Writer) (io.WriteCloser, error)
}

var (
	gzipCodec = codec{"gzip", newGzipReader, func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil }}
	zstdCodec = codec{"zstd", newZstdReader, func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w) }}
	xzCodec   = codec{"xz", newXZReader, func(w io.Writer) (io.WriteCloser, error) { return xzwriter.NewWriter(w) }}

	bzip2Codec = codec{"bzip2", newBzip2Reader, func(w io.Writer) (io.WriteCloser, error) { return bzip2writer.NewWriter(w, nil) }}
)

// packedBuffer is the size of a read of compressed bytes: a pipe's capacity.
const packedBuffer = 64 << 10

// unpack returns the decompressed bytes of src, and a function that frees the
// decompressor.
func (c *codec) unpack(src io.Reader) (io.Reader, func(), error) {
	r, err := c.newReader(bufio.NewReaderSize(src, packedBuffer))
	if err != nil {
		return nil, nil, c.explain(err)
	}
	return unpacker{c, r}, func() { _ = r.Close() }, nil // Read has reported any error
}

// explain words a decompressor's error for users.
func (c *codec) explain(err error) error {
	var system *fs.PathError
	switch {
	case errors.As(err, &system):
		return err
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, xz.ErrBuf):
		return fmt.Errorf("the %s data is cut short: %w", c.name, io.ErrUnexpectedEOF)
	}
	return fmt.Errorf("the %s data is damaged: %w", c.name, err)
}

type unpacker struct {
	codec *codec
	r     io.Reader
}

func (u unpacker) Read(p []byte) (int, error) {
	n, err := u.r.Read(p)
	if err != nil && err != io.EOF { //nolint:errorlint // only a bare EOF is the end
		err = u.codec.explain(err)
	}
	return n, err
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
