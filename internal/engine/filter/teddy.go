package filter

import (
	"math"
	"math/bits"

	"github.com/strand/strand/internal/engine/kernel"
)

// teddy is the test for patterns that are few, or that all hold bytes of some
// rare class: see kernel.Teddy. With one probe it is a skip to that class.
type teddy struct{ kernel.Teddy }

func (t *teddy) cost() float64 { return shapeCost(t.Shape, t.Groups()) }
func (*teddy) chunk() int      { return longChunk }
func (*teddy) name() string    { return "Teddy" }
func (t *teddy) size() int     { return len(t.Tables) * len(kernel.Table{}) }

// shapeCost counts the instructions that find a byte's cells, and those that look them up.
func shapeCost(s kernel.Shape, groups int) float64 {
	probes, width := int(s.Probes), s.View.Width()
	switch {
	case width == 0:
		return float64(4 * groups)
	case s.View == kernel.BothNibbles:
		return vectorCost(probes*(3+4*groups)+2*(groups-1), width)
	case s.View == kernel.LowNibble:
		return vectorCost(probes*(1+2*groups)+2*(groups-1), width)
	}
	return vectorCost(probes*(3+2*groups)+2*(groups-1), width)
}

// guessTeddy takes the shape that the model finds cheapest, among those that
// every CPU with vectors has a kernel for.
func (b *builder) guessTeddy(ids []uint32) pass {
	f, limit := b.newTeddyFiller(ids), math.Inf(1)
	var best fingerprints
	for _, s := range []kernel.Shape{
		{Probes: 6, Step: 1, View: kernel.LowNibble},
		{Probes: 6, Step: 2, View: kernel.LowNibble},
		{Probes: uint8(min(3, f.MaxLen)), Step: 1, View: kernel.BothNibbles},
	} {
		// Real text passes several times as often as independent bytes would.
		if prints, ok := f.fill(s, 1, 0, candidateCost, limit); ok {
			best, limit = prints, prints.cost
		}
	}
	return b.newPass(best.test, f.ids, best.anchors, best.key)
}

// hashMatrix returns the linear hash to six bits under which the bytes of some
// patterns least often share a cell with other bytes of the text. Each cell has
// four bytes: c, c^x, c^y and c^x^y.
func (b *builder) hashMatrix(ids []uint32) (matrix uint64) {
	const looked = 256
	var wanted, clash [256]float32
	for i := 0; i < len(ids); i += len(ids)/looked + 1 {
		for _, c := range b.set.Sampled(int(ids[i])) {
			wanted[c]++
		}
	}
	for c, n := range wanted {
		// A rare byte does most of the filtering, and suffers most from a common neighbour.
		for x, weight := 1, n/(b.model.Freq[c]+0.01); n > 0 && x < len(clash); x++ {
			clash[x] += weight * b.model.Freq[c^x]
		}
	}
	x, y := 1, 2
	for i := 1; i < len(clash); i++ {
		for j := i + 1; j < len(clash) && clash[i] < clash[x]+clash[y]+clash[x^y]; j++ {
			if clash[i]+clash[j]+clash[i^j] < clash[x]+clash[y]+clash[x^y] {
				x, y = i, j
			}
		}
	}
	// Rows that are blind to x and y, and whose highest bits differ, are independent.
	for row, last, n := uint(1), 0, 0; row < 256; row++ {
		if bits.Len(row) > last && (bits.OnesCount(row&uint(x))|bits.OnesCount(row&uint(y)))&1 == 0 {
			matrix |= uint64(row) << (56 - 8*n)
			last, n = bits.Len(row), n+1
		}
	}
	return matrix
}
