package filter

import "github.com/strand/strand/internal/engine/kernel"

// Prices are in rough cycles of an AMD Zen 3. They only rank plans and bound a
// filter's work, so they need not be close on other CPUs: what differs most from
// one to the next is how often each is paid, and that is counted.
const (
	passCost  = 40 // for each text
	chunkCost = 70 // for a chunk in which some place passes

	shiftOrCost = 1.2 // per byte
	sieveCost   = 1.3 // per sample
	narrowCost  = 2.7 // per sample of up to eight bytes
	wideCost    = 4
	markCost    = 3 // what marking adds to either

	listCost     = 12 // writing down a place that passes
	slotCost     = 6  // looking it up in the checks
	checkCost    = 14 // comparing an entry there
	sharedCost   = 20 // each further entry of that slot
	siftCost     = 6  // testing a key
	bucketCost   = 45 // opening a bucket of a table
	entryCost    = 4  // passing over an entry of that
	proposalCost = 24 // comparing the ends of a pattern; kernel.Verifier adds the rest
	matchCost    = 6  // recording and ordering a match

	// missCost is what a place that passes in vain usually costs in all.
	missCost = listCost + slotCost + checkCost/4

	// How much slower the portable twins are.
	vectorSlowdown, scalarSlowdown = 5, 2
)

// slowed is for the kernels that only AVX2 has.
func slowed(cost, slowdown float64) float64 {
	if kernel.Fast {
		return cost
	}
	return cost * slowdown
}

// sampleCost is the price of testing one gram against a set of so many bytes.
func sampleCost(wide bool, bytes int) float64 {
	cost := narrowCost
	if wide {
		cost = wideCost
	}
	return slowed(cost, scalarSlowdown) + firstMiss(bytes) + laterMisses(bytes)
}

// vectorCost is the price, for a byte, of a sweep that takes so many vector
// instructions for each vector of width bytes.
func vectorCost(instructions, width int) float64 {
	const perCycle, overhead = 3.3, 5
	return float64(instructions+overhead) / perCycle / float64(width)
}

// atWidth turns the price of a sweep with AVX2 into that with vectors of width
// bytes, or with none. Longer vectors are not counted on.
func atWidth(cost float64, width int) float64 {
	if width == 0 {
		return cost * vectorSlowdown
	}
	return cost * max(1, 32/float64(width))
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
