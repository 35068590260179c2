package compression

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"hash"
	"hash/crc32"
	"hash/crc64"
	"io"
	"slices"
	"sync"

	"github.com/strand/strand/internal/files/compression/lzma"
	"github.com/strand/strand/internal/files/compression/xzfilter"
)

// newXZCheck returns the hash with this number, which is nil for 0.
func newXZCheck(id byte) (h hash.Hash, ok bool) {
	switch id {
	case 1:
		h = crc32.NewIEEE()
	case 4:
		h = crc64.New(crc64.MakeTable(crc64.ECMA))
	case 10:
		h = sha256.New()
	}
	return h, h != nil || id == 0
}

// An xzBlock is what the header of a block says.
type xzBlock struct {
	headerSize int
	size, text int64 // or -1
	window     int64
	filters    []xzFilter // before LZMA2
	check      hash.Hash
	checkSize  int
}

type xzFilter struct {
	id         uint64
	properties []byte
}

func readXZBlock(src *source, check byte) (*xzBlock, error) {
	const hasSize, hasText, reserved, lzma2 = 0x40, 0x80, 0x3c, 0x21
	header, err := src.take(4 * (1 + int(src.bytes()[0])))
	if err != nil {
		return nil, err
	}
	b := &xzBlock{headerSize: len(header), size: -1, text: -1}
	if b.check, _ = newXZCheck(check); b.check != nil {
		b.checkSize = b.check.Size()
	}
	flags, rest, valid := header[1], header[2:len(header)-4], hasCRC(header)
	number := func() int64 {
		v, n := binary.Uvarint(rest)
		valid, rest = valid && n > 0 && n < binary.MaxVarintLen64, rest[max(n, 0):]
		return int64(v &^ (1 << 63))
	}
	if flags&hasSize != 0 {
		b.size = number()
	}
	if flags&hasText != 0 {
		b.text = number()
	}
	for range 1 + flags&3 {
		id, size := number(), number()
		if !valid || size > int64(len(rest)) {
			return nil, errHeader
		}
		b.filters, rest = append(b.filters, xzFilter{uint64(id), bytes.Clone(rest[:size])}), rest[size:]
	}
	last := b.filters[len(b.filters)-1]
	b.filters = b.filters[:len(b.filters)-1]
	switch {
	case flags&reserved != 0 || !isZero(rest):
		return nil, unsupportedError("has an unknown field")
	case last.id != lzma2:
		return nil, unsupportedFilter(last.id)
	case len(last.properties) != 1 || last.properties[0] > 40:
		return nil, errHeader
	}
	b.window = int64(2|last.properties[0]&1) << (11 + last.properties[0]/2)
	return b, nil
}

func unsupportedFilter(id uint64) error {
	const riscV = 11
	if id == riscV {
		return unsupportedError("uses the RISC-V filter")
	}
	return unsupportedError(fmt.Sprintf("uses filter %#x", id))
}

// padding returns how many zeros follow chunks of this size.
func (*xzBlock) padding(size int64) int { return int(-size & 3) }

func (b *xzBlock) unpaddedSize(size int64) uint64 {
	return uint64(size) + uint64(b.headerSize+b.checkSize)
}

var lzmaDecoders sync.Pool

// decode decodes what follows the header, and adds the block to index.
func (b *xzBlock) decode(out io.Writer, src *source, index *xzIndex) error {
	if b.check != nil {
		out = io.MultiWriter(b.check, out)
	}
	var filters []*xzfilter.Writer
	for _, f := range b.filters {
		w, err := xzfilter.NewWriter(out, f.id, f.properties)
		if errors.Is(err, errors.ErrUnsupported) {
			return unsupportedFilter(f.id)
		} else if err != nil {
			return err
		}
		out, filters = w, append(filters, w)
	}
	size, text, err := decodeLZMA2(out, src, b.window)
	for _, w := range slices.Backward(filters) {
		if err == nil {
			err = w.Close()
		}
	}
	if err != nil {
		return err
	}
	if b.size >= 0 && b.size != size || b.text >= 0 && b.text != text {
		return errors.New("a block has another size than its header says")
	}
	index.add(b.unpaddedSize(size), uint64(text))

	want := make([]byte, b.padding(size))
	if b.check != nil {
		sum := b.check.Sum(nil)
		if len(sum) != sha256.Size { // a CRC is stored with its lowest byte first
			slices.Reverse(sum)
		}
		want = append(want, sum...)
	}
	got, err := src.take(len(want))
	if err == nil && !bytes.Equal(got, want) {
		return errChecksum
	}
	return err
}

// decodeLZMA2 returns how many bytes it read and wrote.
func decodeLZMA2(out io.Writer, src *source, window int64) (read, wrote int64, err error) {
	d := reuse[lzma.Decoder](&lzmaDecoders)
	defer lzmaDecoders.Put(d)
	d.Reset(window)
	for {
		size, textSize := lzma.Measure(src.bytes())
		if size > len(src.bytes()) {
			if !src.need(size) {
				return 0, 0, src.cut()
			}
			continue
		}
		chunk, _ := src.take(size)
		if read, wrote = read+int64(size), wrote+int64(textSize); textSize == 0 {
			return read, wrote, nil
		}
		text, err := d.Decode(chunk)
		if err == nil {
			_, err = out.Write(text)
		}
		if err != nil {
			return 0, 0, err
		}
	}
}
