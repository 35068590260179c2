package filter

import (
	"math"
	"math/rand/v2"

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
	Sieve
)

// Config says how to build a filter.
type Config struct {
	Fold bool // the set is in lower case, and ASCII capitals match too
	Seed uint64
	// Prefer is used wherever it can be, so that tests reach every kind.
	Prefer Kind
}

// A builder makes passes for parts of a set.
type builder struct {
	set    *dict.Set
	model  *dict.Model
	fold   bool
	prefer Kind
	random func() uint64
	// agree[q] is the chance that q bytes of text equal given ones of a pattern.
	agree    [longClass + 1]float64
	censuses [kernel.MaxWidth + 1]*census
}

func newBuilder(set *dict.Set, model *dict.Model, c Config) *builder {
	b := &builder{set: set, model: model, fold: c.Fold, prefer: c.Prefer, random: rand.New(rand.NewPCG(c.Seed, 0)).Uint64}
	b.estimateAgreement()
	return b
}

// folds reports whether c also matches its capital.
func folds(fold bool, c byte) bool { return fold && 'a' <= c && c <= 'z' }

func (b *builder) groupOf(ids []uint32) group {
	g := group{Count: uint32(len(ids)), MinLen: math.MaxUint32}
	for _, id := range ids {
		length := uint32(b.set.PatternLen(int(id)))
		g.MinLen, g.MaxLen = min(g.MinLen, length), max(g.MaxLen, length)
	}
	return g
}

// longestKey is the longest key that n patterns of at least minLen bytes can have.
func longestKey(n, minLen int) int {
	if n <= maxChecked {
		return min(minLen, maxCheckedKey)
	}
	return min(minLen, kernel.MaxWidth)
}

// keyWords is the size of a set of n keys: 64 bits each, and 12 in a large one.
func keyWords(n int) int { return powerOfTwo(max(min(n, 8<<10/8), n/5)) }

func (b *builder) newKeys(n, key int) kernel.Grams {
	return kernel.Grams{Hash: kernel.NewHash(key, b.fold, b.random), Words: hugepage.Make[uint64](keyWords(n))}
}

// index gives p its hash table. Only a large pass needs the hashes of its keys.
func (b *builder) index(p *pass, ids, anchors []uint32, hashes []uint64, key int) {
	if len(ids) > maxChecked {
		p.table = newTable(ids, anchors, hashes)
	} else {
		p.checks = newChecks(b.set, b.fold, ids, anchors, key, b.random)
	}
}

// newPass returns the pass of a test that names the very places of the anchors.
func (b *builder) newPass(t test, ids, anchors []uint32, key int) pass {
	p := pass{group: b.groupOf(ids), test: t}
	var hashes []uint64
	if len(ids) > maxChecked {
		p.keys, hashes = b.newKeys(len(ids), key), hugepage.Make[uint64](len(ids))
		for i, id := range ids {
			hashes[i] = p.keys.Hash.Sum(b.set.Data[b.set.Offsets[id]+anchors[i]:])
			p.keys.Add(hashes[i])
		}
	}
	b.index(&p, ids, anchors, hashes, key)
	return p
}
