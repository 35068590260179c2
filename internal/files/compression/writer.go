package compression

import (
	"bytes"
	"encoding/binary"
	"io"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"
	"github.com/ulikunitz/xz"

	"github.com/strand/strand/internal/files/compression/bzip2"
)

// NewWriter returns a writer that compresses to w. Its Close ends the stream,
// and does not close w.
func (f Format) NewWriter(w io.Writer) (io.WriteCloser, error) {
	switch f.Kind {
	case Gzip:
		return newGzipWriter(w, f)
	case BGZF:
		return newBGZFWriter(w)
	case Bzip2:
		return bzip2.NewWriter(w), nil
	case XZ:
		return xz.NewWriter(w)
	case Zstd:
		return zstd.NewWriter(w)
	case LZ4:
		z := lz4.NewWriter(w)
		_, err := z.Write(nil)                  // so that an empty text has a header
		return struct{ io.WriteCloser }{z}, err // its ReadFrom cannot follow a Write
	case Deflate:
		return flate.NewWriter(w, flate.DefaultCompression)
	}
	return plainWriter{w}, nil
}

type plainWriter struct{ io.Writer }

func (plainWriter) Close() error { return nil }

// gzipWriter writes one member. The libraries' writers would recode its name.
type gzipWriter struct {
	dst     io.Writer
	deflate *flate.Writer
	sum     gzipSum
}

func newGzipWriter(w io.Writer, f Format) (io.WriteCloser, error) {
	const unknownSystem = 255
	header := binary.LittleEndian.AppendUint32([]byte(gzipMagic+"\x00"), f.Time)
	header = append(header, 0, unknownSystem)
	if f.Name != "" {
		header = append(header, f.Name+"\x00"...)
		header[gzipFlagsAt] |= gzipHasName
	}
	if f.Comment != "" {
		header = append(header, f.Comment+"\x00"...)
		header[gzipFlagsAt] |= gzipHasComment
	}
	if _, err := w.Write(header); err != nil {
		return nil, err
	}
	deflate, err := flate.NewWriter(w, flate.DefaultCompression)
	return &gzipWriter{dst: w, deflate: deflate}, err
}

func (g *gzipWriter) Write(p []byte) (int, error) {
	g.sum.add(p)
	return g.deflate.Write(p)
}

func (g *gzipWriter) Close() error {
	if err := g.deflate.Close(); err != nil {
		return err
	}
	_, err := g.dst.Write(g.sum.appendTo(nil))
	return err
}

const (
	// bgzfHeader is followed by the size of the member less one, in two bytes.
	bgzfHeader = gzipMagic + "\x04\x00\x00\x00\x00\x00\xff\x06\x00BC\x02\x00"
	// bgzfEnd is the empty member that marks the end of a file.
	bgzfEnd = bgzfHeader + "\x1b\x00\x03\x00\x00\x00\x00\x00\x00\x00\x00\x00"
	// bgzfText fits in a member of 64 KiB even if it does not compress.
	bgzfText = 0xff00
)

type bgzfWriter struct {
	dst     io.Writer
	deflate *flate.Writer
	text    []byte
	member  bytes.Buffer
}

func newBGZFWriter(w io.Writer) (io.WriteCloser, error) {
	deflate, err := flate.NewWriter(nil, flate.DefaultCompression)
	return &bgzfWriter{dst: w, deflate: deflate}, err
}

func (b *bgzfWriter) Write(p []byte) (int, error) {
	for done := 0; done < len(p); {
		n := min(len(p)-done, bgzfText-len(b.text))
		if b.text = append(b.text, p[done:done+n]...); len(b.text) == bgzfText {
			if err := b.flush(); err != nil {
				return done, err
			}
		}
		done += n
	}
	return len(p), nil
}

func (b *bgzfWriter) flush() error {
	b.member.Reset()
	b.member.WriteString(bgzfHeader + "\x00\x00")
	b.deflate.Reset(&b.member)
	_, _ = b.deflate.Write(b.text) // a bytes.Buffer does not fail
	_ = b.deflate.Close()
	var sum gzipSum
	sum.add(b.text)
	b.text = b.text[:0]
	member := sum.appendTo(b.member.Bytes())
	binary.LittleEndian.PutUint16(member[len(bgzfHeader):], uint16(len(member)-1))
	_, err := b.dst.Write(member)
	return err
}

func (b *bgzfWriter) Close() error {
	if len(b.text) > 0 {
		if err := b.flush(); err != nil {
			return err
		}
	}
	_, err := io.WriteString(b.dst, bgzfEnd)
	return err
}
