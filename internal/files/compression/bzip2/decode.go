package bzip2

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"slices"
)

const (
	// MaxSize is the size of a block at level 9, before its runs are expanded.
	MaxSize = 900_000
	// MaxPacked is more than the bytes of any block but one padded on purpose.
	MaxPacked = MaxSize*longestCode/8 + 64<<10

	maxCodes    = 6
	groupSize   = 50 // symbols that share a code
	longestCode = 20
	maxSymbols  = 258 // two digits for runs, 255 places after the front, and the end
	indexBits   = 10
)

var (
	errCodes    = errors.New("a block's codes are invalid")
	errSize     = errors.New("a block is too long")
	errChecksum = errors.New("a checksum does not match")
)

type randomisedError struct{}

func (randomisedError) Error() string { return "has randomised blocks, which are not supported" }

func (randomisedError) Is(target error) bool { return target == errors.ErrUnsupported }

// Block decodes one block at a time. Its memory grows with the blocks that it meets.
type Block struct {
	Sum uint32 // the checksum that the block claims

	origin    int    // the row of the text among its sorted rotations
	last      []byte // the last byte of each row
	counts    [256]uint32
	selectors []byte
	codes     [maxCodes]code

	unsorter
	text, scratch [16 << 10]byte
}

// Size returns the length of the text before its runs are expanded.
func (b *Block) Size() int { return len(b.last) }

// bitReader reads zeros past the end of src.
type bitReader struct {
	src []byte
	bit int
}

func (r *bitReader) read(n int) int {
	r.bit += n
	return int(Bits(r.src, r.bit-n, n))
}

// Read reads the block whose magic is at a position, and returns where it ends.
// The error is io.ErrUnexpectedEOF if it goes on past the position limit.
func (b *Block) Read(src []byte, bit, limit int) (end int, err error) {
	b.Sum = uint32(Bits(src, bit+MagicBits, SumBits))
	r := bitReader{src, bit + MagicBits + SumBits}
	if err = b.read(&r, limit); r.bit > limit {
		return limit, io.ErrUnexpectedEOF
	}
	return r.bit, err
}

func (b *Block) read(r *bitReader, limit int) error {
	if r.read(1) == 1 {
		return randomisedError{}
	}
	b.origin = r.read(24)
	var order [256]byte
	used := order[:0]
	for rows, row := r.read(16), 0; row < 16; row++ {
		for column := 0; column < 16 && rows<<row&0x8000 != 0; column++ {
			if r.read(1) == 1 {
				used = append(used, byte(16*row+column))
			}
		}
	}
	codes, groups := r.read(3), r.read(15)
	if len(used) == 0 || codes < 2 || codes > maxCodes {
		return errCodes
	}
	recent := [maxCodes]byte{0, 1, 2, 3, 4, 5}
	b.selectors = b.selectors[:0]
	for range groups {
		i := 0
		for r.read(1) == 1 {
			if i++; i == codes {
				return errCodes
			}
		}
		b.selectors = append(b.selectors, moveToFront(recent[:], i))
	}
	for i := range codes {
		if !b.codes[i].read(r, len(used)+2) {
			return errCodes
		}
	}
	if err := b.readSymbols(r, limit, &order, len(used)+1); err != nil {
		return err
	}
	if b.origin >= len(b.last) {
		return fmt.Errorf("a block of %d bytes starts at byte %d", len(b.last), b.origin)
	}
	return nil
}

func moveToFront(list []byte, i int) byte {
	c := list[i]
	copy(list[1:], list[:i])
	list[0] = c
	return c
}

// A code is a canonical Huffman code.
type code struct {
	short  [1 << indexBits]uint16 // symbol<<5 | length, or 0 for a longer code
	sorted [maxSymbols]uint16
	// The codes of each length, padded to the longest, are below limit. They
	// stand for sorted[code+offset].
	limit, offset [longestCode + 1]int32
}

func (c *code) read(r *bitReader, symbols int) bool {
	var lengths [maxSymbols]uint8
	var count, next [longestCode + 1]int32
	length := r.read(5)
	for s := range symbols {
		for ; length >= 1 && length <= longestCode && r.read(1) == 1; length += 1 - 2*r.read(1) {
		}
		if length < 1 || length > longestCode {
			return false
		}
		lengths[s] = uint8(length)
		count[length]++
	}
	var first, place int32
	for n := 1; n <= longestCode; n++ {
		next[n], c.offset[n] = first, place-first
		first, place = first+count[n], place+count[n]
		if first > 1<<n {
			return false
		}
		c.limit[n] = first << (longestCode - n)
		first *= 2
	}
	clear(c.short[:])
	for s, n := range lengths[:symbols] {
		word := next[n]
		next[n]++
		c.sorted[word+c.offset[n]] = uint16(s)
		if n <= indexBits {
			for i := range int32(1) << (indexBits - n) {
				c.short[word<<(indexBits-n)+i] = uint16(s)<<5 | uint16(n)
			}
		}
	}
	return true
}

// long returns the entry of a code that short lacks, or 0.
func (c *code) long(input uint64) uint16 {
	padded := int32(input >> (64 - longestCode))
	for n := indexBits + 1; n <= longestCode; n++ {
		if padded < c.limit[n] {
			return c.sorted[padded>>(longestCode-n)+c.offset[n]]<<5 | uint16(n)
		}
	}
	return 0
}

