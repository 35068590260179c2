package compression

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"sync"

	"github.com/strand/strand/internal/files/compression/bzip2"
)

const (
	bzip2Header = len("BZh9")
	// maxFalseMagics in one block keep the time linear. Chance gives one in 10^7 blocks.
	maxFalseMagics = 64
)

var errBzip2Block = errors.New("a block is not followed by another or by the end")

// A segment of bzip2 goes from one magic number to the next, or to the end of
// the input. Each is a job. Since a magic number may be a false one, a job reads
// its block on speculation, and then learns from the one before where it stands.
type segment struct {
	from, to int   // in bits, from the first packed byte
	last     error // if no magic follows, the error for a block that needs more
	before   <-chan bzip2State
	after    chan<- bzip2State
}

// A bzip2State is what a segment passes on to the next.
type bzip2State struct {
	level byte
	sum   uint32 // of the stream so far
	ended bool

	// The segments of a block that is not yet whole, without a last partial byte.
	begun    []byte
	from     int
	segments int
}

// decodeBzip2 cuts the input into segments.
func (s *stream) decodeBzip2() error {
	if !s.src.need(LongestMagic) {
		return s.src.cut()
	}
	if whole, _ := beginsAs(s.src.bytes(), []Kind{Bzip2}); !whole {
		return errHeader
	}
	before := make(chan bzip2State, 1)
	before <- bzip2State{level: s.src.bytes()[bzip2Header-1]}
	s.src.skip(bzip2Header)
	for from := 0; ; {
		after := make(chan bzip2State, 1)
		seg := segment{from: from, before: before, after: after}
		seg.to, seg.last = s.findSegment(from)
		packed := s.src.bytes()[:(seg.to+7)/8]
		j := job{packed: packed, decode: seg.decode}
		if len(packed) > 32 { // the end of a stream is no work
			// The size of the text is not known, and runs can make it far larger.
			j.text = min(16*int64(len(packed)), 4*bzip2.MaxSize)
			j.state = 2 * j.text
		}
		if err := s.do(j); err != nil || seg.last != nil {
			return err
		}
		s.src.skip(seg.to / 8)
		from, before = seg.to%8, after
	}
}

// findSegment returns the end of the segment that starts at a bit, and for the
// last one, why it is.
func (s *stream) findSegment(from int) (to int, last error) {
	for searched := from + 1; ; {
		packed := s.src.bytes()
		if to := bzip2.FindMagic(packed, searched); to >= 0 {
			return to, nil
		}
		searched = max(searched, 8*len(packed)-bzip2.MagicBits)
		if len(packed) > bzip2.MaxPacked {
			// Zeros after a stream may go on for any length.
			end := (from + bzip2.MagicBits + bzip2.SumBits + 7) / 8
			zeros := len(packed) - end - len(bytes.TrimLeft(packed[end:], "\x00"))
			if zeros < leastRead || bzip2.Bits(packed, from, bzip2.MagicBits) != bzip2.EndMagic {
				return 8 * len(packed), errBzip2Block
			}
			copy(packed[zeros:], packed[:end])
			s.src.skip(zeros)
			searched = from + 1
		}
		if !s.src.more() {
			return 8 * len(s.src.bytes()), s.src.cut()
		}
	}
}

var bzip2Blocks sync.Pool

func (g segment) decode(out *sink, packed []byte) error {
	block := reuse[bzip2.Block](&bzip2Blocks)
	defer bzip2Blocks.Put(block)
	isBlock := func() bool { return bzip2.Bits(packed, g.from, bzip2.MagicBits) == bzip2.BlockMagic }
	var end int
	var err error
	if isBlock() {
		end, err = block.Read(packed, g.from, g.to)
	}
	state := <-g.before
	if state.segments > 0 {
		packed, g.from, g.to = slices.Concat(state.begun, packed), state.from, g.to+8*len(state.begun)
		if isBlock() {
			end, err = block.Read(packed, g.from, g.to)
		}
	}
	if state.ended {
		g.after <- state
		return nil
	}
	if !isBlock() {
		end, err = g.from+bzip2.MagicBits+bzip2.SumBits, nil
		if end > g.to {
			err = io.ErrUnexpectedEOF
		}
	}

	if errors.Is(err, io.ErrUnexpectedEOF) {
		if g.last == nil && state.segments < maxFalseMagics && len(packed) <= bzip2.MaxPacked {
			state.begun, state.from = bytes.Clone(packed[:g.to/8]), g.from
			state.segments++
			g.after <- state
			return nil
		}
		err = g.failure()
	}
	state.begun, state.segments = nil, 0
	switch {
	case err != nil:
	case !isBlock():
		err = g.endStream(&state, packed, end)
	case block.Size() > int(state.level-'0')*bzip2.MaxSize/9:
		err = errors.New("a block is longer than the header allows")
	default:
		whole := end == g.to && g.last == nil
		state.sum, state.ended = bzip2.Combine(state.sum, block.Sum), !whole
		g.after <- state
		if err := block.Expand(out); err != nil || whole {
			return err
		}
		if g.to-end >= bzip2.MagicBits {
			return errBzip2Block
		}
		return g.failure()
	}
	state.ended = err != nil
	g.after <- state
	if errors.Is(err, errTrailing) {
		if err = out.send(chunk{warning: trailingBytes}); err == nil {
			err = io.EOF
		}
	}
	return err
}

// failure returns the error for a segment that ends too soon.
func (g segment) failure() error {
	if g.last != nil {
		return g.last
	}
	return errBzip2Block
}

var errTrailing = errors.New(trailingBytes)

// endStream checks the end of a stream, which reaches to the bit end, and reads
// the header of the next if there is one.
func (g segment) endStream(state *bzip2State, packed []byte, end int) error {
	if uint32(bzip2.Bits(packed, end-bzip2.SumBits, bzip2.SumBits)) != state.sum {
		return errChecksum
	}
	rest := bytes.TrimLeft(packed[(end+7)/8:(g.to+7)/8], "\x00")
	_, begun := beginsAs(rest[:min(len(rest), bzip2Header)], []Kind{Bzip2})
	switch {
	case len(rest) == 0 && errors.Is(g.last, io.ErrUnexpectedEOF) && !errors.As(g.last, new(sourceError)):
		return io.EOF
	case len(rest) == 0 && g.last == nil, !begun:
		return errTrailing
	case len(rest) == bzip2Header && g.last == nil && g.to%8 == 0:
		state.level, state.sum = rest[bzip2Header-1], 0
		return nil
	case len(rest) < LongestMagic:
		return g.failure()
	}
	return errHeader
}
