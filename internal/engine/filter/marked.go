package filter

import "github.com/strand/strand/internal/engine/kernel"

// marked is qgrams at the largest stride, with a set of grams that tells which
// of a sample's places the anchor may have. A sample costs more, and far fewer
// keys are sifted. That pays where many samples pass.
type marked struct{ qgrams }

func (t *marked) scan(s *Scanner, p *pass, at, n int) {
	bitmap, first := s.bitmap[:(n+63)/64*8], at+kernel.MaxStride-1
	if first >= s.verifier.Limit {
		return
	}
	(*kernel.Marks)(&t.grams).Mark(bitmap, s.verifier.Text[first:])
	for next := 0; next < len(bitmap) && s.Budget >= 0; {
		var places []uint32
		places, next = kernel.Ones(s.places[:maxLookups], bitmap, next)
		p.confirm(s, places, 1, at, n)
	}
}

func (t *marked) cost() float64 {
	return t.qgrams.cost() + slowed(markCost, scalarSlowdown)/kernel.MaxStride
}

func (t *marked) add(runs []uint64)       { (*kernel.Marks)(&t.grams).AddRuns(runs) }
func (t *marked) passes(hash uint64) bool { return (*kernel.Marks)(&t.grams).Places(hash) != 0 }
