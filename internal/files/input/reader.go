// Package input reads files as people save them: compressed or not, with or
// without a byte-order mark, in any encoding. Every subcommand reads its texts
// and patterns through it.
package input

import (
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/strand/strand/internal/files/compression"
)

// Stdin is the path that stands for standard input, and StdinName is what
// messages call it.
const (
	Stdin     = "-"
	StdinName = "(standard input)"
)

// Options say how bytes become text. The zero value goes by the content.
type Options struct {
	Encoding Encoding // of a text without a byte-order mark
	Raw      bool     // no decompression, no marks, no decoding
	Threads  int      // that may decompress one input; 0 is one for each core

	// Warn, if not nil, is told from within Read what is odd about an input
	// that can be read all the same. Each cause is a fixed sentence.
	Warn func(name, cause string)
}

// Reader yields the text of one input. It reads nothing before it is asked to,
// and for plain text it passes each Read straight on. Every error but io.EOF is
// an *fs.PathError that names the input.
type Reader struct {
	name      string
	opts      Options
	src       io.Reader
	owned     *os.File // closed by Close
	undecoded bool     // marks and encodings are left as they are
	unpacked  bool     // so is compression

	text     io.Reader // nil until the format is known
	format   Format
	unpacker *compression.Reader // nil unless the input is compressed
	err      error
}

// Open opens a file, or standard input if path is [Stdin].
func Open(path string, opts Options) (*Reader, error) {
	if path == Stdin {
		return NewReader(os.Stdin, StdinName, opts), nil
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	r := NewReader(f, path, opts)
	r.owned = f
	return r, nil
}

// NewReader returns the text of src. Close does not close src.
func NewReader(src io.Reader, name string, opts Options) *Reader {
	return &Reader{name: name, opts: opts, src: src}
}

// Unpack is [NewReader], but only decompresses: it leaves marks and encodings alone.
func Unpack(src io.Reader, name string, opts Options) *Reader {
	return &Reader{name: name, opts: opts, src: src, undecoded: true}
}

// Decode is the other half of [Unpack]: it deals with marks and encodings alone.
func Decode(src io.Reader, name string, opts Options) *Reader {
	return &Reader{name: name, opts: opts, src: src, unpacked: true}
}

// Name returns the name that errors give the input.
func (r *Reader) Name() string { return r.name }

// Read reads the decompressed, decoded text.
func (r *Reader) Read(p []byte) (int, error) {
	if r.err != nil || len(p) == 0 {
		return 0, r.err
	}
	if r.text == nil {
		// Sniff in the caller's buffer: plain text costs no extra read or copy.
		n, err := r.src.Read(p)
		if skip, plain := r.opts.Sniff(p[:n]); plain && n > skip && !r.undecoded {
			r.text, r.format.Mark = r.src, skip > 0
			if skip > 0 {
				n = copy(p, p[skip:n])
			}
			return n, r.fail(err)
		}
		r.start(&prefixed{head: append([]byte(nil), p[:n]...), rest: r.src, err: err})
	}
	n, err := r.text.Read(p)
	return n, r.fail(err)
}

// Format tells how the text is stored. It may have to read the first bytes.
func (r *Reader) Format() (Format, error) {
	if r.text == nil && r.err == nil {
		r.start(&prefixed{rest: r.src})
	}
	if r.text == nil {
		return Format{}, r.err
	}
	return r.format, nil
}

// Trailing reports whether bytes other than zeros followed the compressed data,
// and were passed over. It is known once Read has returned io.EOF.
func (r *Reader) Trailing() bool { return r.unpacker != nil && r.unpacker.Trailing() }

// Extras reports whether the compressed data has fields beside its text that
// compressing the text again would lose. It is known once Read has returned io.EOF.
func (r *Reader) Extras() bool { return r.unpacker != nil && r.unpacker.Extras() }

// start works out the format, and stacks the readers that undo it.
func (r *Reader) start(src *prefixed) {
	if r.opts.Raw {
		r.text = src
		return
	}
	if kind := sniff(src, compression.Sniff); kind != compression.None && !r.unpacked {
		r.unpacker = compression.NewReader(src, kind, compression.Options{Threads: r.opts.Threads, Warn: r.warn})
		src = &prefixed{rest: r.unpacker}
	}
	mark := sniff(src, findMark)
	if r.unpacker != nil {
		r.format.Compression = r.unpacker.Format()
	}
	if r.undecoded {
		r.text = src
		return
	}
	r.format.Encoding = r.opts.Encoding
	if mark != nil {
		src.head = src.head[len(mark.magic):]
		r.format.Encoding, r.format.Mark = mark.encoding, true
	}
	if e := r.format.Encoding; e.IsUTF8() {
		r.text = src
	} else {
		r.text = e.decode(src)
	}
}

func (r *Reader) warn(cause string) {
	if r.opts.Warn != nil {
		r.opts.Warn(r.name, cause)
	}
}

// fail makes err final, and names the input in it.
func (r *Reader) fail(err error) error {
	if _, named := errors.AsType[*fs.PathError](err); err != nil && err != io.EOF && !named { //nolint:errorlint // only a bare EOF is the end
		err = &fs.PathError{Op: "read", Path: r.name, Err: err}
	}
	r.err = err
	return err
}

// Span is a text that lies in a regular file as it is: bytes Start to End of
// File, which any number of goroutines may read with ReadAt. Start is past any
// byte-order mark, and End is the file's size.
type Span struct {
	File       *os.File
	Start, End int64
}

// Plain reports whether the text needs no decompressing or decoding and can be
// read at offsets. It must come before the first Read, which it leaves
// unaffected. It costs up to three system calls.
func (r *Reader) Plain() (Span, bool) {
	f, ok := r.src.(*os.File)
	if !ok || r.text != nil {
		return Span{}, false
	}
	info, err := f.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return Span{}, false
	}
	span := Span{File: f, End: info.Size()}
	if r.owned == nil { // standard input may be part-read
		if span.Start, err = f.Seek(0, io.SeekCurrent); err != nil {
			return Span{}, false
		}
	}
	var head [longestMagic]byte
	n, _ := f.ReadAt(head[:], span.Start) // Read will meet any error again
	skip, plain := r.opts.Sniff(head[:n])
	span.Start += int64(skip)
	// Files in /proc have text but no size.
	return span, plain && span.Start < span.End
}

// Close frees the reader, and closes a file that Open opened.
func (r *Reader) Close() error {
	if r.unpacker != nil {
		r.unpacker.Close()
	}
	r.err = fs.ErrClosed
	if r.owned != nil {
		return r.owned.Close()
	}
	return nil
}
