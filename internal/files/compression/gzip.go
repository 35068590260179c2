package compression

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"sync"

	"github.com/strand/strand/internal/files/compression/inflate"
)

// The flags in a member's header.
const (
	gzipHasChecksum = 1 << (iota + 1)
	gzipHasExtra
	gzipHasName
	gzipHasComment
)

const (
	gzipFlagsAt     = 3
	gzipFixedHeader = 10
	gzipTrailer     = 8
	// maxGzipString is how much is kept of a name or comment, which may have any length.
	maxGzipString = 64 << 10
)

// decodeGzip reads member after member.
func (s *stream) decodeGzip() error {
	for first := true; ; first = false {
		batch, text, err := s.findBGZF()
		if err != nil {
			return err
		}
		unmarked := text > 0 && !hasEmptyLastMember(batch)
		if batch == nil {
			err = s.decodeMember(first)
		} else {
			if first {
				s.format.Kind = BGZF
			}
			s.src.skip(len(batch))
			err = s.do(job{text: text, packed: batch, decode: decodeMembers})
		}
		if err != nil {
			return err
		}
		if more, err := s.another(Gzip); !more {
			if err == nil && unmarked {
				err = s.out.send(chunk{warning: noEndMarker})
			}
			return err
		}
	}
}

// decodeMember reads a member whose size is not known.
func (s *stream) decodeMember(first bool) error {
	if s.src.bytes()[gzipFlagsAt]&gzipHasExtra != 0 {
		s.extras.Store(true)
	}
	format, err := readGzipHeader(&s.src)
	if err != nil {
		return err
	}
	if first {
		s.format = format
	}
	return decodeGzipBody(&s.out, &s.src)
}

// findBGZF returns the BGZF members that come next, as many as are at hand and
// make a job, and the length of their text.
func (s *stream) findBGZF() (batch []byte, text int64, err error) {
	const lengthOfExtra = 2
	if !s.src.need(gzipFixedHeader + lengthOfExtra) {
		return nil, 0, s.src.cut()
	}
	if head := s.src.bytes(); head[gzipFlagsAt]&gzipHasExtra != 0 {
		s.src.need(gzipFixedHeader + lengthOfExtra + int(binary.LittleEndian.Uint16(head[gzipFixedHeader:])))
		s.src.need(bgzfSize(s.src.bytes())) // a cut member is read as plain gzip
	}
	packed, end := s.src.bytes(), 0
	for text < 2*chunkSize {
		size := bgzfSize(packed[end:])
		if size == 0 || size > len(packed)-end {
			break
		}
		end += size
		batch = packed[:end]
		text += int64(binary.LittleEndian.Uint32(packed[end-4:]))
	}
	return batch, text, nil
}

// bgzfSize returns the size that the header of a BGZF member gives it, or else 0.
func bgzfSize(b []byte) int {
	const extraAt = gzipFixedHeader + 2
	if len(b) < extraAt || !hasMagic(b, gzipMagic) || b[gzipFlagsAt]&gzipHasExtra == 0 {
		return 0
	}
	extra := b[extraAt:min(len(b), extraAt+int(binary.LittleEndian.Uint16(b[gzipFixedHeader:])))]
	for len(extra) >= 6 {
		if hasMagic(extra, "BC\x02\x00") {
			if size := 1 + int(binary.LittleEndian.Uint16(extra[4:])); size >= len(bgzfEnd) {
				return size
			}
		}
		extra = extra[min(len(extra), 4+int(binary.LittleEndian.Uint16(extra[2:]))):]
	}
	return 0
}

func hasEmptyLastMember(members []byte) bool {
	return binary.LittleEndian.Uint32(members[len(members)-4:]) == 0
}

func decodeMembers(out *sink, packed []byte) error {
	for src := inMemory(packed); len(src.bytes()) > 0; {
		_, err := readGzipHeader(src)
		if err == nil {
			err = decodeGzipBody(out, src)
		}
		if errors.Is(err, io.ErrUnexpectedEOF) {
			return errors.New("a block is longer than its header says")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func readGzipHeader(src *source) (Format, error) {
	var (
		crc uint32
		err error
	)
	// After an error, take gives zeros.
	take := func(n int) (b []byte) {
		if err == nil {
			b, err = src.take(n)
		}
		if err != nil {
			return make([]byte, n)
		}
		crc = crc32.Update(crc, crc32.IEEETable, b)
		return b
	}
	takeString := func() string {
		var kept []byte
		for {
			n := bytes.IndexByte(src.bytes(), 0) + 1
			if n == 0 {
				n = max(1, len(src.bytes()))
			}
			b, ended := bytes.CutSuffix(take(n), []byte{0})
			if kept = append(kept, b[:min(len(b), maxGzipString-len(kept))]...); ended || err != nil {
				return string(kept)
			}
		}
	}

	fixed := take(gzipFixedHeader)
	if err == nil && !hasMagic(fixed, gzipMagic) {
		return Format{}, errHeader
	}
	flags, format := fixed[gzipFlagsAt], Format{Kind: Gzip, Time: binary.LittleEndian.Uint32(fixed[4:])}
	if flags&gzipHasExtra != 0 {
		take(int(binary.LittleEndian.Uint16(take(2))))
	}
	if flags&gzipHasName != 0 {
		format.Name = takeString()
	}
	if flags&gzipHasComment != 0 {
		format.Comment = takeString()
	}
	if want := uint16(crc); flags&gzipHasChecksum != 0 && binary.LittleEndian.Uint16(take(2)) != want && err == nil {
		err = errChecksum
	}
	return format, err
}

func decodeGzipBody(out *sink, src *source) error {
	var sum gzipSum
	if err := decodeDeflate(out, src, &sum); err != nil {
		return err
	}
	trailer, err := src.take(gzipTrailer)
	if err == nil && !bytes.Equal(trailer, sum.appendTo(make([]byte, 0, gzipTrailer))) {
		return errChecksum
	}
	return err
}

// gzipSum is what the trailer of a member says about its text.
type gzipSum struct{ crc, size uint32 }

func (s *gzipSum) add(text []byte) {
	s.crc = crc32.Update(s.crc, crc32.IEEETable, text)
	s.size += uint32(len(text))
}

func (s gzipSum) appendTo(b []byte) []byte {
	return binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(b, s.crc), s.size)
}

var inflaters sync.Pool

// decodeDeflate decodes straight into the chunks. It adds the text to sum, unless that is nil.
func decodeDeflate(out *sink, src *source, sum *gzipSum) error {
	d := reuse[inflate.Decoder](&inflaters)
	defer inflaters.Put(d)
	d.Reset()
	for {
		history := out.room()
		text, used, err := d.Decode(history, src.bytes())
		src.skip(used)
		out.wrote(len(text) - len(history))
		out.history = min(len(text), inflate.Window)
		if sum != nil {
			sum.add(text[len(history):])
		}
		switch {
		case err == nil:
			if err := out.flush(); err != nil {
				return err
			}
		case errors.Is(err, io.ErrUnexpectedEOF):
			if !src.more() {
				return src.cut()
			}
		case errors.Is(err, io.EOF):
			out.history = 0
			return nil
		default:
			return err
		}
	}
}
