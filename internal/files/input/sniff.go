package input

import (
	"io"

	"github.com/strand/strand/internal/files/compression"
)

const longestMagic = compression.LongestMagic

const utf8Mark = "\xef\xbb\xbf"

// A mark is a byte-order mark.
type mark struct {
	magic    string
	encoding Encoding
}

// UTF-32LE comes before UTF-16LE, whose mark is a prefix of its own.
var marks = []mark{
	{magic: utf8Mark},
	{magic: "\xff\xfe\x00\x00", encoding: utf32LE},
	{magic: "\x00\x00\xfe\xff", encoding: utf32BE},
	{magic: "\xff\xfe", encoding: utf16LE},
	{magic: "\xfe\xff", encoding: utf16BE},
}

// findMark returns the mark that head begins with. Unless head is the whole
// input, it may instead ask for more bytes.
func findMark(head []byte, whole bool) (found *mark, more bool) {
	for i := range marks {
		m := &marks[i]
		switch n := min(len(head), len(m.magic)); {
		case string(head[:n]) != m.magic[:n]:
		case n == len(m.magic):
			return m, false
		case !whole:
			return nil, true
		}
	}
	return nil, false
}

// Sniff is for callers that read the first block of an input themselves. If
// plain is true, the text is the input's own bytes from offset skip on.
// Otherwise, a [Reader] yields it. A head too short to tell is not plain.
func (o Options) Sniff(head []byte) (skip int, plain bool) {
	if o.Raw {
		return 0, true
	}
	if kind, more := compression.Sniff(head, false); kind != compression.None || more {
		return 0, false
	}
	mark, more := findMark(head, false)
	if mark != nil && mark.encoding.IsUTF8() {
		return len(mark.magic), true
	}
	return 0, mark == nil && !more && o.Encoding.IsUTF8()
}

// prefixed is a reader whose first bytes have been read ahead.
type prefixed struct {
	head []byte
	rest io.Reader
	err  error // what rest returned after head
}

func (p *prefixed) Read(b []byte) (int, error) {
	if len(p.head) > 0 {
		n := copy(b, p.head)
		p.head = p.head[n:]
		return n, nil
	}
	if p.err != nil {
		return 0, p.err
	}
	return p.rest.Read(b)
}

// sniff returns what identify makes of the first bytes of p. It waits for
// more bytes only while those it has are a proper prefix of a magic number, so
// it does not hold up a live pipe.
func sniff[T any](p *prefixed, identify func(head []byte, whole bool) (found T, more bool)) T {
	for {
		found, more := identify(p.head, p.err != nil)
		if !more {
			return found
		}
		var buf [longestMagic]byte
		var n int
		n, p.err = p.rest.Read(buf[:])
		p.head = append(p.head, buf[:n]...)
	}
}
