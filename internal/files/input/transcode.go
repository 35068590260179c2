package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// A recorder keeps the bytes that are read through it.
type recorder struct {
	src     io.Reader
	read    bytes.Buffer
	ended   bool // src has no more
	stopped bool // nothing more is kept
}

func (r *recorder) Read(p []byte) (int, error) {
	n, err := r.src.Read(p)
	if !r.stopped {
		r.read.Write(p[:n])
	}
	r.ended = err != nil
	return n, err
}

// A transcoder takes a rewritten text and writes it in the encoding of its source.
// Encoding all of it again would change bytes that mean nothing in the encoding,
// and characters that it has two codes for. So only new text is encoded. For the
// rest, a second decoder follows the first through the source, and tells which
// bytes to copy.
//
// New bytes could join those beside them into other characters. So the output is
// decoded once more, and must give the text that was meant.
type transcoder struct {
	encoding Encoding
	source   *recorder
	decoder  transform.Transformer // must consume only the bytes of what it yields
	scratch  []byte

	// The character that the last call ended within, if len(char.text) > 0.
	char struct {
		text, code []byte
		used       int  // of text
		changed    bool // some of it is replaced, so the rest counts as new text
	}
	fresh []byte // new text that is yet to be encoded

	out     shifter
	dst     io.Writer
	checker io.WriteCloser // decodes the output, and compares it with meant
	meant   expectation
}

// transcodeChunk is how much is decoded or written at a time.
const transcodeChunk = 32 << 10

func newTranscoder(dst io.Writer, source *recorder, e Encoding) *transcoder {
	t := &transcoder{encoding: e, source: source, decoder: e.codec.NewDecoder(), scratch: make([]byte, transcodeChunk), dst: dst}
	t.out.shifts = e.name == "iso-2022-jp"
	t.checker = transform.NewWriter(&t.meant, e.codec.NewDecoder())
	return t
}

// Write takes text that stays as it is.
func (t *transcoder) Write(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		text, err := t.advance(len(rest), true)
		if err != nil {
			return 0, err
		}
		if !bytes.HasPrefix(rest, text) {
			return 0, t.outOfStep()
		}
		rest = rest[len(text):]
	}
	return len(p), nil
}

// Splice puts with in the place of the next n bytes of text.
func (t *transcoder) Splice(n int, with []byte) error {
	if c := &t.char; len(c.text) > 0 && !c.changed {
		t.fresh, c.changed = append(t.fresh, c.text[:c.used]...), true
	}
	t.fresh = append(t.fresh, with...)
	for n > 0 {
		text, err := t.advance(n, false)
		if err != nil {
			return err
		}
		n -= len(text)
	}
	if len(t.fresh) >= transcodeChunk && len(t.char.text) == 0 {
		return t.encodeFresh()
	}
	return nil
}

// advance keeps or drops some of the next n bytes of text, and returns them.
func (t *transcoder) advance(n int, keep bool) ([]byte, error) {
	c := &t.char
	if len(c.text) == 0 {
		text, code := t.decode(min(n, len(t.scratch)))
		if len(text) > 0 || len(code) > 0 {
			return text, t.pass(text, code, keep)
		}
		const longest = 4 * utf8.UTFMax // one code may stand for a letter and its accents
		for size := n + 1; len(text) == 0; size++ {
			if size > longest {
				return nil, t.outOfStep()
			}
			text, code = t.decode(size)
		}
		c.text, c.code, c.used, c.changed = append(c.text, text...), append(c.code[:0], code...), 0, !keep
	}
	whole, part := c.text, c.text[c.used:min(c.used+n, len(c.text))]
	if keep && c.changed {
		t.fresh = append(t.fresh, part...)
	}
	if c.used += len(part); c.used < len(whole) {
		return part, nil
	}
	c.text = c.text[:0]
	return part, t.pass(whole, c.code, !c.changed)
}

// decode takes from the source the characters that fit in size bytes of text.
func (t *transcoder) decode(size int) (text, code []byte) {
	nText, nCode, _ := t.decoder.Transform(t.scratch[:size], t.source.read.Bytes(), t.source.ended) // fails only for want of room or bytes
	return t.scratch[:nText], t.source.read.Next(nCode)
}

// pass copies or drops whole characters of the source.
func (t *transcoder) pass(text, code []byte, keep bool) error {
	if !keep {
		t.out.drop(code)
		return nil
	}
	if err := t.encodeFresh(); err != nil {
		return err
	}
	t.meant.Buffer.Write(text)
	t.out.keep(code)
	return t.flush(transcodeChunk)
}

func (t *transcoder) encodeFresh() error {
	if len(t.fresh) == 0 {
		return nil
	}
	code, err := t.encoding.codec.NewEncoder().Bytes(t.fresh)
	if err != nil || !utf8.Valid(t.fresh) {
		return fmt.Errorf("the new text has a character that %v cannot hold", t.encoding)
	}
	// A character may have two forms in Unicode, of which the decoder gives one.
	text, err := t.encoding.codec.NewDecoder().Bytes(code)
	if err != nil {
		return err
	}
	t.fresh = t.fresh[:0]
	t.meant.Buffer.Write(text)
	t.out.insert(code)
	return t.flush(transcodeChunk)
}

// flush writes the output if there are at least n bytes of it.
func (t *transcoder) flush(n int) error {
	code := t.out.code
	if len(code) < n {
		return nil
	}
	t.out.code = code[:0]
	if _, err := t.checker.Write(code); err != nil {
		return t.joined()
	}
	_, err := t.dst.Write(code)
	return err
}

// Close writes the rest of the output.
func (t *transcoder) Close() error {
	text, code := t.decode(len(t.scratch))
	if len(text) > 0 || len(t.char.text) > 0 || t.source.read.Len() > 0 {
		return t.outOfStep()
	}
	if err := t.pass(nil, code, true); err != nil {
		return err
	}
	t.out.end()
	if err := t.flush(0); err != nil {
		return err
	}
	if t.checker.Close() != nil || t.meant.Len() > 0 {
		return t.joined()
	}
	return nil
}

func (t *transcoder) outOfStep() error {
	return fmt.Errorf("the matches cannot be traced to their bytes in %v; use --raw to replace bytes", t.encoding)
}

func (t *transcoder) joined() error {
	return fmt.Errorf("in %v, a replacement would change a character beside it; check --encoding, or use --raw to replace bytes", t.encoding)
}

// An expectation is a writer that accepts only the bytes in its buffer.
type expectation struct{ bytes.Buffer }

func (e *expectation) Write(p []byte) (int, error) {
	if !bytes.Equal(p, e.Next(len(p))) {
		return 0, errors.New("the bytes differ")
	}
	return len(p), nil
}
