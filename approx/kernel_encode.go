package approx

import "encoding/binary"

// A byteTable gives the low byte of the code of each one-byte symbol.
type byteTable struct {
	codes [256]byte
	// rows holds each sixteen codes that are not all 0, followed by sixteen
	// copies of the first one's symbol. It has at least one.
	rows [][32]byte
}

func newByteTable(codes []uint32) *byteTable {
	t := new(byteTable)
	for first := 0; first < len(t.codes); first += 16 {
		var row [32]byte
		for i := range 16 {
			row[i], row[16+i] = byte(codes[first+i]), byte(first)
		}
		copy(t.codes[first:], row[:16])
		if [16]byte(row[:]) != [16]byte{} || t.rows == nil && first == len(t.codes)-16 {
			t.rows = append(t.rows, row)
		}
	}
	return t
}

// encodeGo is the portable twin of the assembly. It sets codes[i] to the code of
// text[i] for a start of text, and returns its length. That ends before any
// byte that has a bit of stop, which is 0 or 0x80, and at most a vector short
// of there or of the end of codes. Later codes may be overwritten.
func (t *byteTable) encodeGo(codes, text []byte, stop byte) int {
	n := 0
	for ; n+8 <= len(codes); n += 8 {
		to, x := (*[8]byte)(codes[n:]), (*[8]byte)(text[n:])
		if binary.LittleEndian.Uint64(x[:])&(uint64(stop)*lowBits) != 0 {
			break
		}
		to[0], to[1], to[2], to[3] = t.codes[x[0]], t.codes[x[1]], t.codes[x[2]], t.codes[x[3]]
		to[4], to[5], to[6], to[7] = t.codes[x[4]], t.codes[x[5]], t.codes[x[6]], t.codes[x[7]]
	}
	return n
}
