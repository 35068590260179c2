package input

import "io"

// A signature is how the bytes of one format begin.
type signature struct {
	magic    string // '?' stands for a digit
	sure     int    // an input that ends after so many bytes of magic is a cut archive
	codec    *codec
	encoding Encoding
}

const longestMagic = 10

var compressions = []signature{
	{magic: "\x1f\x8b\x08", sure: 2, codec: &gzipCodec},
	{magic: "\x28\xb5\x2f\xfd", sure: 3, codec: &zstdCodec},
	{magic: "\x50\x2a\x4d\x18", codec: &zstdCodec}, // the skippable frame that pzstd puts first
	{magic: "\xfd7zXZ\x00", sure: 3, codec: &xzCodec},
	// "BZh" alone could be text, so the first block's or the trailer's magic counts too.
	{magic: "BZh?1AY&SY", sure: 8, codec: &bzip2Codec},
	{magic: "BZh?\x17\x72\x45\x38\x50\x90", sure: 5, codec: &bzip2Codec},
}

const utf8Mark = "\xef\xbb\xbf"

// UTF-32LE comes before UTF-16LE, whose mark is a prefix of its own.
var marks = []signature{
	{magic: utf8Mark},
	{magic: "\xff\xfe\x00\x00", encoding: utf32LE},
	{magic: "\x00\x00\xfe\xff", encoding: utf32BE},
	{magic: "\xff\xfe", encoding: utf16LE},
	{magic: "\xfe\xff", encoding: utf16BE},
}

// agrees reports whether head and the magic are equal as far as both go.
func (s *signature) agrees(head []byte) bool {
	for i := range min(len(head), len(s.magic)) {
		if c := head[i]; s.magic[i] == '?' && (c < '0' || c > '9') || s.magic[i] != '?' && c != s.magic[i] {
			return false
		}
	}
	return true
}

// identify returns the first signature that head begins with. Unless head is
// the whole input, it may instead ask for more bytes.
func identify(signatures []signature, head []byte, whole bool) (found *signature, more bool) {
	for i := range signatures {
		switch s := &signatures[i]; {
		case !s.agrees(head):
		case len(head) >= len(s.magic), whole && s.sure > 0 && len(head) >= s.sure:
			return s, false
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
	if c, more := identify(compressions, head, false); c != nil || more {
		return 0, false
	}
	mark, more := identify(marks, head, false)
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

// sniff returns the signature that the input begins with, if any. It waits for
// more bytes only while those it has are a proper prefix of a magic number, so
// it does not hold up a live pipe.
func (p *prefixed) sniff(signatures []signature) *signature {
	for {
		found, more := identify(signatures, p.head, p.err != nil)
		if !more {
			return found
		}
		var buf [longestMagic]byte
		var n int
		n, p.err = p.rest.Read(buf[:])
		p.head = append(p.head, buf[:n]...)
	}
}
