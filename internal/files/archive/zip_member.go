package archive

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/strand/strand/internal/files/compression"
)

// zipData reads the bytes of a member as they are stored.
//
// A program that writes to a pipe puts their length and checksum after them, in
// a descriptor. That is recognised by what it says, the number of bytes before
// it, so even data that cannot be decompressed can be passed over.
type zipData struct {
	*stream
	read int64
	left int64  // bytes that are known to follow
	open bool   // more may follow those, as the descriptor is yet to be found
	tail int    // the length of the descriptor
	sum  uint32 // of the decompressed bytes
}

func (d *zipData) Read(p []byte) (int, error) {
	if err := d.extend(); err != nil {
		return 0, err
	}
	n, err := d.stream.Read(p[:min(int64(len(p)), d.left)])
	d.read += int64(n)
	d.left -= int64(n)
	if err != nil {
		err = d.cut()
	}
	return n, err
}

// skipRest moves past the data and any descriptor.
func (d *zipData) skipRest() error {
	for {
		switch err := d.extend(); {
		case err == io.EOF: //nolint:errorlint // only a bare EOF is the end
			d.skip(d.tail)
			d.tail = 0
			return nil
		case err != nil:
			return err
		}
		n, err := d.Discard(int(min(d.left, 1<<30)))
		d.read += int64(n)
		d.left -= int64(n)
		if err != nil {
			return d.cut()
		}
	}
}

// A descriptor has a magic number, which may be left out, a checksum, and the
// stored and the full size in 32 or 64 bits. Another record follows it.
const (
	shortDescriptor = 12
	longDescriptor  = 20
	descriptorReach = magicSize + longDescriptor + magicSize
)

// extend makes left positive, or returns why it cannot be.
func (d *zipData) extend() error {
	if d.left == 0 && d.open {
		data := d.ahead(2 * descriptorReach)
		sure := len(data) // a descriptor that starts before this is all in data
		if len(data) >= 2*descriptorReach {
			sure -= descriptorReach
		}
		if len(data) == 0 {
			return d.cut()
		}
		d.left = int64(d.findDescriptor(data, sure))
	}
	if d.left == 0 {
		return io.EOF
	}
	return nil
}

// findDescriptor returns the offset of the descriptor in data, or limit if none
// starts before that.
func (d *zipData) findDescriptor(data []byte, limit int) int {
	// found reports whether there is one from start to end, with its checksum at sumAt.
	found := func(start, sumAt, end int) bool {
		if start < 0 || start >= limit || end > len(data) || le.Uint32(data[sumAt+4:]) != uint32(d.read+int64(start)) {
			return false
		}
		d.open, d.tail, d.sum = false, end-start, le.Uint32(data[sumAt:])
		return true
	}
	for at := 0; ; at++ {
		i := bytes.Index(data[at:], []byte("PK"))
		if i < 0 {
			return limit
		}
		at += i
		if hasAt(data, at, descriptorMagic) {
			end := at + magicSize + shortDescriptor
			if long := at + magicSize + longDescriptor; long < len(data) && recordAt(data[end:]) == "" && recordAt(data[long:]) != "" {
				end = long
			}
			if found(at, at+magicSize, end) {
				return at
			}
		} else if recordAt(data[at:]) != "" {
			for _, start := range [...]int{at - longDescriptor, at - shortDescriptor} {
				if found(start, start, at) {
					return start
				}
			}
		}
	}
}

// A zipMember decompresses a member's data, and checks the result.
type zipMember struct {
	data     *zipData
	kind     compression.Kind
	unpacker io.ReadCloser // nil until the first Read
	sum      uint32
	err      error
}

func newZipMember(data *zipData, method uint16, encrypted bool) *zipMember {
	m := &zipMember{data: data}
	switch method {
	case 0:
		m.kind = compression.None
	case 8:
		m.kind = compression.Deflate
	case 12:
		m.kind = compression.Bzip2
	case 20, 93:
		m.kind = compression.Zstd
	case 95:
		m.kind = compression.XZ
	default:
		name := map[uint16]string{9: " (Deflate64)", 14: " (LZMA)", 98: " (PPMd)"}[method]
		m.err = fmt.Errorf("zip's compression method %d%s is not supported; unpack the member with 7z", method, name)
	}
	if encrypted {
		m.err = errEncrypted
	}
	return m
}

var (
	errEncrypted = errors.New("the member is encrypted, so it is not searched")
	errChecksum  = errors.New("the member is damaged: its checksum is wrong")
)

func (m *zipMember) Read(p []byte) (n int, err error) {
	if m.err != nil {
		return 0, m.err
	}
	if m.unpacker == nil {
		m.unpacker = io.NopCloser(m.data)
		if m.kind != compression.None && m.data.extend() == nil { // an empty member may have no data at all
			// With one thread it does not read ahead, which would cross skipRest.
			m.unpacker = compression.NewReader(m.data, m.kind, compression.Options{Threads: 1})
		}
	}
	n, m.err = m.unpacker.Read(p)
	m.sum = crc32.Update(m.sum, crc32.IEEETable, p[:n])
	if m.err != nil {
		if err := m.data.skipRest(); err != nil {
			m.err = err
		} else if m.err == io.EOF && m.sum != m.data.sum { //nolint:errorlint // only a bare EOF is the end
			m.err = errChecksum
		}
	}
	return n, m.err
}

func (m *zipMember) close() {
	if m.unpacker != nil {
		m.unpacker.Close()
	}
}
