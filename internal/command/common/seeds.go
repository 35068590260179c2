package common

import (
	"encoding/binary"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/strand/strand/internal/sys/hugepage"
	"github.com/strand/strand/modular"
)

// seeds holds the q-grams that start at every strideA-th byte of A. The other
// text is probed at every strideB-th. The strides share no factor, so along any
// match the two meet once in each period, their product. A match of q − 1 + period
// bytes therefore holds a gram that is both sampled and probed.
type seeds struct {
	q, strideA, strideB int
	keys                [4]uint64 // of the hash
	filter              []uint64  // two bits of one word for each gram
	// Samples are numbered from 1, and chained by hash, last first.
	heads, next []uint32
}

const (
	// minSeeded is the shortest match whose grams have 8 bytes. Shorter ones would
	// pass the filter in any text.
	minSeeded = 10
	// maxGram tells the lines of most repetitive texts apart, and is four words to hash.
	maxGram = 32
	// strideRatio is strideB / strideA. A sample costs five probes, but the other
	// texts are expected to be some dozens of times as long as A.
	strideRatio = 8
)

func (s *seeds) period() int { return s.strideA * s.strideB }

// newSeeds samples a for matches of least bytes or more.
func newSeeds(a []byte, least int, progress func(int)) *seeds {
	s := &seeds{q: min(least-least/4, maxGram), keys: [4]uint64{rand.Uint64(), rand.Uint64(), rand.Uint64(), rand.Uint64()}}
	room := least - s.q + 1
	s.strideA = max(1, int(math.Sqrt(float64(room)/strideRatio)))
	for s.strideB = room / s.strideA; modular.GCD(s.strideA, s.strideB) > 1; {
		s.strideB--
	}

	samples := 0
	if len(a) >= s.q {
		samples = (len(a)-s.q)/s.strideA + 1
	}
	s.filter = hugepage.Make[uint64](samples/4 + 1)
	s.heads, s.next = hugepage.Make[uint32](samples+1), hugepage.Make[uint32](samples+1)
	const batch = 64 // whose waits for memory overlap
	const perReport = 1024 * batch
	var hashes [batch]uint64
	for first := 0; first < samples; first += batch {
		some := hashes[:min(batch, samples-first)]
		for i := range some {
			some[i] = s.hash(a[(first+i)*s.strideA:])
		}
		for i, h := range some {
			head, sample := s.head(h), uint32(first+i+1)
			s.filter[scale(h, len(s.filter))] |= twoBits(h)
			s.next[sample], *head = *head, sample
		}
		if progress != nil && (first+batch)%perReport == 0 {
			progress(perReport * s.strideA)
		}
	}
	return s
}

// hash takes the gram at the start of text as four words, which may overlap.
func (s *seeds) hash(text []byte) uint64 {
	gram, second := text[:s.q], min(8, s.q-8)
	hi1, lo1 := bits.Mul64(binary.LittleEndian.Uint64(gram)^s.keys[0], binary.LittleEndian.Uint64(gram[second:])^s.keys[1])
	hi2, lo2 := bits.Mul64(binary.LittleEndian.Uint64(gram[s.q-8-second:])^s.keys[2], binary.LittleEndian.Uint64(gram[s.q-8:])^s.keys[3])
	return (hi1 ^ lo1 ^ hi2 ^ lo2) * 0x9e3779b97f4a7c15
}

// scale maps the high bits of a hash to 0 … n − 1.
func scale(hash uint64, n int) uint64 { return hash >> 32 * uint64(n) >> 32 }

func twoBits(hash uint64) uint64 { return 1<<(hash>>20%64) | 1<<(hash>>26%64) }

func (s *seeds) head(hash uint64) *uint32 { return &s.heads[scale(hash, len(s.heads))] }

// A hit is a probe whose gram may be that of a sample.
type hit struct {
	at     int32
	sample uint32 // the first of its chain
}

// probe returns the hits in text, in order, in the memory of hits.
func (s *seeds) probe(hits []hit, text []byte) []hit {
	if most := len(text)/s.strideB + 1; cap(hits) < most {
		hits = make([]hit, most)
	}
	hits, n := hits[:cap(hits)], 0
	for at := 0; at <= len(text)-s.q; at += s.strideB {
		h := s.hash(text[at:])
		hits[n] = hit{int32(at), uint32(h >> 32)}
		// No branch here, so that the waits for the filter overlap.
		passed := 0
		if twoBits(h)&^s.filter[scale(h, len(s.filter))] == 0 {
			passed = 1
		}
		n += passed
	}
	for i := range hits[:n] {
		hits[i].sample = *s.head(uint64(hits[i].sample) << 32)
	}
	return hits[:n]
}
