package compression

import (
	"encoding/binary"

	"github.com/pierrec/lz4/v4"
)

func (s *stream) decodeLZ4() error {
	const (
		flagsAt                                                  = len(lz4Magic)
		hasDictionary, hasChecksum, hasSize, blocksHaveChecksums = 1, 4, 8, 16
	)
	if !s.src.need(flagsAt + 1) {
		return s.src.cut()
	}
	flags := s.src.bytes()[flagsAt]
	field := func(flag byte, size int) int { return int(flags&flag/flag) * size }
	if flags&hasDictionary != 0 {
		return unsupportedError("needs a dictionary")
	}
	frame := &frameReader{src: &s.src, left: flagsAt + 3 + field(hasSize, 8), headerSize: 4}
	frame.measure = func(header []byte) (int, bool) {
		word := binary.LittleEndian.Uint32(header)
		if word == 0 {
			return 4 + field(hasChecksum, 4), true
		}
		return 4 + int(min(word&^(1<<31), 1<<30)) + field(blocksHaveChecksums, 4), false
	}
	z := lz4.NewReader(frame)
	defer z.Reset(nil) // which returns its buffers to a pool
	_, err := z.WriteTo(&s.out)
	return frame.outcome(err)
}

// decodeLegacyLZ4 reads what lz4 -l writes: blocks up to the end of the input
// or to a size that no block has, such as the next frame's magic.
func (s *stream) decodeLegacyLZ4() error {
	const blockText, mostExpansion = 8 << 20, 255
	var text []byte
	for s.src.skip(len(lz4LegacyMagic)); s.src.need(4); {
		size := binary.LittleEndian.Uint32(s.src.bytes())
		if size == 0 || size > uint32(lz4.CompressBlockBound(blockText)) {
			return nil
		}
		block, err := s.src.take(4 + int(size))
		if err != nil {
			return err
		}
		if most := int(min(blockText, mostExpansion*size)); len(text) < most {
			text = make([]byte, most)
		}
		n, err := lz4.UncompressBlock(block[4:], text)
		if err == nil {
			_, err = s.out.Write(text[:n])
		}
		if err != nil {
			return err
		}
	}
	if len(s.src.bytes()) > 0 {
		return s.src.cut()
	}
	return nil
}
