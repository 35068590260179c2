// Package archive recognises files that hold other files, and reads the members
// of tar and zip archives.
package archive

import (
	"bytes"
	"strconv"
)

// A Kind is a format of archives, by the name that users know.
type Kind string

// The kinds that code tells apart. [Identify] knows more.
const (
	None Kind = ""
	Tar  Kind = "tar"
	Zip  Kind = "zip"
)

// HeadSize is how many bytes [Identify] needs for all but disc images, which
// show within DiscHeadSize.
const (
	HeadSize     = tarBlock
	DiscHeadSize = isoMagicAt + len(isoMagic)
)

const (
	isoMagic   = "\x01CD001\x01"
	isoMagicAt = 32 << 10
)

// A magic number is long or odd enough that no text starts with it.
var magics = []struct {
	magic  string
	kind   Kind
	packed bool // its members are usually compressed
}{
	{localMagic, Zip, true},
	{endMagic, Zip, true},                     // without members
	{descriptorMagic + localMagic, Zip, true}, // the first part of several
	{"PK00" + localMagic, Zip, true},          // meant to have several parts
	{"7z\xbc\xaf\x27\x1c", "7z", true},
	{"Rar!\x1a\x07", "rar", true},
	{"MSCF\x00\x00\x00\x00", "cab", true},
	{"xar!\x00", "xar", true},
	{"MSWIM\x00\x00\x00", "wim", true},
	{"\xed\xab\xee\xdb", "rpm", true},
	{"!<arch>\ndebian-binary", "deb", true},
	{"!<arch>\n", "ar", false},
	{"!<thin>\n", "ar", false},
	{"<bigaf>\n", "ar", false},
}

const (
	localMagic      = "PK\x03\x04"
	descriptorMagic = "PK\x07\x08"
	endMagic        = "PK\x05\x06"
)

// Identify returns the kind of archive that starts with head, or None. The bytes
// must be decompressed, and not decoded.
func Identify(head []byte) Kind {
	// Tar comes first, as it starts with a name, which may be anything. Its magic
	// number tells an archive whose first header is damaged or cut.
	if isTarHeader(head) || hasAt(head, tarMagicAt, "ustar\x0000") || hasAt(head, tarMagicAt, "ustar  \x00") {
		return Tar
	}
	for i := range magics {
		if hasAt(head, 0, magics[i].magic) {
			return magics[i].kind
		}
	}
	switch {
	case isCpio(head):
		return "cpio"
	case hasAt(head, 0, "hsqs") && hasAt(head, 28, "\x04\x00\x00\x00"):
		return "squashfs"
	case hasAt(head, isoMagicAt, isoMagic):
		return "ISO 9660"
	}
	return None
}

// Readable reports whether the members of such an archive can be read.
func (k Kind) Readable() bool { return k == Tar || k == Zip }

// Packed reports whether such an archive usually compresses its members, so
// that their text is not to be found in its bytes.
func (k Kind) Packed() bool {
	for _, m := range magics {
		if m.kind == k {
			return m.packed
		}
	}
	return k == "squashfs"
}

func hasAt(data []byte, offset int, magic string) bool {
	return len(data) >= offset+len(magic) && data[offset] == magic[0] && string(data[offset:offset+len(magic)]) == magic
}

// The block that is a tar header, and offsets in it.
const (
	tarBlock                 = 512
	tarSumStart, tarSumLimit = 148, 156
	tarMagicAt               = 257
)

// isTarHeader goes by the checksum, which is all that the oldest form has in
// the way of a magic number.
func isTarHeader(head []byte) bool {
	if len(head) < tarBlock {
		return false
	}
	field := head[tarSumStart:tarSumLimit]
	if last := field[len(field)-1]; last != ' ' && last != 0 || bytes.IndexByte(head[:tarBlock], 0) < 0 {
		return false
	}
	digits := bytes.Trim(field, " \x00")
	if len(digits) == 0 || !consistsOf(digits, "01234567") {
		return false
	}
	want, _ := strconv.ParseInt(string(digits), 8, 32) // seven digits at most
	var unsigned, signed int64                         // some old programs summed signed bytes
	for i, c := range head[:tarBlock] {
		if tarSumStart <= i && i < tarSumLimit {
			c = ' '
		}
		unsigned += int64(c)
		signed += int64(int8(c))
	}
	return want == unsigned || want == signed
}

// isCpio looks past the magic numbers, which are short, or mere digits, to the
// NUL byte that ends the first name.
func isCpio(head []byte) bool {
	// named reports whether a name of size bytes, with its NUL, lies at offset.
	named := func(offset, size int) bool {
		if size < 2 || offset >= len(head) {
			return false
		}
		end := bytes.IndexByte(head[offset:], 0)
		return end == size-1 || end < 0 && len(head) >= HeadSize && size > len(head)-offset && size <= 4096
	}
	number := func(start, limit, base int) int {
		n, _ := strconv.ParseInt(string(head[start:limit]), base, 32) // 0 is no size
		return int(n)
	}
	switch {
	case len(head) > 110 && (hasAt(head, 0, "070701") || hasAt(head, 0, "070702")):
		return consistsOf(head[:110], "0123456789abcdefABCDEF") && named(110, number(94, 102, 16))
	case len(head) > 76 && hasAt(head, 0, "070707"):
		return consistsOf(head[:76], "01234567") && named(76, number(59, 65, 8))
	case len(head) > 26 && hasAt(head, 0, "\xc7\x71"):
		return named(26, int(head[20])|int(head[21])<<8)
	case len(head) > 26 && hasAt(head, 0, "\x71\xc7"):
		return named(26, int(head[21])|int(head[20])<<8)
	}
	return false
}

func consistsOf(data []byte, set string) bool { return len(bytes.TrimLeft(data, set)) == 0 }