// readGroup reads the symbols that share this code, up to and without the
// symbol end. It returns how many it read, or -1.
func (c *code) readGroup(r *bitReader, symbols *[groupSize]uint16, end uint16) int {
	bit := r.bit
	for n := 0; n < groupSize; {
		input, stop := peek(r.src, bit), bit+57-longestCode
		for ; n < groupSize && bit <= stop; n++ {
			e := c.short[input>>(64-indexBits)]
			if e == 0 {
				if e = c.long(input); e == 0 {
					r.bit = bit + longestCode
					return -1
				}
			}
			input <<= e & 31
			bit += int(e & 31)
			if symbols[n] = e >> 5; e>>5 == end {
				r.bit = bit
				return n
			}
		}
	}
	r.bit = bit
	return groupSize
}

func (b *Block) readSymbols(r *bitReader, limit int, order *[256]byte, end int) error {
	b.last, b.counts = b.last[:0], [256]uint32{}
	var symbols [groupSize]uint16
	weight := 1
	for _, selector := range b.selectors {
		n := b.codes[selector].readGroup(r, &symbols, uint16(end))
		if n < 0 || r.bit > limit {
			break
		}
		if weight = b.addSymbols(symbols[:n], order, weight); len(b.last) > MaxSize {
			return errSize
		}
		if n < groupSize {
			return nil
		}
	}
	return errCodes
}

// moved has the bytes of a list of 16 that change when each place moves to the front.
var moved = func() (masks [16][2]uint64) {
	for place := range masks {
		for i := range place + 1 {
			masks[place][i/8] |= 0xff << (i % 8 * 8)
		}
	}
	return masks
}()

// addSymbols undoes the move to front. Symbols 0 and 1 are the digits 1 and 2
// of a number of repeats of the front, the next of which has the given weight.
// A digit is taken as a move of place 0, so that no branch depends on the kind.
func (b *Block) addSymbols(symbols []uint16, order *[256]byte, weight int) int {
	const everyByte = 0x0101010101010101
	le := binary.LittleEndian
	n := len(b.last)
	last := slices.Grow(b.last, 8*groupSize+8)
	last = last[:cap(last)]
	for _, symbol := range symbols {
		s := int(symbol)
		isDigit := (s - 2) >> 31 // all ones or zero
		place := (s - 1) &^ isDigit
		count := 1 + (weight<<(s&1)-1)&isDigit
		weight = 1 + (2*weight-1)&isDigit

		c := uint64(order[byte(place)])
		if place < len(moved) {
			low, high, mask := le.Uint64(order[:]), le.Uint64(order[8:]), &moved[place&15]
			le.PutUint64(order[:], low^(low^(low<<8|c))&mask[0])
			le.PutUint64(order[8:], high^(high^(high<<8|low>>56))&mask[1])
		} else {
			moveToFront(order[:], place)
		}
		le.PutUint64(last[n:], c*everyByte)
		if count > 8 {
			if count = min(count, MaxSize+1); n > MaxSize {
				break
			}
			last = slices.Grow(last[:n+8], count+8*groupSize+8)
			last = last[:cap(last)]
			for i := 8; i < count; i += 8 {
				le.PutUint64(last[n+i:], c*everyByte)
			}
		}
		b.counts[byte(c)] += uint32(count)
		n += count
	}
	b.last = last[:n]
	return weight
}

// Expand writes the text of the block that was read, and checks its sum.
func (b *Block) Expand(w io.Writer) error {
	var sum checksum
	for rest := b.unsort(b.last, &b.counts, b.origin); len(rest) > 0; {
		var n int
		n, rest = expandRuns(b.text[:], rest)
		sum.add(b.text[:n], b.scratch[:])
		if _, err := w.Write(b.text[:n]); err != nil {
			return err
		}
	}
	if sum.value() != b.Sum {
		return errChecksum
	}
	return nil
}

// expandRuns copies from src until dst is nearly full. Four equal bytes are
// followed by the number of further ones.
func expandRuns(dst, src []byte) (n int, rest []byte) {
	const low, high, longestRun = 0x0101010101010101, 0x8080808080808080, 4 + 255
	le := binary.LittleEndian
	i := 0
	for i < len(src) && n+longestRun+16 <= len(dst) {
		if i+11 <= len(src) {
			v := le.Uint64(src[i:])
			differ := (v ^ le.Uint64(src[i+1:])) | (v ^ le.Uint64(src[i+2:])) | (v ^ le.Uint64(src[i+3:]))
			le.PutUint64(dst[n:], v)
			zeros := (differ - low) &^ differ & high
			if zeros == 0 {
				i, n = i+8, n+8
				continue
			}
			plain := bits.TrailingZeros64(zeros) / 8
			i, n = i+plain, n+plain
		}
		c := src[i]
		if i+4 >= len(src) || le.Uint32(src[i:]) != uint32(c)*(low>>32) {
			dst[n] = c
			i, n = i+1, n+1
			continue
		}
		run := 4 + int(src[i+4])
		for k := 0; k < run; k += 8 {
			le.PutUint64(dst[n+k:], uint64(c)*low)
		}
		i, n = i+5, n+run
	}
	return n, src[i:]
}
