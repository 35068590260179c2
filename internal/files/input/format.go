package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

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
// It fails if that would change any text that the filter leaves alone.
func Rewrite(dst io.Writer, src io.Reader, name string, opts Options, filter func(io.Writer) io.WriteCloser) error {
	r := NewReader(src, name, opts)
	r.exact = true
	defer r.Close()
	format, err := r.Format()
	if err != nil {
		return err
	}
	err = format.write(dst, func(w io.Writer) error {
		filtered := filter(w)
		if _, err := io.Copy(filtered, r); err != nil {
			return err
		}
		return filtered.Close()
	})
	if err != nil && !errors.As(err, new(*fs.PathError)) {
		err = &fs.PathError{Op: "write", Path: name, Err: err}
	}
	return err
}

// write stores in dst the text that fill writes.
func (f Format) write(dst io.Writer, fill func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(dst, minRead)
	packer, err := f.Compression.NewWriter(buffered)
	if err != nil {
		return err
	}
	err = f.encode(packer, fill)
	if closeErr := packer.Close(); err == nil {
		err = closeErr
	}
	// A failure of dst is the cause of any other, so it comes first.
	if flushErr := buffered.Flush(); flushErr != nil {
		return flushErr
	}
	return err
}

func (f Format) encode(dst io.Writer, fill func(io.Writer) error) error {
	w := io.WriteCloser(nil)
	if !f.Encoding.IsUTF8() {
		w = transform.NewWriter(dst, transform.Chain(encoding.UTF8Validator, f.Encoding.codec.NewEncoder()))
		dst = w
	}
	var err error
	if f.Mark {
		_, err = io.WriteString(dst, utf8Mark)
	}
	if err == nil {
		err = fill(dst)
	}
	if err == nil && w != nil {
		err = w.Close()
	}
	if isUnencodable(err) {
		return fmt.Errorf("the new text has a character that %v cannot hold", f.Encoding)
	}
	return err
}

func isUnencodable(err error) bool {
	var repertoire interface{ Replacement() byte } // how x/text marks a character that an encoding lacks
	return errors.As(err, &repertoire) || errors.Is(err, encoding.ErrInvalidUTF8) || errors.Is(err, transform.ErrShortSrc)
}

// exactReader decodes, encodes the result again and compares that with what it
// read. They differ where bytes mean nothing in the encoding, or where it has
// two ways to write a character.
type exactReader struct {
	encoding  Encoding
	text      io.Reader
	encoder   io.WriteCloser // writes to the exactReader
	unchecked bytes.Buffer
	checked   int64
}

// decodeExactly is decode, but fails where encoding would not restore src.
func (e Encoding) decodeExactly(src io.Reader) io.Reader {
	x := &exactReader{encoding: e}
	x.text = e.decode(io.TeeReader(src, &x.unchecked))
	x.encoder = transform.NewWriter(x, e.codec.NewEncoder())
	return x
}

var errDiffers = errors.New("the bytes differ")

func (x *exactReader) Read(p []byte) (int, error) {
	n, err := x.text.Read(p)
	_, mismatch := x.encoder.Write(p[:n])
	if mismatch == nil && err == io.EOF {
		if mismatch = x.encoder.Close(); x.unchecked.Len() > 0 {
			mismatch = errDiffers
		}
	}
	if mismatch != nil {
		return 0, fmt.Errorf("the text near byte %d would change if saved as %v again; check --encoding, or use --raw to replace bytes",
			x.checked, x.encoding)
	}
	return n, err
}

// Write takes the text encoded again.
func (x *exactReader) Write(p []byte) (int, error) {
	read := x.unchecked.Next(len(p))
	for i, c := range p {
		if i == len(read) || c != read[i] {
			return i, errDiffers
		}
		x.checked++
	}
	return len(p), nil
}
