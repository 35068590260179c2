package compression

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// LongestMagic is how many bytes [Sniff] needs at most.
const LongestMagic = 10

const (
	gzipMagic      = "\x1f\x8b\x08"
	xzMagic        = "\xfd7zXZ\x00"
	zstdMagic      = "\x28\xb5\x2f\xfd"
	lz4Magic       = "\x04\x22\x4d\x18"
	lz4LegacyMagic = "\x02\x21\x4c\x18"
	skippableMagic = "?\x2a\x4d\x18" // a frame without text, in zstd and lz4
)

// A signature is how the bytes of one format begin.
type signature struct {
	kind      Kind
	magic     string
	sure      int  // an input that ends after so many bytes of magic is a cut one
	low, high byte // the bytes that '?' stands for
}

var signatures = []signature{
	{kind: Gzip, magic: gzipMagic, sure: 2},
	{kind: Zstd, magic: zstdMagic, sure: 3},
	{kind: Zstd, magic: skippableMagic, sure: 4, low: 0x50, high: 0x5f},
	{kind: LZ4, magic: lz4Magic, sure: 4},
	{kind: LZ4, magic: lz4LegacyMagic, sure: 4},
	{kind: XZ, magic: xzMagic, sure: 3},
	// "BZh" alone could be text, so the first block's or the trailer's magic counts too.
	{kind: Bzip2, magic: "BZh?1AY&SY", sure: 8, low: '1', high: '9'},
	{kind: Bzip2, magic: "BZh?\x17\x72\x45\x38\x50\x90", sure: 5, low: '1', high: '9'},
}

// agrees reports whether head and the magic are equal as far as both go.
func (s *signature) agrees(head []byte) bool {
	for i, c := range head[:min(len(head), len(s.magic))] {
		if m := s.magic[i]; m == '?' && (c < s.low || c > s.high) || m != '?' && c != m {
			return false
		}
	}
	return true
}

// Sniff returns the kind of a stream that begins with head. Unless head is the
// whole stream, it may instead ask for more bytes. Only [Reader.Format] tells
// BGZF from Gzip, and LZ4 that begins with a skippable frame from Zstd.
func Sniff(head []byte, whole bool) (kind Kind, more bool) {
	for i := range signatures {
		switch s := &signatures[i]; {
		case !s.agrees(head):
		case len(head) >= len(s.magic), whole && len(head) >= s.sure:
			return s.kind, false
		case !whole:
			return None, true
		}
	}
	return None, false
}

// unread lists the formats that are only recognised.
var unread = []struct{ magic, name string }{
	{"\x1f\x9d\x90", "compress"},
	{"LZIP\x01", "lzip"},
	{"\x89LZO\x00\r\n\x1a\n", "lzop"},
	{"\xff\x06\x00\x00sNaPpY", "Snappy"},
}

// Remaining names the compression of a text that begins with head, or returns "".
// For a text that has been read as usual, that is a second layer, or a format
// that is only recognised.
func Remaining(head []byte) string {
	if kind, _ := Sniff(head, true); kind != None {
		return kind.String()
	}
	for _, format := range unread {
		if hasMagic(head, format.magic) {
			return format.name
		}
	}
	// lzma has no magic number. These are the usual properties, a window that is
	// a power of two, and the range coder's first byte.
	const windowAt, coderAt = 1, 13
	if hasMagic(head, "\x5d\x00\x00") && len(head) > coderAt && head[coderAt] == 0 &&
		bits.OnesCount32(binary.LittleEndian.Uint32(head[windowAt:])) == 1 {
		return "lzma"
	}
	return ""
}

// beginsAs reports whether head begins with the whole magic of one of the kinds,
// or else is the beginning of one.
func beginsAs(head []byte, kinds []Kind) (whole, begun bool) {
	for i := range signatures {
		if s := &signatures[i]; slices.Contains(kinds, s.kind) && s.agrees(head) {
			return len(head) >= len(s.magic), true
		}
	}
	return false, false
}

func hasMagic(b []byte, magic string) bool {
	return len(b) >= len(magic) && string(b[:len(magic)]) == magic
}
