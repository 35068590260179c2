package filter

import "github.com/strand/strand/internal/engine/kernel"

// marked is qgrams at the largest stride, with a set of grams that tells which
// of a sample's places the anchor may have. A sample costs more, and far fewer
// keys are sifted. That pays where many samples pass.
type marked struct{ qgrams }

func (t *marked) Find(out []uint32, text []byte, n int) []uint32 {
	if n < kernel.MaxStride {
		return nil
	}
	return (*kernel.Marks)(&t.grams).Find(out, text, n)
}

func (*marked) chunk() int { return longChunk }

func (t *marked) cost() float64 {
	return t.qgrams.cost() + slowed(markCost, scalarSlowdown)/kernel.MaxStride
}

func (t *marked) add(runs []uint64)       { (*kernel.Marks)(&t.grams).AddRuns(runs) }
func (t *marked) passes(hash uint64) bool { return (*kernel.Marks)(&t.grams).Places(hash) != 0 }
