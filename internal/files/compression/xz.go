package compression

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"

	"github.com/strand/strand/internal/files/compression/lzma"
)

var errXZIndex = errors.New("the index does not match the blocks")

// An xzIndex sums up the sizes of a stream's blocks, which its end lists again.
type xzIndex struct {
	blocks uint64
	crc    uint32
}

func (x *xzIndex) add(size, text uint64) {
	x.blocks++
	x.crc = crc32.Update(x.crc, crc32.IEEETable, binary.AppendUvarint(binary.AppendUvarint(nil, size), text))
}

// hasCRC reports whether the last four bytes of b are the CRC-32 of the others.
func hasCRC(b []byte) bool {
	return crc32.ChecksumIEEE(b[:len(b)-4]) == binary.LittleEndian.Uint32(b[len(b)-4:])
}

func (s *stream) decodeXZ() error {
	for {
		if err := s.decodeXZStream(); err != nil {
			return err
		}
		if more, err := s.another(XZ); !more {
			return err
		}
	}
}

func (s *stream) decodeXZStream() error {
	const headerSize, footerSize = 12, 12
	header, err := s.src.take(headerSize)
	if err != nil {
		return err
	}
	if !hasMagic(header, xzMagic) || !hasCRC(header[len(xzMagic):]) {
		return errHeader
	}
	flags := [2]byte(header[len(xzMagic):])
	if _, ok := newXZCheck(flags[1]); !ok || flags[0] != 0 {
		return unsupportedError(fmt.Sprintf("has the check %#x", flags))
	}

	var index xzIndex
	for s.src.need(1) && s.src.bytes()[0] != 0 {
		if err := s.decodeXZBlock(flags[1], &index); err != nil {
			return err
		}
	}
	indexSize, err := index.verify(&s.src)
	if err != nil {
		return err
	}
	footer, err := s.src.take(footerSize)
	if err != nil {
		return err
	}
	want := append(binary.LittleEndian.AppendUint32(nil, uint32(indexSize/4-1)), flags[:]...)
	if binary.LittleEndian.Uint32(footer) != crc32.ChecksumIEEE(want) || !bytes.Equal(footer[4:], append(want, "YZ"...)) {
		return errors.New("the footer does not match the stream")
	}
	return nil
}

// decodeXZBlock decodes a block, as a job if its end is within reach.
func (s *stream) decodeXZBlock(check byte, index *xzIndex) error {
	b, err := readXZBlock(&s.src, check)
	if err != nil {
		return err
	}
	// A header has sizes only if the whole block was written at once. Without
	// them, the first block is likely the only one, and a later one may be live.
	size, text, whole := 0, int64(0), false
	for !whole && s.threads > 1 && size < maxForkPacked && text <= maxForkText {
		chunkSize, chunkText := lzma.Measure(s.src.bytes()[size:])
		if size+chunkSize <= len(s.src.bytes()) {
			size, text, whole = size+chunkSize, text+int64(chunkText), chunkText == 0
		} else if b.size < 0 && (s.parts == 0 || s.src.short) || !s.src.more() {
			break
		}
	}
	s.parts++
	if all := size + b.padding(int64(size)) + b.checkSize; whole && s.src.need(all) {
		packed, _ := s.src.take(all)
		index.add(b.unpaddedSize(int64(size)), uint64(text))
		return s.do(job{text: text, state: 2 * min(text, b.window), packed: packed, decode: func(out *sink, packed []byte) error {
			return b.decode(out, inMemory(packed), new(xzIndex))
		}})
	}
	return b.decode(&s.out, &s.src, index)
}

// verify reads a stream's index, and returns its size.
func (x *xzIndex) verify(src *source) (size int64, err error) {
	var crc uint32
	take := func(n int) (b []byte) {
		if err == nil {
			b, err = src.take(n)
			crc, size = crc32.Update(crc, crc32.IEEETable, b), size+int64(n)
		}
		return b
	}
	number := func() uint64 {
		for err == nil {
			if v, n := binary.Uvarint(src.bytes()); n > 0 {
				take(n)
				return v
			} else if n < 0 {
				err = errXZIndex
			} else if !src.more() {
				err = src.cut()
			}
		}
		return 0
	}

	take(1)
	if number() != x.blocks && err == nil {
		return 0, errXZIndex
	}
	var listed xzIndex
	for listed.blocks < x.blocks && err == nil {
		listed.add(number(), number())
	}
	padded := isZero(take(int(-size & 3)))
	want := crc
	if sum := take(4); err == nil && (listed != *x || !padded || binary.LittleEndian.Uint32(sum) != want) {
		err = errXZIndex
	}
	return size, err
}

func isZero(b []byte) bool { return len(bytes.TrimLeft(b, "\x00")) == 0 }
