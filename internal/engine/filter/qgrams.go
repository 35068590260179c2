package filter

import "github.com/strand/strand/internal/engine/kernel"

// qgrams is the test for many patterns, on Rabin and Karp's idea. The q-grams at
// the stride positions from each pattern's anchor on are in a set. So wherever
// the pattern stands, one of them starts at a multiple of stride, and only those
// positions need testing. One that passes leaves stride places for the anchor.
type qgrams struct {
	stride int
	grams  kernel.Grams
}

// Find returns the first place of each run that passes.
func (t *qgrams) Find(out []uint32, text []byte, n int) []uint32 {
	if n < t.stride {
		return nil
	}
	return t.grams.Sample(out, text[t.stride-1:], n, t.stride)
}

func (t *qgrams) cost() float64 {
	return sampleCost(!t.grams.Hash.Narrow(), t.size()) / float64(t.stride)
}

func (t *qgrams) chunk() int { return chunk * t.stride }
func (*qgrams) name() string { return "hashed q-grams" }
func (t *qgrams) size() int  { return 8 * len(t.grams.Words) }

func (t *qgrams) add(runs []uint64)       { t.grams.AddForSample(runs) }
func (t *qgrams) passes(hash uint64) bool { return t.grams.HasForSample(hash) }
