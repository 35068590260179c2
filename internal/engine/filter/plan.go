package filter

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/sys/hugepage"
)

// Kind is a kind of test.
type Kind uint8

// The kinds of test. Any leaves the choice to the estimates.
const (
	Any Kind = iota
	RareBytes
	Teddy
	Qgrams
	Pairs
	Marked
)

// Config says how to build a filter.
type Config struct {
	Fold bool // the set is in lower case, and ASCII capitals match too
	Seed uint64
	// Prefer is used wherever it can be, so that tests reach every kind.
	Prefer Kind
}

type builder struct {
	set    *dict.Set
	model  *dict.Model
	fold   bool
	prefer Kind
	random func() uint64
	// agree[q] is the chance that q bytes of text equal given ones of a pattern.
	agree [longClass + 1]float64
}

// folds reports whether c also matches its capital.
func (b *builder) folds(c byte) bool { return b.fold && 'a' <= c && c <= 'z' }

// longClass is the length from which patterns are all alike to the tests.
const longClass = kernel.MaxWidth + kernel.MaxStride - 1

// A class holds the patterns of one length, or all from longClass up.
type class struct {
	length, count int
	member        uint32 // one of them
}

// A plan is a test for some classes, and its estimated cycles per byte of text.
type plan struct {
	kind  Kind
	shape shape
	cost  float64
}

// New builds the filter of a set.
func New(set *dict.Set, model *dict.Model, c Config) *Filter {
	b := &builder{set: set, model: model, fold: c.Fold, prefer: c.Prefer}
	b.random = rand.New(rand.NewPCG(c.Seed, 0)).Uint64
	b.estimateAgreement()
	classes := classesOf(set)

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

	f := &Filter{set: set, fold: c.Fold}
	for i := 0; i < len(classes); i = best[i].end {
		f.passes = append(f.passes, b.newPass(classes[i:best[i].end], best[i].plan))
	}
	f.short = f.shortTest()
	return f
}

func classesOf(set *dict.Set) (classes []class) {
	classes = make([]class, longClass+1)
	for id := range set.Len() {
		length := min(set.PatternLen(id), longClass)
		classes[length] = class{length, classes[length].count + 1, uint32(id)}
	}
	return slices.DeleteFunc(classes, func(c class) bool { return c.count == 0 })
}

func count(classes []class) (n int) {
	for _, c := range classes {
		n += c.count
	}
	return n
}

func (b *builder) newPass(classes []class, p plan) pass {
	shortest, longest := classes[0].length, classes[len(classes)-1].length
	ids, n, maxLen := hugepage.Make[uint32](count(classes)+1), 0, 0
	for id := range b.set.Len() {
		length := b.set.PatternLen(id)
		ids[n] = uint32(id)
		if uint(min(length, longClass)-shortest) <= uint(longest-shortest) {
			n, maxLen = n+1, max(maxLen, length)
		}
	}
	g := group{uint32(n), uint32(shortest), uint32(maxLen)}
	switch p.kind {
	case RareBytes:
		return pass{g, b.newRareBytes(ids[0])}
	case Teddy:
		return pass{g, b.newTeddy(ids[:n])}
	case Pairs:
		return pass{g, b.newPairs(ids[:n], classes)}
	case Marked:
		return pass{g, marked{b.newQgrams(ids[:n], p.shape)}}
	default:
		return pass{g, b.newQgrams(ids[:n], p.shape)}
	}
}
