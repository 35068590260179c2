package saved

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"os"

	"github.com/strand/strand/internal/engine"
	"github.com/strand/strand/internal/saved/tables"
)

// A compiled blocklist has the magic number of a dictionary and a higher version,
// so that a release that knows only dictionaries asks for a newer one.
const (
	listVersion = 2
	listTag     = "BLOCKLST"
	listTagAt   = 16
)

// ErrList is the error of opening a compiled blocklist as a dictionary.
var ErrList = errors.New("this is a compiled blocklist, which package blocklist opens")

// IsList reports whether the start of a file is that of a compiled blocklist.
func IsList(data []byte) bool {
	return len(data) >= listTagAt && string(data[:len(magic)]) == magic && bytes.HasPrefix(data[listTagAt:], []byte(listTag))
}

// ListRules are the options of a compiled blocklist.
type ListRules struct {
	Mode         engine.Mode
	Case         engine.Case
	Words        uint8
	NoSubdomains uint8
}

// listHeader is the start of a file, field for field, in little-endian order.
type listHeader struct {
	Magic   [8]byte
	Version uint32
	ListRules
	Tag         [8]byte
	Reserved    uint64
	ContentsLen uint64
	TablesLen   uint64
	Layout      uint32
	ContentsSum uint32
	TablesSum   uint32
	HeaderSum   uint32
}

func aligned(n uint64) uint64 { return (n + tables.Align - 1) / tables.Align * tables.Align }

func (h *listHeader) fileLen() uint64 { return headerLen + aligned(h.ContentsLen) + h.TablesLen }

// EncodeList returns the parts of the file of a compiled blocklist. The contents
// are its lasting part, and cache holds tables of a layout, or nothing.
func EncodeList(rules ListRules, contents *tables.Writer, layout uint32, cache *tables.Writer) ([][]byte, error) {
	h := listHeader{
		Magic: [8]byte([]byte(magic)), Version: listVersion, ListRules: rules, Tag: [8]byte([]byte(listTag)),
		ContentsLen: uint64(contents.Len()), TablesLen: uint64(cache.Len()), Layout: layout,
	}
	parts := append([][]byte{nil}, contents.Parts...)
	parts = append(parts, make([]byte, aligned(h.ContentsLen)-h.ContentsLen))
	h.ContentsSum, h.TablesSum = checksum(parts...), checksum(cache.Parts...)
	var err error
	parts[0], err = encodeHeader(h)
	return append(parts, cache.Parts...), err
}

// A List is the file of a compiled blocklist, whose checksums are right.
type List struct {
	ListRules
	Contents, Tables *tables.Reader
	Layout           uint32
}

func decodeListHeader(data []byte) (h listHeader, err error) {
	if _, err := binary.Decode(data, binary.LittleEndian, &h); err != nil && bytes.HasPrefix(data, []byte(magic)) {
		return h, errCut
	}
	switch {
	case !IsList(data) && string(h.Magic[:]) == magic && h.Version == formatVersion:
		return h, errors.New("this is a dictionary of fixed strings, which package strand opens")
	case string(h.Magic[:]) == magic && h.Version > listVersion:
		return h, newer(h.Version, listVersion)
	case !IsList(data):
		return h, errors.New("not a compiled blocklist")
	case h.HeaderSum != checksum(data[:headerLen-4]):
		return h, Damaged("the header's checksum is wrong")
	case h.Version != listVersion || h.Mode > engine.LeftmostFirst || h.Case > engine.FoldUnicode ||
		h.Words > 1 || h.NoSubdomains > 1 || h.Reserved != 0 || h.ContentsLen > 1<<60 || h.TablesLen > 1<<60:
		return h, Damaged("the header has unknown values")
	}
	return h, nil
}

// DecodeList returns the sections of a file, which share the memory of data.
func DecodeList(data []byte) (*List, error) {
	h, err := decodeListHeader(data)
	if err == nil {
		err = checkLen(int64(len(data)), h.fileLen())
	}
	if err != nil {
		return nil, err
	}
	contents, cache := data[headerLen:][:aligned(h.ContentsLen)], data[headerLen+aligned(h.ContentsLen):]
	for _, section := range []struct {
		name string
		data []byte
		sum  uint32
	}{{"entries", contents, h.ContentsSum}, {"tables", cache, h.TablesSum}} {
		if checksum(section.data) != section.sum {
			return nil, Damaged(fmt.Sprintf("the %s' checksum is wrong", section.name))
		}
	}
	return &List{h.ListRules, tables.NewReader(contents[:h.ContentsLen]), tables.NewReader(cache), h.Layout}, nil
}

// OpenList is [Open] for a compiled blocklist.
func OpenList(f *os.File) (*List, error) {
	data, err := read(f, listLen)
	if err != nil {
		return nil, err
	}
	return DecodeList(data)
}
