// Package saved reads and writes the file of a dictionary or of a compiled
// blocklist: its header and checksums, its lasting part, and the cached tables.
package saved

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"

	"github.com/strand/strand/internal/engine"
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/saved/tables"
)

// The lasting part of a saved dictionary, which docs/format.md describes. Every
// release must read every version that an earlier release wrote.
const (
	magic         = "\x89STRAND\n"
	formatVersion = 1
	headerLen     = 64
)

// header is the start of a file, field for field, in little-endian order.
type header struct {
	Magic       [8]byte
	Version     uint32
	Mode        engine.Mode
	Case        engine.Case
	Words       uint8
	Reserved    uint8
	Seed        uint64
	Patterns    uint64
	PatternLen  uint64 // of all together
	TablesLen   uint64
	Layout      uint32
	PatternsSum uint32
	TablesSum   uint32
	HeaderSum   uint32
}

func (h *header) options() engine.Options {
	return engine.Options{Mode: h.Mode, Case: h.Case, Words: h.Words == 1, Seed: h.Seed}
}

func (h *header) offsetsEnd() uint64 { return headerLen + 4*(h.Patterns+1) }

// tablesStart is where the patterns' section ends, with its zeros.
func (h *header) tablesStart() uint64 {
	return aligned(h.offsetsEnd() + h.PatternLen + dict.Pad)
}

func (h *header) fileLen() uint64 { return h.tablesStart() + h.TablesLen }

func checksum(parts ...[]byte) (sum uint32) {
	for _, p := range parts {
		sum = crc32.Update(sum, crc32.IEEETable, p)
	}
	return sum
}

// Damaged is the error for a file whose checksums or contents are wrong.
func Damaged(what string) error { return errors.New("the saved dictionary is damaged: " + what) }

func newer(version, known uint32) error {
	return fmt.Errorf("the saved dictionary has format version %d, and needs a newer strand: this one reads up to version %d", version, known)
}

var errCut = errors.New("the saved dictionary is cut short")

// Dictionary is what a file holds.
type Dictionary struct {
	Engine  *engine.Engine
	Options engine.Options
}

// Encode returns the contents of d's file, in parts that share d's memory.
func (d Dictionary) Encode() ([][]byte, error) {
	set, o := d.Engine.Patterns, d.Options
	h := header{
		Magic: [8]byte([]byte(magic)), Version: formatVersion,
		Mode: o.Mode, Case: o.Case, Words: tables.Flag(o.Words), Seed: o.Seed,
		Patterns: uint64(set.Len()), PatternLen: uint64(len(set.Bytes())),
	}
	offsets, err := binary.Append(nil, binary.LittleEndian, set.Offsets)
	if err != nil {
		return nil, err
	}
	patterns := [][]byte{offsets, set.Bytes(), make([]byte, h.tablesStart()-h.offsetsEnd()-h.PatternLen)}

	var w tables.Writer
	if tables.Native {
		h.Layout = engine.Layout
		d.Engine.Save(&w, o.Mode)
	}
	h.TablesLen, h.PatternsSum, h.TablesSum = uint64(w.Len()), checksum(patterns...), checksum(w.Parts...)
	head, err := encodeHeader(h)
	return append(append([][]byte{head}, patterns...), w.Parts...), err
}

// encodeHeader returns the bytes of a header, with their checksum.
func encodeHeader[H header | listHeader](h H) ([]byte, error) {
	head, err := binary.Append(nil, binary.LittleEndian, h)
	if err == nil {
		binary.LittleEndian.PutUint32(head[headerLen-4:], checksum(head[:headerLen-4]))
	}
	return head, err
}

// decodeHeader checks the start of a file, and the limits on its sizes.
func decodeHeader(data []byte) (h header, err error) {
	if len(data) == 0 || !bytes.HasPrefix([]byte(magic), data[:min(len(data), len(magic))]) {
		return h, errors.New("not a saved strand dictionary")
	}
	if _, err := binary.Decode(data, binary.LittleEndian, &h); err != nil {
		return h, errCut
	}
	switch {
	case IsList(data):
		return h, ErrList
	case h.Version > formatVersion:
		return h, newer(h.Version, formatVersion)
	case h.HeaderSum != checksum(data[:headerLen-4]):
		return h, Damaged("the header's checksum is wrong")
	case h.Version == 0 || h.Words > 1 || h.Reserved != 0 || h.Mode > engine.LeftmostFirst || h.Case > engine.FoldUnicode:
		return h, Damaged("the header has unknown values")
	case h.Patterns > dict.MaxPatterns || h.PatternLen > dict.MaxTotalLen || h.TablesLen > 1<<60:
		return h, errors.New("the saved dictionary is larger than the limits allow")
	}
	return h, nil
}

// checkLen compares the size of a file with what its header says.
func checkLen(size int64, want uint64) error {
	switch {
	case uint64(size) < want:
		return fmt.Errorf("%w: it has %d of %d bytes", errCut, size, want)
	case uint64(size) > want:
		return Damaged("there are bytes after its end")
	}
	return nil
}

// Decode returns the dictionary of a file, which keeps using data.
func Decode(data []byte) (*Dictionary, error) {
	h, err := decodeHeader(data)
	if err != nil {
		return nil, err
	}
	if err := checkLen(int64(len(data)), h.fileLen()); err != nil {
		return nil, err
	}
	// Loading is safe whatever the bytes, so it need not wait for this checksum.
	sum := make(chan uint32, 1)
	go func() { sum <- checksum(data[headerLen:h.tablesStart()]) }()
	patterns, e, err := h.load(data)
	if <-sum != h.PatternsSum {
		return nil, Damaged("the patterns' checksum is wrong")
	}
	if e == nil && err == nil {
		e, err = engine.New(patterns, h.options(), engine.Tuning{})
	}
	if err != nil {
		return nil, err
	}
	return &Dictionary{e, h.options()}, nil
}

// load returns the patterns, and the engine unless its tables are of no use here.
func (h *header) load(data []byte) (*dict.Set, *engine.Engine, error) {
	saved := data[h.tablesStart():]
	if h.TablesSum != checksum(saved) {
		return nil, nil, Damaged("the engine tables' checksum is wrong")
	}
	offsets := tables.View[uint32](data[headerLen:h.offsetsEnd()])
	if !tables.Native {
		offsets = make([]uint32, len(offsets))
		if _, err := binary.Decode(data[headerLen:], binary.LittleEndian, offsets); err != nil {
			return nil, nil, err
		}
	}
	patterns, err := dict.FromParts(data[h.offsetsEnd():][:h.PatternLen+dict.Pad], offsets)
	if err != nil {
		return nil, nil, Damaged(err.Error())
	}
	if patterns.MaxLen > dict.MaxPatternLen {
		return nil, nil, Damaged("a pattern is longer than the limit")
	}
	if h.Layout != engine.Layout || !tables.Native {
		return patterns, nil, nil
	}
	e, err := engine.Load(tables.NewReader(saved), patterns, h.options())
	if err != nil {
		return nil, nil, Damaged(err.Error())
	}
	return patterns, e, nil
}
