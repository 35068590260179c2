package filter

import (
	"math"
	"slices"

	"github.com/strand/strand/internal/engine/kernel"
)

// What the estimates assume, in the cycles of cost.go.
const (
	rereadCost    = 0.2 // per byte: reading the text again, and merging
	rareBytesCost = 0.15
	teddyCost     = 0.3
	candidateCost = 60 // per position that gets as far as a pattern

	maxTeddyPatterns = 64
)

// plan returns the cheapest test for classes. Shift-or is for a first pass only:
// its strength is short patterns.
func (b *builder) plan(classes []class, first bool) plan {
	best := plan{cost: math.Inf(1)}
	consider := func(kind Kind, s shape, cost float64) {
		if cost += rereadCost; kind == b.prefer {
			cost /= 1e9
		}
		if cost < best.cost {
			best = plan{kind, s, cost}
		}
	}
	n, minLen := count(classes), classes[0].length
	if n == 1 {
		consider(RareBytes, shape{}, atWidth(rareBytesCost, kernel.BytesWidth())+candidateCost*b.rareBytesChance(classes[0].member))
	}
	if n <= maxTeddyPatterns && (kernel.BothNibbles.Width() > 0 || b.prefer == Teddy) {
		consider(Teddy, shape{}, b.teddyCost(classes, n))
	}
	if n <= 2*maxChecked && first {
		consider(Pairs, shape{}, b.pairsCost(classes, n))
	}
	for _, stride := range sieveStrides {
		if s := b.sieveShape(n, minLen, stride); s.q > 0 && n <= maxSplit && (kernel.Fast || b.prefer == Sieve) {
			consider(Sieve, s, b.sieveCost(n, s))
		}
	}
	for stride := 1; stride <= min(minLen, kernel.MaxStride); stride++ {
		// The set may shrink to 4 bits for each gram.
		for s := newShape(n, minLen, stride); 16*s.words >= n*stride; s.words /= 2 {
			for _, t := range slices.Compact([]shape{s, s.narrowed()}) {
				consider(Qgrams, t, b.qgramsCost(n, Qgrams, t))
				if stride == kernel.MaxStride {
					consider(Marked, t, b.qgramsCost(n, Marked, t))
				}
			}
			if s.words <= firstCache/8 {
				break
			}
		}
	}
	return best
}

func (b *builder) rareBytesChance(id uint32) float64 {
	chance := 1.0
	for _, c := range b.newRareBytes(id).Value {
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
		candidates += float64(c.count) / float64(perBucket) * math.Pow(probe, float64(min(c.length, kernel.MaxProbes)))
	}
	// Choosing the rarest anchors about halves that.
	return atWidth(teddyCost, kernel.BothNibbles.Width()) + candidates/2*candidateCost
}

func (b *builder) pairsCost(classes []class, n int) float64 {
	_, passing := b.shareBuckets(classes)
	// A short key leads to several patterns.
	others := float64(n) * b.agree[longestKey(n, classes[0].length)]
	// Choosing the rarest anchors leaves about a third of the places.
	return pairs{}.cost() + passing/3*(missCost+others*sharedCost)
}

func (b *builder) qgramsCost(n int, kind Kind, s shape) float64 {
	// The two sets compete for the second cache, but the keys are seldom in the first.
	grams, keys := 8*s.words, 8*keyWords(n)
	sample := sampleCost(s.q > 8, grams) - laterMisses(grams) + laterMisses(grams+keys)
	sift := slowed(siftCost, scalarSlowdown) + firstMiss(keys) + laterMisses(grams+keys)
	passing := anyOf(float64(n*s.stride) * (b.agree[s.q] + 1/(64*float64(s.words))))
	if kind == Marked {
		fill := anyOf(2 * float64(n) / float64(grams))
		sample, passing = sample+slowed(markCost, scalarSlowdown), anyOf(float64(n)*b.agree[s.q]+fill*fill+fill/64)
	}
	return sample/float64(s.stride) + passing*(sift+listCost/float64(s.stride)) + float64(n)*b.agree[s.key]*candidate(n)
}

func (b *builder) sieveCost(n int, s shape) float64 {
	const sameBits = 1.0 / 16
	passing := anyOf(float64(n) * (b.agree[s.q] + sameBits*float64(s.stride)/float64(8*s.words)))
	return s.sieveCost() + passing*missCost + float64(n)*b.agree[s.key]*candidate(n)
}

// candidate is the cost of a key that reaches a table of n patterns.
func candidate(n int) float64 {
	const bytesPerPattern, reads = 40, 4
	return candidateCost + reads*laterMisses(n*bytesPerPattern)
}
