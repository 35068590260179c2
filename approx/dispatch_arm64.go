//go:build !purego

package approx

// scan does what scanGo does. The text must reach to the end of the last
// group, plus the largest offset of a term.
func scan(text []byte, n int, terms []term, need byte, g *group) int {
	return scanNEON(&text[0], n, terms, need, g)
}

// unmark does what unmarkGo does.
func unmark(plane, codes []byte, row int, code, fill byte) {
	unmarkNEON(plane, &codes[:7*row+len(plane)][0], row, code, fill)
}

// sift does what siftGo does. The planes must reach to n, rounded up to
// siftLen, plus the largest term.
func sift(planes []byte, n int, terms []uint32, bias *counter, passed *[siftLen / 8]uint64) int {
	return siftNEON(&planes[0], n, terms, bias, passed)
}

// encode does what encodeGo does. The text must be no shorter than codes.
func (t *byteTable) encode(codes, text []byte, stop byte) int {
	n := encodeNEON(codes, text[:len(codes)], &t.codes, stop)
	return n + t.encodeGo(codes[n:], text[n:], stop)
}

// transpose does what transposeGo does.
func transpose(columns, rows []byte, stride int) {
	transposeNEON(columns, &rows[:(siftLen-1)*stride+len(columns)/siftLen][0], stride)
}

// sweep does what sweepGo does. There must be a term.
func sweep(planes []byte, terms []uint32, deltas [][2]lanes, digits, passed []lanes) {
	sweepNEON(&planes[0], terms, &deltas[:len(terms)][0], digits, passed)
}
