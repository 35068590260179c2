package filter

import (
	"math"
	"slices"

	"github.com/strand/strand/internal/engine/kernel"
)

// Estimates in CPU cycles, from timing the kernels on AMD Zen. They only rank
// plans, so they need not be close on other CPUs.
const (
	passCost       = 0.2  // per byte: reading the text again, and merging
	rareBytesCost  = 0.15 // per byte
	teddyCost      = 0.3  // per byte
	shiftOrCost    = 1.5  // per byte
	sampleCost     = 2.7  // per sample of up to eight bytes
	wideSampleCost = 4
	markCost       = 3  // what marking adds to either
	siftedCost     = 6  // per key that is tested
	candidateCost  = 60 // per position that gets as far as a bucket

	// How much slower the portable twins are.
	vectorSlowdown, scalarSlowdown = 5, 2

	maxTeddyPatterns = 64
	maxPairsPatterns = 4096
)

// plan returns the cheapest test for classes. Shift-or is for a first pass only:
// its strength is short patterns.
func (b *builder) plan(classes []class, first bool) plan {
	best := plan{cost: math.Inf(1)}
	consider := func(kind Kind, s shape, cost float64) {
		if cost += passCost; kind == b.prefer {
			cost /= 1e9
		}
		if cost < best.cost {
			best = plan{kind, s, cost}
		}
	}
	n, minLen := count(classes), classes[0].length
	if n == 1 {
		consider(RareBytes, shape{}, slowed(rareBytesCost, vectorSlowdown)+candidateCost*b.rareBytesChance(classes[0].member))
	}
	if n <= maxTeddyPatterns && (kernel.Fast || b.prefer == Teddy) {
		consider(Teddy, shape{}, b.teddyCost(classes, n))
	}
	if n <= maxPairsPatterns && first {
		consider(Pairs, shape{}, b.pairsCost(classes, n))
	}
	for stride := 1; stride <= min(minLen, kernel.MaxStride); stride++ {
		s := shape{q: min(minLen-stride+1, kernel.MaxWidth), stride: stride, key: min(minLen, kernel.MaxWidth)}
		// From 128 bits for each gram down to 4, in at most 256 KB or 8 bytes a pattern.
		for s.words = powerOfTwo(min(2*n*stride, max(32<<10, n))); 16*s.words >= n*stride; s.words /= 2 {
			for _, t := range slices.Compact([]shape{s, s.narrowed()}) {
				consider(Qgrams, t, b.qgramsCost(n, t))
				if t.marks = true; stride == kernel.MaxStride {
					consider(Marked, t, b.qgramsCost(n, t))
				}
			}
			if s.words <= firstCache/8 {
				break
			}
		}
	}
	return best
}

func slowed(cost, slowdown float64) float64 {
	if kernel.Fast {
		return cost
	}
	return cost * slowdown
}

func (b *builder) rareBytesChance(id uint32) float64 {
	chance := 1.0
	for _, c := range b.newRareBytes(id).Kernel.Value {
		chance *= float64(b.model.Freq[c])
	}
	return chance
}

// anyOf is about the chance of at least one event where so many are expected.
func anyOf(expected float64) float64 { return min(1, expected/(1+expected/2)) }

func (b *builder) teddyCost(classes []class, n int) float64 {
	perBucket := (n + kernel.Buckets - 1) / kernel.Buckets
	// The chance of passing one probe: four bits tell no more than about twelve
	// letters apart, and each pattern of the bucket lets one more nibble pass.
	probe := 1 - math.Pow(1-max(b.model.Agree, 1.0/12), float64(perBucket))
	var candidates float64
	for _, c := range classes {
		candidates += float64(c.count) / float64(perBucket) * math.Pow(probe, float64(min(c.length, kernel.Probes)))
	}
	// Choosing the rarest anchors about halves that.
	return teddyCost + candidates/2*float64(candidateCost+2*proposalCost*perBucket)
}

func (b *builder) pairsCost(classes []class, n int) float64 {
	shares, passing := b.shareBuckets(classes)
	var keys float64
	for _, share := range shares {
		keys += float64(share.count) * b.agree[share.key]
	}
	// Choosing buckets and anchors about halves what passes, and each position
	// that does costs a mispredicted branch besides its test.
	return slowed(shiftOrCost, scalarSlowdown) + passing*pairCost + keys*candidate(n)
}

func (b *builder) qgramsCost(n int, s shape) float64 {
	sample := sampleCost
	if s.q > 8 {
		sample = wideSampleCost
	}
	// The two sets compete for the second cache, but the keys are seldom in the first.
	grams, keys := 8*s.words, 8*keyWords(n)
	sample = slowed(sample, scalarSlowdown) + firstMiss(grams) + laterMisses(grams+keys)
	sift := slowed(siftedCost, scalarSlowdown) + firstMiss(keys) + laterMisses(grams+keys)
	passing := anyOf(float64(n*s.stride) * (b.agree[s.q] + 1/(64*float64(s.words))))
	if s.marks {
		fill := anyOf(2 * float64(n) / float64(grams))
		sample, passing = sample+slowed(markCost, scalarSlowdown), anyOf(float64(n)*b.agree[s.q]+fill*fill+fill/64)
	}
	return sample/float64(s.stride) + passing*sift + float64(n)*b.agree[s.key]*candidate(n)
}

// candidate is the cost of a key that reaches a table of n patterns.
func candidate(n int) float64 {
	const bytesPerPattern, reads = 40, 4
	return candidateCost + reads*laterMisses(n*bytesPerPattern)
}

// The bytes of each cache that tables can count on, beside the text and other
// programs.
const firstCache, secondCache, thirdCache = 32 << 10, 384 << 10, 4 << 20

// firstMiss and laterMisses are what a look-up in so many bytes adds for cache
// misses, when many look-ups overlap.
func firstMiss(bytes int) float64 { return 1.5 * beyond(bytes, firstCache) }

func laterMisses(bytes int) float64 {
	return 10*beyond(bytes, secondCache) + 15*beyond(bytes, thirdCache)
}

func beyond(bytes, cache int) float64 { return max(0, 1-float64(cache)/float64(bytes)) }
