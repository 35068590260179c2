package input

import (
	"errors"
	"io"
	"sync"

	"golang.org/x/text/transform"
)

// A decoder reads src as UTF-8. Bytes that mean nothing become U+FFFD. Unlike a
// transform.Reader, it reads much at a time, and decodes into its caller's buffer.
type decoder struct {
	src       io.Reader
	transform transform.Transformer
	buffer    *decoderBuffer
	code      []byte // read, and not yet decoded
	err       error  // what src returned after code

	small   [32]byte // stands in for a buffer that might not hold one character
	pending []byte   // in small
}

type decoderBuffer [128 << 10]byte

var decoderBuffers = sync.Pool{New: func() any { return new(decoderBuffer) }}

func (e Encoding) decode(src io.Reader) io.Reader {
	return &decoder{src: src, transform: e.codec.NewDecoder()}
}

func (d *decoder) Read(p []byte) (n int, err error) {
	if len(d.pending) == 0 {
		if len(p) >= len(d.small) {
			return d.decode(p)
		}
		n, err = d.decode(d.small[:])
		d.pending = d.small[:n]
	}
	n = copy(p, d.pending)
	d.pending = d.pending[n:]
	return n, err
}

// decode returns some text or else an error.
func (d *decoder) decode(p []byte) (int, error) {
	for {
		n, used, err := d.transform.Transform(p, d.code, d.err == io.EOF) //nolint:errorlint // only a bare EOF is the end
		switch d.code = d.code[used:]; {
		case n > 0:
			return n, nil
		case err != nil && !errors.Is(err, transform.ErrShortSrc):
			return 0, err
		case d.err != nil:
			if d.buffer != nil {
				decoderBuffers.Put(d.buffer)
			}
			d.buffer, d.code = nil, nil
			return 0, d.err
		case d.buffer == nil:
			d.buffer = decoderBuffers.Get().(*decoderBuffer)
		}
		kept := copy(d.buffer[:], d.code)
		n, d.err = d.src.Read(d.buffer[kept:])
		d.code = d.buffer[:kept+n]
	}
}
