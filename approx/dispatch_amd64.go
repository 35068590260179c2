//go:build !purego

package approx

import "github.com/strand/strand/internal/sys/cpu"

// scan does what scanGo does. The text must reach to the end of the last
// group, plus the largest offset of a term.
func scan(text []byte, n int, terms []term, need byte, g *group) int {
	if cpu.AVX2 {
		return scanAVX2(&text[0], n, terms, need, &g.scores, &g.passed)
	}
	return scanGo(text, n, terms, need, g)
}

// unmark does what unmarkGo does.
func unmark(plane, codes []byte, row int, code, fill byte) {
	if cpu.AVX2 {
		unmarkAVX2(plane, &codes[:7*row+len(plane)][0], row, code, fill)
	} else {
		unmarkGo(plane, codes, row, code, fill)
	}
}

// sift does what siftGo does. The planes must reach to n, rounded up to
// siftLen, plus the largest term.
func sift(planes []byte, n int, terms []uint32, bias *counter, passed *[siftLen / 8]uint64) int {
	if cpu.AVX2 {
		return siftAVX2(&planes[0], n, terms, (*[4]uint64)(bias), passed)
	}
	return siftGo(planes, n, terms, bias, passed)
}

// encode does what encodeGo does. The text must be no shorter than codes.
func (t *byteTable) encode(codes, text []byte, stop byte) int {
	if cpu.AVX2 && len(codes) >= 32 {
		return encodeAVX2(codes, &text[:len(codes)][0], t.rows, stop)
	}
	return t.encodeGo(codes, text, stop)
}

// transpose does what transposeGo does. Eight more bytes of each row may be read.
func transpose(columns, rows []byte, stride int) {
	if cpu.AVX2 {
		transposeAVX2(columns, &rows[:(siftLen-1)*stride+len(columns)/siftLen+8][0], stride)
	} else {
		transposeGo(columns, rows, stride)
	}
}

// sweep does what sweepGo does.
func sweep(planes []byte, terms []uint32, deltas [][2]lanes, digits, passed []lanes) {
	if cpu.AVX2 {
		sweepAVX2(&planes[0], terms, &deltas[:len(terms)][0], digits, passed)
	} else {
		sweepGo(planes, terms, deltas, digits, passed)
	}
}
