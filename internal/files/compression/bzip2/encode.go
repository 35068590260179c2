package bzip2

import (
	"bytes"
	"io"
	"slices"
)

// Writer compresses a stream at level 9. No maintained library writes bzip2.
type Writer struct {
	dst     io.Writer
	out     bitWriter
	block   []byte   // with its runs shortened
	run     int      // how many equal bytes of text end the block
	sum     checksum // of the block's text
	total   uint32   // the checksum of the stream
	scratch [4 << 10]byte
}

// NewWriter returns a writer to dst. Its Close ends the stream, and does not close dst.
func NewWriter(dst io.Writer) *Writer {
	return &Writer{dst: dst, out: bitWriter{bytes: []byte("BZh9")}}
}

func (w *Writer) Write(p []byte) (int, error) {
	const full = MaxSize - 32 // as some decoders have no room for the last few bytes
	for done := 0; done < len(p); {
		start := done
		for ; done < len(p) && len(w.block) < full; done++ {
			w.add(p[done])
		}
		if w.sum.add(p[start:done], w.scratch[:]); len(w.block) >= full {
			w.endBlock()
			if err := w.flush(); err != nil {
				return done, err
			}
		}
	}
	return len(p), nil
}

// add is the inverse of expandRuns.
func (w *Writer) add(c byte) {
	n := len(w.block)
	switch {
	case w.run >= 4 && w.run < 255 && w.block[n-2] == c:
		w.block[n-1]++
	case w.run == 3 && w.block[n-1] == c:
		w.block = append(w.block, c, 0)
	case w.run > 0 && w.run < 3 && w.block[n-1] == c:
		w.block = append(w.block, c)
	default:
		w.block, w.run = append(w.block, c), 0
	}
	w.run++
}

// Close writes the last block and the end of the stream.
func (w *Writer) Close() error {
	if len(w.block) > 0 {
		w.endBlock()
	}
	w.out.write(EndMagic, MagicBits)
	w.out.write(uint64(w.total), SumBits)
	w.out.write(0, -w.out.held&7)
	return w.flush()
}

func (w *Writer) flush() error {
	_, err := w.dst.Write(w.out.bytes)
	w.out.bytes = w.out.bytes[:0]
	return err
}

// endBlock writes what [Block.Read] reads.
func (w *Writer) endBlock() {
	last, origin := sortRotations(w.block)
	w.out.write(BlockMagic, MagicBits)
	w.out.write(uint64(w.sum.value()), SumBits)
	w.out.write(uint64(origin), 1+24) // after a 0 for "not randomised"
	used := w.out.writeUsed(last)
	w.out.writeSymbols(toSymbols(last, used), len(used)+2)
	w.block, w.run, w.sum, w.total = w.block[:0], 0, 0, Combine(w.total, w.sum.value())
}

// toSymbols is the inverse of addSymbols, and adds the symbol that ends a block.
func toSymbols(last, order []byte) (symbols []uint16) {
	for {
		repeats := 0
		for repeats < len(last) && last[repeats] == order[0] {
			repeats++
		}
		for last = last[repeats:]; repeats > 0; repeats = (repeats - 1) / 2 {
			symbols = append(symbols, uint16(repeats-1)&1)
		}
		if len(last) == 0 {
			return append(symbols, uint16(len(order)+1))
		}
		place := bytes.IndexByte(order, last[0])
		moveToFront(order, place)
		symbols, last = append(symbols, uint16(place+1)), last[1:]
	}
}

// A bitWriter appends bits, the highest first.
type bitWriter struct {
	bytes []byte
	rest  uint64 // its low bits follow them
	held  int    // how many, fewer than 8
}

func (w *bitWriter) write(v uint64, n int) {
	w.rest = w.rest<<n | v
	for w.held += n; w.held >= 8; w.held -= 8 {
		w.bytes = append(w.bytes, byte(w.rest>>(w.held-8)))
	}
}

// writeUsed writes which bytes a block has, in rows of 16, and returns them.
func (w *bitWriter) writeUsed(block []byte) (used []byte) {
	var rows [16]uint64
	for _, c := range block {
		rows[c/16] |= 0x8000 >> (c % 16)
	}
	for _, row := range rows {
		w.write(min(row, 1), 1)
	}
	for _, row := range rows {
		w.write(row, 16*int(min(row, 1)))
	}
	for c := range 256 {
		if rows[c/16]<<(c%16)&0x8000 != 0 {
			used = append(used, byte(c))
		}
	}
	return used
}

// writeSymbols writes the selectors, the codes, and the symbols in those.
func (w *bitWriter) writeSymbols(symbols []uint16, alphabet int) {
	groups := slices.Collect(slices.Chunk(symbols, groupSize))
	codes, selectors := chooseCodes(groups, alphabet)
	w.write(uint64(len(codes)), 3)
	w.write(uint64(len(selectors)), 15)
	recent := []byte{0, 1, 2, 3, 4, 5}
	for _, selector := range selectors {
		place := bytes.IndexByte(recent, selector)
		moveToFront(recent, place)
		w.write(1<<(place+1)-2, place+1)
	}
	words := make([][]uint64, len(codes))
	for i, lengths := range codes {
		length := lengths[0]
		w.write(uint64(length), 5)
		for _, next := range lengths {
			for ; length < next; length++ {
				w.write(0b10, 2)
			}
			for ; length > next; length-- {
				w.write(0b11, 2)
			}
			w.write(0, 1)
		}
		words[i] = canonicalWords(lengths)
	}
	for g, group := range groups {
		for _, s := range group {
			w.write(words[selectors[g]][s], codes[selectors[g]][s])
		}
	}
}
