package input

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/strand/strand/internal/files/compression"
)

// Format is how a text is stored.
type Format struct {
	Encoding    Encoding
	Mark        bool // a byte-order mark comes first
	Compression compression.Format
}

// Rewrite passes the text of src through a filter, and writes the result to dst
// as src was stored: with the same compression, encoding and byte-order mark.
// It fails if any of src would be lost.
//
// Unless the text is UTF-8, the filter's writer is a rewrite.Splicer, and must be
// used as one. The bytes of text that stays are then copied, not encoded again.
func Rewrite(dst io.Writer, src io.Reader, name string, opts Options, filter func(io.Writer) io.WriteCloser) error {
	var odd string
	unpacking := opts
	unpacking.Warn = func(_, cause string) { odd = cause }
	unpacked := Unpack(src, name, unpacking)
	defer unpacked.Close()
	format, err := unpacked.Format()
	if err != nil {
		return err
	}
	err = pack(dst, format.Compression, func(w io.Writer) error { return filterText(w, unpacked, opts, filter) })
	switch {
	case err != nil:
	case unpacked.Trailing():
		err = fmt.Errorf("rewriting would lose the bytes after the %v data", format.Compression.Kind)
	case unpacked.Extras():
		err = fmt.Errorf("rewriting would lose an index or other fields that the %v data has beside its text", format.Compression.Kind)
	case odd != "":
		err = fmt.Errorf("not rewritten, since %s", odd)
	}
	if err != nil && !errors.As(err, new(*fs.PathError)) {
		err = &fs.PathError{Op: "write", Path: name, Err: err}
	}
	return err
}

// pack compresses to dst what fill writes.
func pack(dst io.Writer, format compression.Format, fill func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(dst, minRead)
	packer, err := format.NewWriter(buffered)
	if err != nil {
		return err
	}
	err = fill(packer)
	if closeErr := packer.Close(); err == nil {
		err = closeErr
	}
	// A failure of dst is the cause of any other, so it comes first.
	if flushErr := buffered.Flush(); flushErr != nil {
		return flushErr
	}
	return err
}

// filterText is Rewrite for bytes that are not compressed.
func filterText(dst io.Writer, src *Reader, opts Options, filter func(io.Writer) io.WriteCloser) error {
	source := &recorder{src: src}
	text := NewReader(source, src.Name(), opts)
	defer text.Close()
	format, err := text.Format()
	if err != nil {
		return err
	}
	if format.Compression.Kind != compression.None {
		return errors.New("the file is compressed twice")
	}
	if format.Mark {
		if _, err := dst.Write(source.read.Next(format.Encoding.markLen())); err != nil {
			return err
		}
	}
	if format.Encoding.IsUTF8() {
		source.stopped = true
		return copyAndClose(filter(dst), text)
	}
	t := newTranscoder(dst, source, format.Encoding)
	if err := copyAndClose(filter(t), text); err != nil {
		return err
	}
	return t.Close()
}

func copyAndClose(dst io.WriteCloser, src io.Reader) error {
	if _, err := io.Copy(dst, src); err != nil {
		return err
	}
	return dst.Close()
}

// markLen returns the size of the byte-order mark of a Unicode encoding.
func (e Encoding) markLen() int {
	if e.IsUTF8() {
		return len(utf8Mark)
	}
	mark, _ := e.codec.NewEncoder().String(utf8Mark) // each of them has one
	return len(mark)
}
