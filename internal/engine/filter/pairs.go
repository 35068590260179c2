package filter

import "github.com/strand/strand/internal/engine/kernel"

// pairs is the test for some hundreds of patterns of any lengths: see
// kernel.Pairs. Patterns of like length share a bucket.
type pairs struct{ *kernel.Pairs }

func (pairs) cost() float64 {
	if kernel.FastPairs() {
		return shiftOrCost
	}
	return shiftOrCost * scalarSlowdown
}

func (pairs) chunk() int   { return chunk }
func (pairs) name() string { return "shift-or" }
func (t pairs) size() int  { return 8 * len(t.Words) }
