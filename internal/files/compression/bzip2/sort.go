package bzip2

import "slices"

// sortRotations is the Burrows-Wheeler transform. It returns the last byte of
// each of the text's rotations, in their order, and the row of the text itself.
//
// The rows are sorted by their first few bytes, and then in rounds. Rows that
// agree in depth bytes are told apart by the ranks of the rotations that start
// depth and twice depth bytes later, which triples the depth.
func sortRotations(text []byte) (last []byte, origin int) {
	const startBits, firstDepth = 20, 5 // MaxSize is below 1<<startBits
	type tie struct{ from, to int32 }
	n := len(text)
	rows := make([]uint64, n) // a key, and below it where the rotation starts
	ranks := make([]int32, n) // by start, the first of the rows that are tied
	start := func(row uint64) int { return int(row & (1<<startBits - 1)) }
	var ties []tie
	sort := func(t tie) {
		slices.Sort(rows[t.from:t.to])
		for from, to := t.from, t.from; from < t.to; from = to {
			for ; to < t.to && rows[to]>>startBits == rows[from]>>startBits; to++ {
				ranks[start(rows[to])] = from
			}
			if to-from > 1 {
				ties = append(ties, tie{from, to})
			}
		}
	}

	for i := range rows {
		var key uint64
		for k := range firstDepth {
			key = key<<8 | uint64(text[(i+k)%n])
		}
		rows[i] = key<<startBits | uint64(i)
	}
	sort(tie{0, int32(n)})
	for depth := firstDepth; depth < n; depth *= 3 { // rows that are still tied are equal
		open := ties
		ties = nil
		for _, t := range open {
			for r := t.from; r < t.to; r++ {
				i := start(rows[r])
				rows[r] = (uint64(ranks[(i+depth)%n])<<startBits|uint64(ranks[(i+2*depth)%n]))<<startBits | uint64(i)
			}
			sort(t)
		}
	}

	last = make([]byte, n)
	for r, row := range rows {
		if last[r] = text[(start(row)+n-1)%n]; start(row) == 0 {
			origin = r
		}
	}
	return last, origin
}
