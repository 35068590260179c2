package approx

import "encoding/binary"

const (
	// sweepLen is how many columns of the table the kernel takes at once.
	sweepLen = 4
	// transposeLen is the same for transposing.
	transposeLen = 8
)

// lanes holds one bit for each of groupLen slices of the text.
type lanes = [groupLen / 64]uint64

// transposeGo is the portable twin of the assembly. It fills columns with a
// positive multiple of transposeLen columns of siftLen rows, which start stride
// bytes apart.
func transposeGo(columns, rows []byte, stride int) {
	for at := 0; len(columns) > 0; at, columns = at+transposeLen, columns[transposeLen*siftLen:] {
		to := (*[transposeLen * siftLen]byte)(columns)
		for r := range siftLen {
			x := (*[transposeLen]byte)(rows[r*stride+at:])
			to[r], to[r+siftLen], to[r+2*siftLen], to[r+3*siftLen] = x[0], x[1], x[2], x[3]
			to[r+4*siftLen], to[r+5*siftLen], to[r+6*siftLen], to[r+7*siftLen] = x[4], x[5], x[6], x[7]
		}
	}
}

// sweepGo is the portable twin of the assembly. In every lane, it advances a table
// of edits by sweepLen columns for each element of passed, which is not empty.
//
// Each row has a term and deltas. The term is where in planes its mismatches
// start, siftLen bytes for each column. The deltas say where its cost is one
// more, and where one less, than that of the row above. The changes of the last
// row's cost are added to a signed number of at least two binary digits, and
// passed says where that was negative after any of the columns.
func sweepGo(planes []byte, terms []uint32, deltas [][2]lanes, digits, passed []lanes) {
	deltas = deltas[:len(terms)]
	for at := range passed {
		for i := range len(lanes{}) {
			var negative uint64
			// Two columns at a time is what fits the registers of most CPUs.
			for column := at * sweepLen; column < (at+1)*sweepLen; column += 2 {
				from := planes[column*siftLen+8*i:]
				var rise0, fall0, rise1, fall1 uint64
				for row, t := range terms {
					differs, d := (*[siftLen + 8]byte)(from[t:]), &deltas[row]
					plus, minus := d[0][i], d[1][i]
					plus, minus, rise0, fall0 = cell(binary.LittleEndian.Uint64(differs[:]), plus, minus, rise0, fall0)
					d[0][i], d[1][i], rise1, fall1 = cell(binary.LittleEndian.Uint64(differs[siftLen:]), plus, minus, rise1, fall1)
				}
				carry0, carry1 := rise0|fall0, rise1|fall1
				var first, second uint64
				for j := range digits {
					digit := &digits[j][i]
					first = *digit ^ carry0
					second = first ^ carry1
					carry0 &= *digit ^ fall0
					carry1 &= first ^ fall1
					*digit = second
				}
				negative |= first | second
			}
			passed[at][i] = negative
		}
	}
}

// cell is Myers' logic for one cell of 64 tables. It takes the vertical deltas
// on its left and the horizontal ones above, and returns those on its right and
// below.
func cell(differs, plus, minus, rise, fall uint64) (_, _, _, _ uint64) {
	grows := differs &^ (fall | minus) // along the diagonal
	return grows&^rise | fall, rise &^ grows, grows&^plus | minus, plus &^ grows
}
