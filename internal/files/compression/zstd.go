package compression

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"strings"
	"sync"

	"github.com/klauspost/compress/zstd"

	"github.com/strand/strand/internal/sys/memory"
)

const (
	zstdBlockHeader = 3
	zstdBlockText   = 128 << 10
	// zstdStages blocks of a long frame are under way at once: the library reads
	// the codes of some while it copies the matches of another.
	zstdStages = 4

	// usualWindow is the largest that zstd takes without --long or --ultra.
	usualWindow = 8 << 20
	// maxWindow is far above the 2 GiB of zstd --long=31.
	maxWindow = 1 << 36
)

// A zstdFrame is what is known of a frame from its header and from those of its blocks.
type zstdFrame struct {
	zstd.Header
	size  int   // of the header and the blocks that were measured
	text  int64 // the most that those blocks hold
	whole bool  // they are all
}

func (f *zstdFrame) window() int64 {
	if f.SingleSegment {
		return int64(min(f.FrameContentSize, maxWindow))
	}
	return int64(min(f.WindowSize, maxWindow))
}

func (f *zstdFrame) measureBlock(header []byte) (size int, last bool) {
	const repeatsOneByte = 1
	word := int(header[0]) | int(header[1])<<8 | int(header[2])<<16
	if size, last = word>>3, word&1 == 1; word>>1&3 == repeatsOneByte {
		size = 1
	}
	if last && f.HasCheckSum {
		size += 4
	}
	return zstdBlockHeader + size, last
}

// measure goes on through the blocks of a frame that begins packed.
func (f *zstdFrame) measure(packed []byte) {
	for !f.whole && f.size+zstdBlockHeader <= len(packed) {
		size, last := f.measureBlock(packed[f.size:])
		if f.size+size > len(packed) {
			return
		}
		f.size, f.text, f.whole = f.size+size, f.text+zstdBlockText, last
	}
}

// parseZstd reads the header that begins packed, and measures what follows it.
func parseZstd(packed []byte) (f zstdFrame, err error) {
	if err = f.Decode(packed); err == nil {
		f.size = f.HeaderSize
		f.measure(packed)
	}
	return f, err
}

// decodeZstd reads a frame, and any small ones that are at hand after it.
func (s *stream) decodeZstd() error {
	f, err := parseZstd(s.src.bytes())
	for errors.Is(err, io.ErrUnexpectedEOF) {
		if !s.src.more() {
			return s.src.cut()
		}
		f, err = parseZstd(s.src.bytes())
	}
	if err != nil {
		return err
	}

	// Look for the end of the frame: to learn that it needs less than a large
	// window, or to fork it, unless that might hold up a live pipe. Most streams
	// have one frame, so the first of any is not looked at for a fork.
	for !f.whole && f.size < maxForkPacked {
		shrink := f.window() > usualWindow && f.text < f.window()
		fork := s.threads > 1 && s.parts > 0 && f.text < maxForkText && (f.HasFCS || !s.src.short)
		if !shrink && !fork || !s.src.more() {
			break
		}
		f.measure(s.src.bytes())
	}
	s.parts++
	if !f.whole {
		return s.decodeLongZstd(&f)
	}

	packed, j := s.src.bytes(), job{text: f.text, state: min(f.text, f.window()), decode: decodeWholeFrames}
	end := f.size
	for j.text < 4*chunkSize && hasMagic(packed[end:], zstdMagic) {
		if f, err = parseZstd(packed[end:]); err != nil || !f.whole {
			break
		}
		end, j.text = end+f.size, j.text+f.text
	}
	j.packed = packed[:end]
	s.src.skip(end)
	return s.do(j)
}

// decodeLongZstd reads a frame whose end has not been seen.
func (s *stream) decodeLongZstd(f *zstdFrame) error {
	if s.src.err != nil { // the frame is cut, and all that there is has been measured
		f.text += zstdBlockText
		return f.decode(&s.out, &s.src, 1)
	}
	if f.text = maxWindow; s.threads == 1 {
		return f.decode(&s.out, &s.src, 1)
	}
	// The source is read on another goroutine, which must leave the sink alone.
	if err := s.out.flush(); err != nil {
		return err
	}
	s.src.beforeWait, s.out.eager = nil, true
	defer func() { s.src.beforeWait, s.out.eager = s.out.flush, false }()
	return f.decode(&s.out, &s.src, zstdStages)
}

func decodeWholeFrames(out *sink, packed []byte) error {
	for src := inMemory(packed); len(src.bytes()) > 0; {
		f, err := parseZstd(src.bytes())
		if err == nil {
			err = f.decode(out, src, 1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// header returns the frame's header, with a window that is no larger than its
// text needs. The library allocates what a header asks for.
func (f *zstdFrame) header(original []byte) (header []byte, window int64) {
	const flagsAt, singleSegment, leastLog = len(zstdMagic), 1 << 5, 10
	log := bits.Len64(uint64(f.text - 1))
	if f.window() <= 1<<log {
		return bytes.Clone(original), f.window()
	}
	rest := original[flagsAt+1:]
	if !f.SingleSegment {
		rest = rest[1:]
	}
	header = append([]byte(zstdMagic), original[flagsAt]&^singleSegment, byte(log-leastLog)<<3)
	return append(header, rest...), 1 << log
}

// A zstdDecoder keeps the largest window that it has had.
type zstdDecoder struct {
	*zstd.Decoder
	window int64
}

var (
	zstdDecoders [zstdStages + 1]sync.Pool // by their stages
	zstdGrowing  sync.Mutex                // so that two windows do not count on the same memory
)

// decode decodes the frame, with which src begins.
func (f *zstdFrame) decode(out *sink, src *source, stages int) (err error) {
	if f.DictionaryID != 0 {
		return unsupportedError("needs a dictionary")
	}
	header, window := f.header(src.bytes()[:f.HeaderSize])
	src.skip(f.HeaderSize)
	d := reuse[zstdDecoder](&zstdDecoders[stages])
	if d.Decoder == nil {
		if d.Decoder, err = zstd.NewReader(nil, zstd.WithDecoderConcurrency(stages), zstd.WithDecoderMaxWindow(maxWindow)); err != nil {
			return err
		}
	}
	defer zstdDecoders[stages].Put(d)

	frame := &frameReader{src: src, headerSize: zstdBlockHeader, measure: f.measureBlock}
	err = d.Reset(io.MultiReader(bytes.NewReader(header), frame))
	if err == nil && window > max(d.window, usualWindow) {
		err = d.grow(out, window)
	}
	if err == nil {
		_, err = d.WriteTo(out)
	}
	_ = d.Reset(nil) // it ends all reading of the source
	// Only a dictionary that was trained has a number for the header to give.
	if err != nil && strings.Contains(err.Error(), "match offset") {
		err = fmt.Errorf("%w; if it was made with a dictionary or --patch-from, that is not supported", err)
	}
	return frame.outcome(err)
}

// grow reads one byte, which has the library allocate its window, if that fits.
func (d *zstdDecoder) grow(out *sink, window int64) error {
	if err := out.flush(); err != nil { // so that reading does not wait for the Reader
		return err
	}
	var first [1]byte
	n := 0
	zstdGrowing.Lock()
	err := memory.Check(window + 4*zstdBlockText)
	if err == nil {
		if n, _ = d.Read(first[:]); n > 0 { // WriteTo gives any error again
			d.window = window
		}
	}
	zstdGrowing.Unlock()
	if err == nil {
		_, err = out.Write(first[:n])
	}
	return err
}
