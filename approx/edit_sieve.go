package approx

import (
	"maps"
	"math/bits"
	"slices"
)

// An editSieve finds the ends at which a pattern's last few symbols cost at most
// K. The whole pattern costs no less, and a line end only adds to that.
//
// The window is cut into groupLen slices, each of which runs on into the next
// far enough for a match. Myers' logic then fills the tables of all slices at
// once, a bit for each, and so needs no sums and wastes no bits on any number
// of rows. Each class has a plane that says, column by column, in which slices
// the symbol is a mismatch.
type editSieve struct {
	stale   bool   // the rest is of an earlier window
	width   int    // symbols from one slice to the next
	columns []byte // eight sets of siftLen slices, each set column by column
	planes  []byte
	placeOf []int    // by class: 1 + where its plane starts, or 0
	placed  []uint32 // the classes that have a plane

	terms          []uint32
	deltas         [][2]lanes
	digits, passed []lanes
	ends           []uint64 // a bit for each sweepLen ends; all 0 between patterns
}

// maxLead bounds a sieve's rows plus K, and with that the size of a window.
const maxLead = 2048

// chooseRows gives each pattern the rows that make chance hits rare enough.
func (m *EditMatcher) chooseRows() {
	k, q := m.opts.K, m.q
	enough := float64(m.model.editSieveLen(k, q))
	hasPlane := map[uint32]bool{}
	for _, p := range m.patterns {
		// A symbol tells the less, the more codes it matches.
		rows, worth := 0, 0.0
		for rows < min(len(p.classes), maxLead-k) && worth < enough {
			rows++
			if codes := m.alphabet.classes[p.classes[len(p.classes)-rows]]; len(codes) > 0 {
				worth += 1 / float64(len(codes))
			}
		}
		p.rate = m.model.columnCost(k)
		if int(worth) > k {
			p.rows, m.lead = rows, max(m.lead, rows+k)
			p.rate = float64(rows)*m.model.cell + min(p.rate, editSurvival(int(worth), k, q)*m.model.walkCost(len(p.classes), k))
			for _, class := range p.classes[len(p.classes)-rows:] {
				hasPlane[class] = true
			}
		}
	}
	// Slicing the window takes about as long as a few planes.
	shared := 4*m.model.plane + m.planesCost(slices.Sorted(maps.Keys(hasPlane)))
	for _, p := range m.patterns {
		if p.rows > 0 {
			p.rate += shared / float64(len(m.patterns))
		}
	}
}

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

// sift proposes the ends that pass p's sieve, or all if that would not pay.
func (s *editSearch) sift(p *pattern) {
	v, k := &s.sieve, s.opts.K
	width := roundUp((len(s.codes)+groupLen-1)/groupLen, sweepLen)
	columns := roundUp(width+p.rows+k, sweepLen)
	if p.rows == 0 || float64(columns*groupLen)*float64(p.rows)*s.model.cell > float64(s.last-s.old+len(p.classes))*s.model.columnCost(k) {
		s.propose(p, 0, s.last)
		return
	}
	if v.stale {
		s.slice(width)
	}
	if len(v.planes) > s.model.maxPlaneBytes {
		v.dropPlanes()
	}
	v.terms, v.deltas = v.terms[:0], v.deltas[:0]
	for _, class := range p.classes[len(p.classes)-p.rows:] {
		v.terms, v.deltas = append(v.terms, s.plane(class)), append(v.deltas, [2]lanes{everyLane(1)})
	}
	// The number is the cost less K + 1, so its sign says whether an end passes.
	v.digits = resize(v.digits, bits.Len(uint(p.rows))+1)
	for i := range v.digits {
		v.digits[i] = everyLane((p.rows - k - 1) >> i & 1)
	}
	v.passed = resize(v.passed, columns/sweepLen)
	sweep(v.planes, v.terms, v.deltas, v.digits, v.passed)

	if v.markEnds() {
		for i, word := range v.ends {
			for v.ends[i] = 0; word != 0; word &= word - 1 {
				before := (64*i + bits.TrailingZeros64(word)) * sweepLen
				s.propose(p, before+1, before+sweepLen)
			}
		}
	}
}

func everyLane(bit int) lanes { return lanes{-uint64(bit), -uint64(bit), -uint64(bit), -uint64(bit)} }

// markEnds puts what passed in the order of the text, and tells whether anything did.
func (v *editSieve) markEnds() (some bool) {
	for column := range v.passed {
		passed := &v.passed[column]
		if passed[0]|passed[1]|passed[2]|passed[3] == 0 {
			continue
		}
		some = true
		for i, word := range passed {
			for ; word != 0; word &= word - 1 {
				bit := bits.TrailingZeros64(word)
				slice := bit%8*siftLen + 8*i + bit/8
				at := uint(slice*v.width/sweepLen + column)
				v.ends[at/64] |= 1 << (at % 64)
			}
		}
	}
	return some
}

// slice cuts the window into slices that start width symbols apart.
func (s *editSearch) slice(width int) {
	v, columns := &s.sieve, roundUp(width+s.lead, transposeLen)
	v.stale, v.width = false, width
	v.dropPlanes()
	// What lies past the window's end reaches only ends that it does not own.
	size := groupLen*width + columns + transposeLen
	s.codes = slices.Grow(s.codes, size-len(s.codes))
	v.columns, v.ends = resize(v.columns, groupLen*columns), resize(v.ends, size/sweepLen/64+1)
	clear(v.ends)
	for set := range 8 {
		transpose(v.columns[set*siftLen*columns:][:siftLen*columns], s.codes[set*siftLen*width:size], width)
	}
}

func (v *editSieve) dropPlanes() {
	for _, class := range v.placed {
		v.placeOf[class] = 0
	}
	v.planes, v.placed = v.planes[:0], v.placed[:0]
}

// plane returns where the plane of a class starts, and makes it if need be.
func (s *editSearch) plane(class uint32) uint32 {
	v := &s.sieve
	if v.placeOf == nil {
		v.placeOf = make([]int, len(s.alphabet.classes))
	}
	if v.placeOf[class] == 0 {
		at, size := len(v.planes), len(v.columns)/8
		v.planes = slices.Grow(v.planes, size)[:at+size]
		v.placeOf[class], v.placed = 1+at, append(v.placed, class)
		s.markMismatches(v.planes[at:], v.columns, size, s.alphabet, class)
	}
	return uint32(v.placeOf[class] - 1)
}
