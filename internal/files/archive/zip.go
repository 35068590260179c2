package archive

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// A zip archive is a row of members, each after a local header, and then a
// directory of them all. Package zip starts from the directory, so it needs a
// file that it can seek in, holds every name in memory, and finds nothing in an
// archive that is cut. A zipReader goes by the local headers, and uses the
// directory only to see that it has missed none.
type zipReader struct {
	*stream
	start  int64  // of the archive, as another may come before it
	found  int    // members since then
	listed int    // entries of the directory since then
	sums   uint32 // the checksums of those found, less those of those listed
	gaps   []gap  // what was passed over in search of a header
}

type gap struct{ start, end int64 }

// maxGaps bounds memory. Members lost in further gaps are counted, but not named.
const maxGaps = 1024

const (
	directoryMagic = "PK\x01\x02"
	magicSize      = 4

	// Sizes of the records without their names, extra fields and comments.
	localSize     = 30
	directorySize = 46
	endSize       = 22
)

var le = binary.LittleEndian

func readZip(s *stream) {
	z := &zipReader{stream: s}
	for ended, more := false, true; more; {
		magic, junk := z.findRecord()
		switch magic {
		case localMagic:
			more = z.local()
		case directoryMagic:
			more = z.directory()
		case endMagic:
			more = z.end()
		default:
			if !ended || z.failed() {
				z.report("", z.cut())
			} else if junk {
				z.report("", errTrailing)
			}
			return
		}
		ended = magic == endMagic
	}
}

// findRecord moves to the next record and returns its magic number, or "" if
// there is none. junk says that it passed over bytes other than zeros.
func (z *zipReader) findRecord() (magic string, junk bool) {
	start := z.offset()
	for magic == "" {
		data := z.ahead(magicSize)
		n := bytes.Index(data, []byte("PK"))
		switch {
		case len(data) == 0:
			return "", junk
		case n == 0:
			if magic = recordAt(data); magic == "" {
				n = 1
			}
		case n < 0:
			n = max(len(data)-1, 1)
		}
		junk = junk || !isZeros(data[:n])
		z.skip(n)
	}
	if z.offset() > start && len(z.gaps) < maxGaps {
		z.gaps = append(z.gaps, gap{start, z.offset()})
	}
	return magic, junk
}

// recordAt returns the magic number of the record that data starts with, or "".
func recordAt(data []byte) string {
	for _, magic := range [...]string{localMagic, directoryMagic, endMagic} {
		if hasAt(data, 0, magic) {
			return magic
		}
	}
	return ""
}

// take returns a copy of the next n bytes, padded with zeros if the archive is cut.
func (z *zipReader) take(n int) (data []byte, whole bool) {
	data = make([]byte, n)
	_, err := io.ReadFull(z, data)
	return data, err == nil
}

// record reads a header of a fixed size, and the name and extra fields whose
// lengths it has at lengthsAt.
func (z *zipReader) record(size, lengthsAt int) (header []byte, name string, extra []byte, whole bool) {
	if header, whole = z.take(size); !whole {
		return nil, "", nil, false
	}
	nameSize := int(le.Uint16(header[lengthsAt:]))
	rest, whole := z.take(nameSize + int(le.Uint16(header[lengthsAt+2:])))
	return header, zipName(rest[:nameSize], rest[nameSize:]), rest[nameSize:], whole
}

// local reads a member, from its header on.
func (z *zipReader) local() bool {
	header, name, extra, whole := z.record(localSize, 26)
	if !whole {
		return true // and no further record is found
	}
	z.found++
	const encrypted, hasDescriptor = 1 << 0, 1 << 3
	flags := le.Uint16(header[6:])
	sizes := widen(extra, le.Uint32(header[22:]), le.Uint32(header[18:]))
	data := &zipData{stream: z.stream, sum: le.Uint32(header[14:]), left: sizes[1], open: flags&hasDescriptor != 0}
	if data.open {
		data.left = 0
	}

	// A folder has no data, whose checksum is 0. extend finds a descriptor that is near.
	if !isFolder(name) || data.extend() == nil && (data.open || data.sum != 0) {
		m := newZipMember(data, le.Uint16(header[8:]), flags&encrypted != 0)
		more := z.member(name, m)
		if m.close(); !more {
			return false
		}
	}
	if err := data.skipRest(); err != nil {
		z.report(name, err)
		return false
	}
	z.sums += data.sum
	return true
}

func isFolder(name string) bool {
	return name != "" && (name[len(name)-1] == '/' || name[len(name)-1] == '\\')
}

// directory reads an entry of the directory, and names its member if that was lost.
func (z *zipReader) directory() bool {
	header, name, extra, whole := z.record(directorySize, 28)
	if !whole {
		return true
	}
	z.skip(int(le.Uint16(header[32:]))) // the comment
	z.listed++
	at := z.start + widen(extra, le.Uint32(header[24:]), le.Uint32(header[20:]), le.Uint32(header[42:]))[2]
	if !slices.ContainsFunc(z.gaps, func(g gap) bool { return g.start <= at && at < g.end }) {
		z.sums -= le.Uint32(header[16:])
		return true
	}
	z.found++
	return isFolder(name) || z.report(name, errors.New("the member's header is damaged"))
}

// end reads the record that ends an archive.
func (z *zipReader) end() bool {
	header, whole := z.take(endSize)
	if !whole {
		z.report("", z.cut())
		return false
	}
	z.skip(int(le.Uint16(header[20:]))) // the comment
	lost, sums := z.listed-z.found, z.sums
	*z = zipReader{stream: z.stream, start: z.offset()}
	switch {
	case lost > 0:
		return z.report("", fmt.Errorf("the zip archive is damaged: %d of its members cannot be found", lost))
	case lost == 0 && sums != 0:
		return z.report("", errors.New("the zip archive is damaged: its directory does not agree with its members"))
	}
	return true
}

// extraField returns the extra field with an id, or nil.
func extraField(extra []byte, id uint16) []byte {
	for len(extra) >= 4 {
		end := min(4+int(le.Uint16(extra[2:])), len(extra))
		if le.Uint16(extra) == id {
			return extra[4:end]
		}
		extra = extra[end:]
	}
	return nil
}

// widen returns a member's size, stored size and offset, as far as they are
// given. Those that do not fit in 32 bits are in an extra field, in that order.
func widen(extra []byte, fields ...uint32) (values [3]int64) {
	const zip64 = 0x0001
	wide := extraField(extra, zip64)
	for i, field := range fields {
		values[i] = int64(field)
		if field == math.MaxUint32 && len(wide) >= 8 {
			values[i], wide = int64(min(le.Uint64(wide), math.MaxInt64)), wide[8:]
		}
	}
	return values
}

// zipName returns a member's name in UTF-8. Many programs write that without
// setting the flag for it. The format's own code page is 437.
func zipName(name, extra []byte) string {
	const unicodePath = 0x7075 // a version, the checksum of the name that it stands for, and UTF-8
	if field := extraField(extra, unicodePath); len(field) > 5 && le.Uint32(field[1:]) == crc32.ChecksumIEEE(name) {
		return string(field[5:])
	}
	if !utf8.Valid(name) {
		name, _ = charmap.CodePage437.NewDecoder().Bytes(name) // every byte has a meaning
	}
	return string(name)
}
