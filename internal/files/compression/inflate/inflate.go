// Package inflate decodes deflate (RFC 1951) from slices into slices.
//
// The decoder keeps no bytes of its own. It takes a block's header or a symbol
// whole or not at all, so its state between calls is a position in bits and the
// codes of the current block.
package inflate

import (
	"encoding/binary"
	"errors"
	"io"
)

// Window is how far back a match can reach.
const Window = 32 << 10

var (
	errBlockType = errors.New("a block has an unknown type")
	errStored    = errors.New("a stored block's two lengths differ")
	errLengths   = errors.New("a block's code lengths make no code")
	errSymbol    = errors.New("a code stands for no symbol")
	errDistance  = errors.New("a match starts before the text")

	errFull = errors.New("no room for the next symbol")
)

// Decoder decodes one stream. The zero value is at its start.
type Decoder struct {
	bit    int    // the position in the input; between calls, below 8
	last   bool   // the latest block is the stream's last
	stored int    // the bytes left of a stored block
	codes  *codes // those of the current block, if it is compressed
	own    codes
}

// Reset starts a new stream.
func (d *Decoder) Reset() { d.bit, d.last, d.stored, d.codes = 0, false, 0, nil }

// Decode appends the text of src to dst, within dst's capacity, all of which it
// may overwrite. dst must hold the text so far, or its last [Window] bytes. The
// next call goes on with src[used:].
//
// The error is nil if dst is full, io.EOF at the end of the stream, and
// io.ErrUnexpectedEOF if more input is needed. Any other is final.
func (d *Decoder) Decode(dst, src []byte) (text []byte, used int, err error) {
	for err == nil {
		switch {
		case d.codes != nil:
			dst, d.bit = d.codes.decodeBulk(dst, src, d.bit)
			if dst, d.bit, err = d.codes.decode(dst, src, d.bit); err == nil {
				d.codes = nil
			}
		case d.stored > 0:
			dst, err = d.copyStored(dst, src)
		case d.last:
			d.bit, err = (d.bit+7)&^7, io.EOF
		default:
			err = d.readHeader(src)
		}
	}
	used, d.bit = d.bit/8, d.bit%8
	if errors.Is(err, errFull) {
		err = nil
	}
	return dst, used, err
}

func (d *Decoder) copyStored(dst, src []byte) ([]byte, error) {
	src = src[d.bit/8:]
	if len(src) == 0 {
		return dst, io.ErrUnexpectedEOF
	}
	n := min(d.stored, len(src), cap(dst)-len(dst))
	if n == 0 {
		return dst, errFull
	}
	d.stored -= n
	d.bit += 8 * n
	return append(dst, src[:n]...), nil
}

// peek returns at least 57 bits of src from a position on, with zeros past its end.
func peek(src []byte, bit int) uint64 {
	if at := bit >> 3; at+8 <= len(src) {
		return binary.LittleEndian.Uint64(src[at:]) >> (bit & 7)
	}
	var tail [8]byte
	copy(tail[:], src[min(bit>>3, len(src)):])
	return binary.LittleEndian.Uint64(tail[:]) >> (bit & 7)
}

// decode appends symbols to dst until the block ends or there is an error. It
// returns the position after the last symbol that it took.
func (c *codes) decode(dst, src []byte, bit int) ([]byte, int, error) {
	n, out, end := len(dst), dst[:cap(dst)], 8*len(src)
	for {
		bits := peek(src, bit)
		e := lookUp(c.symbols[:], symbolBits, bits)
		next := bit + e.width()
		switch {
		case next > end:
			return out[:n], bit, io.ErrUnexpectedEOF
		case e&isLiteral != 0:
			count := e.count()
			if n+count > len(out) {
				return out[:n], bit, errFull
			}
			out[n+count-1] = byte(e >> 24)
			out[n] = byte(e >> 16)
			n, bit = n+count, next
			continue
		case e&isEnd != 0:
			return out[:n], next, nil
		case e&isSpecial != 0:
			return out[:n], bit, errSymbol
		}
		length := e.number(bits)
		bits >>= e.width()
		e = lookUp(c.distances[:], distanceBits, bits)
		next += e.width()
		from := n - e.number(bits)
		switch {
		case next > end:
			return out[:n], bit, io.ErrUnexpectedEOF
		case e&isSpecial != 0:
			return out[:n], bit, errSymbol
		case from < 0:
			return out[:n], bit, errDistance
		case n+length > len(out):
			return out[:n], bit, errFull
		}
		bit = next
		if length <= 16 && n-from >= length && n+16 <= len(out) {
			*(*[16]byte)(out[n:]) = [16]byte(out[from:])
			n += length
			continue
		}
		for stop := n + length; n < stop; { // a match that overlaps itself doubles
			n += copy(out[n:stop], out[from:n])
		}
	}
}
