package compression

import (
	"encoding/binary"
	"io"
)

// decodeFrames reads zstd and lz4. They share their skippable frames, so the
// first other frame decides the kind.
func (s *stream) decodeFrames() error {
	for first := true; ; {
		if !s.src.need(len(zstdMagic)) {
			return s.src.cut()
		}
		head := s.src.bytes()
		kind, decode := LZ4, s.decodeLZ4
		switch {
		case hasMagic(head, zstdMagic):
			kind, decode = Zstd, s.decodeZstd
		case hasMagic(head, lz4LegacyMagic):
			decode = s.decodeLegacyLZ4
		case isSkippable(head):
			kind, decode = None, s.skipFrame
		case !hasMagic(head, lz4Magic):
			return errHeader
		}
		if first && kind != None {
			s.format.Kind, first = kind, false
		}
		if err := decode(); err != nil {
			return err
		}
		if more, err := s.another(Zstd, LZ4); !more {
			return err
		}
	}
}

func isSkippable(head []byte) bool { return head[0]>>4 == 5 && hasMagic(head[1:], skippableMagic[1:]) }

func (s *stream) skipFrame() error {
	head, err := s.src.take(8)
	if err != nil {
		return err
	}
	// pzstd puts one before each of its frames, with nothing but that frame's size.
	if s.parts++; string(head) != "\x50\x2a\x4d\x18\x04\x00\x00\x00" {
		s.extras.Store(true)
	}
	return s.src.discard(int64(binary.LittleEndian.Uint32(head[4:])))
}

// A frameReader gives a library the blocks of one frame and then io.EOF. That
// leaves what follows to us, and makes a frame cut anywhere an error.
type frameReader struct {
	src        *source
	headerSize int // of a block
	// measure returns the size of a block with its header, and for the last one with the frame's checksum.
	measure func(header []byte) (size int, last bool)

	left      int // bytes of the current block
	last, cut bool
}

func (f *frameReader) Read(p []byte) (int, error) {
	if f.left == 0 {
		if f.last {
			return 0, io.EOF
		}
		if !f.src.need(f.headerSize) {
			f.cut = true
			return 0, f.src.cut()
		}
		f.left, f.last = f.measure(f.src.bytes())
	}
	if !f.src.need(1) {
		f.cut = true
		return 0, f.src.cut()
	}
	n := copy(p[:min(len(p), f.left)], f.src.bytes())
	f.src.skip(n)
	f.left -= n
	return n, nil
}

// outcome returns the error for a frame of which a library said err.
func (f *frameReader) outcome(err error) error {
	if f.cut {
		return f.src.cut()
	}
	return err
}
