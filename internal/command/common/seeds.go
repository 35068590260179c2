package common

import (
	"encoding/binary"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/strand/strand/modular"
)

// seeds is a filter of the q-grams that start at every strideA-th byte of A. The
// other text is probed at every strideB-th. The strides share no factor, so along
// any match the two meet once in each period, their product. A match of
// q − 1 + period bytes therefore holds a gram that is both sampled and probed.
type seeds struct {
	q, strideA, strideB int
	keys                [4]uint64 // of the hash
	filter
}

const (
	// minSeeded is the shortest match whose grams have 8 bytes. Shorter ones would
	// pass the filter in any text.
	minSeeded = 10
	// strideRatio is strideB / strideA. A sample costs about two probes, but the
	// other texts are expected to be many times as long as A.
	strideRatio = 6
)

func (s *seeds) period() int { return s.strideA * s.strideB }

// newSeeds samples a for matches of least bytes or more.
func newSeeds(a []byte, least int) *seeds {
	// Longer grams pass the filter less often, and shorter ones allow longer strides.
	q := min(least-least/4, 24+least/4)
	s := &seeds{q: q, keys: [4]uint64{rand.Uint64(), rand.Uint64(), rand.Uint64(), rand.Uint64()}}
	room := least - q + 1
	s.strideA = max(1, int(math.Sqrt(float64(room)/strideRatio)))
	for s.strideB = room / s.strideA; modular.GCD(s.strideA, s.strideB) > 1; {
		s.strideB--
	}
	s.filter = newFilter(len(a) / s.strideA)
	var hashes [batch]uint64
	for at := 0; at <= len(a)-q; at += batch * s.strideA {
		for _, h := range s.hash(&hashes, a[at:], s.strideA) {
			s.add(h)
		}
	}
	return s
}

// hash returns the hashes of the first grams of text, at a stride. It takes four
// words that are spread over each gram.
func (s *seeds) hash(hashes *[batch]uint64, text []byte, stride int) []uint64 {
	last := s.q - 8
	second := (last + 2) / 3
	third, keys := last-second, s.keys
	some := hashes[:min(batch, (len(text)-s.q)/stride+1)]
	for i := range some {
		gram := text[i*stride:]
		hi1, lo1 := bits.Mul64(binary.LittleEndian.Uint64(gram)^keys[0], binary.LittleEndian.Uint64(gram[second:second+8])^keys[1])
		hi2, lo2 := bits.Mul64(binary.LittleEndian.Uint64(gram[third:third+8])^keys[2], binary.LittleEndian.Uint64(gram[last:last+8])^keys[3])
		some[i] = (hi1 ^ lo1 ^ hi2 ^ lo2) * 0x9e3779b97f4a7c15
	}
	return some
}

// probe returns, in order, the offsets of the probes in text that pass the
// filter. It uses the memory of hits.
func (s *seeds) probe(hits []int32, text []byte) []int32 {
	if most := len(text)/s.strideB + 1; cap(hits) < most {
		hits = make([]int32, most)
	}
	hits, n := hits[:cap(hits)], 0
	f, stride := s.filter, s.strideB
	var hashes [batch]uint64
	for at := 0; at <= len(text)-s.q; {
		for _, h := range s.hash(&hashes, text[at:], stride) {
			passed := 0 // and no branch, which would keep the waits from overlapping
			if f.has(h) {
				passed = 1
			}
			hits[n] = int32(at)
			n, at = n+passed, at+stride
		}
	}
	return hits[:n]
}
