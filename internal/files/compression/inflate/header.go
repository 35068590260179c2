package inflate

import (
	"io"
	"sync"
)

// bitReader reads zeros past the end of src.
type bitReader struct {
	src []byte
	bit int
}

func (r *bitReader) read(n int) int {
	v := int(peek(r.src, r.bit) & (1<<n - 1))
	r.bit += n
	return v
}

// readHeader starts the next block.
func (d *Decoder) readHeader(src []byte) error {
	var (
		r      = bitReader{src, d.bit}
		last   = r.read(1) == 1
		stored int
		block  *codes
		err    error
	)
	switch r.read(2) {
	case 0:
		r.bit = (r.bit + 7) &^ 7
		if stored = r.read(16); stored^r.read(16) != 0xffff {
			err = errStored
		}
	case 1:
		block = fixedCodes()
	case 2:
		block, err = &d.own, d.own.read(&r)
	default:
		err = errBlockType
	}
	if r.bit > 8*len(src) {
		return io.ErrUnexpectedEOF
	}
	if err == nil {
		d.bit, d.last, d.stored, d.codes = r.bit, last, stored, block
	}
	return err
}

var fixedCodes = sync.OnceValue(func() *codes {
	var lengths [symbolCodes + distanceCodes]uint8
	for i := range lengths {
		switch {
		case i >= symbolCodes:
			lengths[i] = 5
		case i < 144 || i >= 280:
			lengths[i] = 8
		case i < 256:
			lengths[i] = 9
		default:
			lengths[i] = 7
		}
	}
	c := new(codes)
	c.build(lengths[:symbolCodes], lengths[symbolCodes:])
	return c
})

// read reads the codes of a dynamic block.
func (c *codes) read(r *bitReader) error {
	symbols, distances, given := 257+r.read(5), 1+r.read(5), 4+r.read(4)
	if symbols > 286 || distances > 30 {
		return errLengths
	}

	// The lengths are themselves written in a code.
	const lengthBits = 7
	order := [...]uint8{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	var ownLengths [len(order)]uint8
	for _, i := range order[:given] {
		ownLengths[i] = uint8(r.read(3))
	}
	var table [1 << lengthBits]entry
	if !c.canon.buildTable(table[:], lengthBits, ownLengths[:], lengthMeaning) {
		return errLengths
	}

	var all [symbolCodes + distanceCodes]uint8
	lengths := all[:0]
	for len(lengths) < symbols+distances {
		e := lookUp(table[:], lengthBits, peek(r.src, r.bit))
		r.bit += e.width()
		length, times := uint8(0), 1
		switch v := e.value(); {
		case e&isSpecial != 0, v == 16 && len(lengths) == 0:
			return errLengths
		case v < 16:
			length = uint8(v)
		case v == 16:
			length, times = lengths[len(lengths)-1], 3+r.read(2)
		case v == 17:
			times = 3 + r.read(3)
		default:
			times = 11 + r.read(7)
		}
		if len(lengths)+times > symbols+distances {
			return errLengths
		}
		for range times {
			lengths = append(lengths, length)
		}
	}
	if !c.build(lengths[:symbols], lengths[symbols:]) {
		return errLengths
	}
	return nil
}
