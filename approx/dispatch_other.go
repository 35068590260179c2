//go:build !(amd64 || arm64) || purego

package approx

func scan(text []byte, n int, terms []term, need byte, g *group) int {
	return scanGo(text, n, terms, need, g)
}

func unmark(plane, codes []byte, row int, code, fill byte) { unmarkGo(plane, codes, row, code, fill) }

func sift(planes []byte, n int, terms []uint32, bias *counter, passed *[siftLen / 8]uint64) int {
	return siftGo(planes, n, terms, bias, passed)
}

func (t *byteTable) encode(codes, text []byte, stop byte) int { return t.encodeGo(codes, text, stop) }

func transpose(columns, rows []byte, stride int) { transposeGo(columns, rows, stride) }

func sweep(planes []byte, terms []uint32, deltas [][2]lanes, digits, passed []lanes) {
	sweepGo(planes, terms, deltas, digits, passed)
}
