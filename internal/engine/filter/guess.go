package filter

import (
	"math"

	"github.com/strand/strand/internal/engine/dict"
)

// A plan is a test for some classes, and its estimated cycles per byte of text.
type plan struct {
	kind  Kind
	shape shape
	cost  float64
}

// New builds the filter that the estimates find cheapest for a set.
func New(set *dict.Set, model *dict.Model, c Config) *Filter {
	return newFilter(set, c.Fold, newBuilder(set, model, c).guess())
}

func (b *builder) guess() (passes []pass) {
	classes := classesOf(b.set)
	// best[i] is the cheapest way to cover classes[i:]: one pass up to end,
	// followed by best[end].
	best := make([]struct {
		plan
		end   int
		total float64
	}, len(classes)+1)
	for i := len(classes) - 1; i >= 0; i-- {
		best[i].total = math.Inf(1)
		for end := len(classes); end > i; end-- {
			if p := b.plan(classes[i:end], i == 0); p.cost+best[end].total < best[i].total {
				best[i].plan, best[i].end, best[i].total = p, end, p.cost+best[end].total
			}
		}
	}

	for i := 0; i < len(classes); i = best[i].end {
		passes = append(passes, b.build(classes[i:best[i].end], best[i].plan))
	}
	return passes
}

func (b *builder) build(classes []class, p plan) pass {
	switch ids := b.members(classes); p.kind {
	case RareBytes:
		return b.rareBytesPass(b.newRareBytes(ids[0]), ids)
	case Teddy:
		return b.guessTeddy(ids)
	case Pairs:
		return b.newPairs(ids, classes)
	case Sieve:
		return b.newSieve(ids, p.shape)
	default:
		return b.newQgrams(ids, p.kind, p.shape)
	}
}
