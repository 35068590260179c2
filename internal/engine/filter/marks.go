package filter

import "github.com/strand/strand/internal/engine/kernel"

// marked is qgrams at the largest stride, with a set of grams that tells which
// of a sample's places the anchor may have. A sample costs more, and far fewer
// keys are sifted. That pays where many samples pass.
type marked struct{ *qgrams }

func (t marked) propose(s *Scanner, at, n int) {
	text := s.verifier.Text[at:]
	bitmap := s.scratch[:(n+63)/64*8]
	(*kernel.Marks)(&t.grams).Mark(bitmap, text[kernel.MaxStride-1:])
	for next := 0; next < len(bitmap) && s.Budget >= 0; {
		var places []uint32
		places, next = kernel.Ones(s.sampled[:maxLookups], bitmap, next)
		s.Budget -= int64(len(places) * siftCost)
		t.lookUp(s, t.keys.Sift(s.sifted[:], text, places, 1), at, n)
	}
}
