package filter

import (
	"math"

	"github.com/strand/strand/internal/kernel"
)

// Estimates in CPU cycles, from timing the kernels on AMD Zen. They only rank
// plans, so they need not be close on other CPUs.
const (
	passCost       = 0.05 // per byte: reading the text again, and merging
	rareBytesCost  = 0.1  // per byte
	teddyCost      = 0.2  // per byte
	sampleCost     = 1.3  // per sample of up to eight bytes
	wideSampleCost = 1.8
	candidateCost  = 30 // per position that gets as far as a bucket

	portableSlowdown = 5 // of the vector kernels; the others are half as fast
	maxTeddyPatterns = 64
)

// plan returns the cheapest test for classes.
func (b *builder) plan(classes []class) plan {
	best := plan{cost: math.Inf(1)}
	consider := func(kind Kind, s shape, cost float64) {
		if kind == b.prefer {
			cost /= 1e9
		}
		if cost < best.cost {
			best = plan{kind, s, cost}
		}
	}
	n, minLen := count(classes), classes[0].length
	if n == 1 {
		consider(RareBytes, shape{}, passCost+vector(rareBytesCost)+candidateCost*b.agree[min(minLen, 3)]/8)
	}
	if n <= maxTeddyPatterns && (kernel.Fast || b.prefer == Teddy) {
		consider(Teddy, shape{}, passCost+b.teddyCost(classes, n))
	}
	for stride := 1; stride <= min(minLen, kernel.MaxStride); stride++ {
		s := shape{q: min(minLen-stride+1, kernel.MaxWidth), stride: stride, key: min(minLen, kernel.MaxWidth)}
		consider(Qgrams, s, passCost+b.qgramsCost(n, s))
		if s.q > 8 {
			s.q = 8
			consider(Qgrams, s, passCost+b.qgramsCost(n, s))
		}
	}
	return best
}

func vector(cost float64) float64 {
	if kernel.Fast {
		return cost
	}
	return cost * portableSlowdown
}

func (b *builder) teddyCost(classes []class, n int) float64 {
	perBucket := (n + teddyBuckets - 1) / teddyBuckets
	// The chance of passing one probe: four bits tell no more than about twelve
	// letters apart, and each pattern of the bucket lets one more nibble pass.
	probe := 1 - math.Pow(1-max(b.model.Agree, 1.0/12), float64(perBucket))
	var candidates float64
	for _, c := range classes {
		candidates += float64(c.count) / float64(perBucket) * math.Pow(probe, float64(min(c.length, kernel.Probes)))
	}
	// Choosing the rarest anchors about halves that.
	return teddyCost + candidates/2*float64(candidateCost+proposalCost*perBucket)
}

func (b *builder) qgramsCost(n int, s shape) float64 {
	grams, stride := float64(n*s.stride), float64(s.stride)
	words := gramWords(n * s.stride)
	sample := sampleCost
	if s.q > 8 {
		sample = wideSampleCost
	}
	if !kernel.Fast {
		sample *= 2
	}
	passing := 1 - math.Exp(-grams*(b.agree[s.q]+1/(64*float64(words))))
	sift := passing * (3 + missCost(keyWords(n)))
	return (sample+missCost(words))/stride + sift + float64(n)*b.agree[s.key]*candidateCost
}

// missCost is what a look-up in a table of so many words adds for cache misses,
// when many look-ups overlap.
func missCost(words int) float64 {
	switch bytes := words * 8; {
	case bytes <= 32<<10:
		return 0
	case bytes <= 512<<10:
		return 0.7
	case bytes <= 8<<20:
		return 3
	}
	return 10
}
