// Package xzfilter undoes the filters that xz may apply before it compresses.
// One takes the differences of bytes. The others make the targets of calls in
// machine code absolute, so that calls of one function look alike.
package xzfilter

import (
	"encoding/binary"
	"errors"
	"io"
	"math/bits"
)

// ErrProperties says that a filter's properties are invalid.
var ErrProperties = errors.New("a filter has invalid properties")

// An undo works in place on bytes that begin at a position of the text. It
// returns how many are done; the others need those that follow.
type undo func(b []byte, position uint32) int

// Writer undoes a filter.
type Writer struct {
	w        io.Writer
	undo     undo
	position uint32
	pending  []byte
}

// NewWriter returns a writer to w for the filter with this number in the xz
// format. The error is [errors.ErrUnsupported] if it knows none.
func NewWriter(w io.Writer, id uint64, properties []byte) (*Writer, error) {
	f := &Writer{w: w}
	switch id {
	case 3:
		if len(properties) != 1 {
			return nil, ErrProperties
		}
		f.undo = delta(properties[0] + 1)
		return f, nil
	case 4:
		f.undo = x86()
	case 5:
		f.undo = words(binary.BigEndian, powerPC)
	case 6:
		f.undo = itanium
	case 7:
		f.undo = words(binary.LittleEndian, arm)
	case 8:
		f.undo = thumb
	case 9:
		f.undo = words(binary.BigEndian, sparc)
	case 10:
		f.undo = words(binary.LittleEndian, arm64)
	default:
		return nil, errors.ErrUnsupported
	}
	if len(properties) == 4 {
		f.position = binary.LittleEndian.Uint32(properties)
	} else if len(properties) != 0 {
		return nil, ErrProperties
	}
	return f, nil
}

func (f *Writer) Write(p []byte) (int, error) {
	f.pending = append(f.pending, p...)
	n := f.undo(f.pending, f.position)
	_, err := f.w.Write(f.pending[:n])
	f.position += uint32(n)
	f.pending = append(f.pending[:0], f.pending[n:]...)
	return len(p), err
}

// Close writes the last bytes, which are too few to be an instruction.
func (f *Writer) Close() error {
	_, err := f.w.Write(f.pending)
	return err
}

// delta adds to each byte the one a distance before it. A distance of 0 is 256.
func delta(distance byte) undo {
	var history [256]byte
	return func(b []byte, position uint32) int {
		for i := range b {
			at := byte(position) + byte(i)
			b[i] += history[at-distance]
			history[at] = b[i]
		}
		return len(b)
	}
}

// words is the undo for instructions of four bytes.
func words(order binary.ByteOrder, restore func(word, position uint32) uint32) undo {
	return func(b []byte, position uint32) int {
		i := 0
		for ; i+4 <= len(b); i += 4 {
			order.PutUint32(b[i:], restore(order.Uint32(b[i:]), position+uint32(i)))
		}
		return i
	}
}

// subtract takes n from the bits of word in field, which begins at bit 0.
func subtract(word, field, n uint32) uint32 { return word&^field | (word-n)&field }

func powerPC(word, position uint32) uint32 {
	if word&0xfc000003 == 0x48000001 { // bl
		return subtract(word, 1<<26-1, position)
	}
	return word
}

func arm(word, position uint32) uint32 {
	if word>>24 == 0xeb { // bl
		return subtract(word, 1<<24-1, (position+8)/4)
	}
	return word
}

func sparc(word, position uint32) uint32 {
	if top := word >> 22; top == 0x100 || top == 0x1ff { // a near call
		target := int32(word-position/4) << 9 >> 9
		return 1<<30 | uint32(target)&(1<<30-1)
	}
	return word
}

func arm64(word, position uint32) uint32 {
	if word>>26 == 0x25 { // bl
		return subtract(word, 1<<26-1, position/4)
	}
	if word&0x9f000000 != 0x90000000 { // adrp
		return word
	}
	page := word>>29&3 | word>>3&0x1ffffc
	if (page+1<<17)&0x1c0000 != 0 { // only those within 512 MiB were changed
		return word
	}
	page = uint32(int32(page-position>>12) << 14 >> 14)
	return word&0x9000001f | page&3<<29 | page&0x1ffffc<<3
}

func thumb(b []byte, position uint32) int {
	le, i := binary.LittleEndian, 0
	for ; i+4 <= len(b); i += 2 {
		if word := le.Uint32(b[i:]); word&0xf800f800 == 0xf800f000 { // the two halves of bl
			target := (word&0x7ff<<11 | word>>16&0x7ff) - (position+uint32(i)+4)/2
			le.PutUint32(b[i:], 0xf800f000|target>>11&0x7ff|target&0x7ff<<16)
			i += 2
		}
	}
	return i
}

// itanium works on bundles of a template and three instructions of 41 bits.
func itanium(b []byte, position uint32) int {
	branchSlots := [32]byte{16: 4, 4, 6, 6, 22: 7, 7, 4, 4, 28: 4, 4}
	le, i := binary.LittleEndian, 0
	for ; i+16 <= len(b); i += 16 {
		for slot := range 3 {
			if branchSlots[b[i]%32]>>slot&1 == 0 {
				continue
			}
			at := b[i+4*slot:]
			shift := 5 + 41*slot - 32*slot
			word := le.Uint64(at)
			if op := word >> shift; op>>37&15 == 5 && op>>9&7 == 0 {
				target := uint64(uint32(op>>13&0xfffff|op>>36&1<<20) - (position+uint32(i))/16)
				word &^= (0xfffff<<13 | 1<<36) << shift
				le.PutUint64(at, word|(target&0xfffff<<13|target>>20&1<<36)<<shift)
			}
		}
	}
	return i
}

// x86 restores the operands of near calls and jumps. Instructions have no fixed
// length, so the filter passes over a byte E8 or E9 that closely follows others
// which it passed over.
func x86() undo {
	isSign := func(c byte) bool { return c == 0 || c == 0xff }
	// Bit k of passed is set for such a byte k places back, and that of near if
	// its operand also ended in a sign.
	var passed, near uint32
	return func(b []byte, position uint32) int {
		i := 0
		for i+5 <= len(b) {
			passed, near = passed<<1&0xe, near<<1&0xe
			if b[i]&0xfe != 0xe8 {
				i++
				continue
			}
			if sign := isSign(b[i+4]); !sign || near != 0 || passed&(passed-1) != 0 {
				if passed |= 1; sign {
					near |= 1
				}
				i++
				continue
			}
			end := position + uint32(i) + 5
			target := binary.LittleEndian.Uint32(b[i+1:]) - end
			// The filter kept the byte that ends the earlier operand from becoming a sign.
			if shift := 32 - 8*bits.TrailingZeros32(passed); passed != 0 && isSign(byte(target>>(shift-8))) {
				target = (target ^ (1<<shift - 1)) - end
			}
			binary.LittleEndian.PutUint32(b[i+1:], uint32(int32(target)<<7>>7))
			passed, near = 0, 0
			i += 5
		}
		return i
	}
}
