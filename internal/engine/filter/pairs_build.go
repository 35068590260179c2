package filter

import (
	"cmp"
	"math"
	"slices"

	"github.com/strand/strand/internal/engine/kernel"
)

// pairSpan is the number of bytes that the kernel looks at.
const pairSpan = kernel.PairDepth + 1

// A share gives some buckets to the next count patterns, in order of length.
type share struct {
	count, buckets int
	key            int // bytes in the buckets' keys
}

// shareBuckets divides the buckets among classes so that the fewest positions
// pass, and estimates the chance that one does.
func (b *builder) shareBuckets(classes []class) (shares []share, passing float64) {
	var merged []class // the kernel cannot tell longer patterns apart
	for _, c := range classes {
		if last := len(merged) - 1; last >= 0 && merged[last].length >= pairSpan {
			merged[last].count += c.count
		} else {
			merged = append(merged, c)
		}
	}
	// best[i][k] is the best use of k buckets for merged[i:].
	var best [pairSpan + 1][kernel.Buckets + 1]struct {
		end, buckets int
		passing      float64
	}
	for i := len(merged) - 1; i >= 0; i-- {
		for k := range best[i] {
			choice := &best[i][k]
			choice.passing = math.Inf(1)
			for end := i + 1; end <= len(merged); end++ {
				for buckets := 1; buckets <= k; buckets++ {
					each := float64(count(merged[i:end])) / float64(buckets)
					if p := float64(buckets)*b.pairsChance(each, merged[i].length) + best[end][k-buckets].passing; p < choice.passing {
						choice.end, choice.buckets, choice.passing = end, buckets, p
					}
				}
			}
		}
	}
	for i, k := 0, kernel.Buckets; i < len(merged); i, k = best[i][k].end, k-best[i][k].buckets {
		shares = append(shares, share{count(merged[i:best[i][k].end]), best[i][k].buckets, min(merged[i].length, 8)})
	}
	return shares, best[0][kernel.Buckets].passing
}

// pairsChance estimates how often a bucket of n patterns passes. After its first
// pair, a pattern is continued by chance or by the pair of another.
func (b *builder) pairsChance(n float64, length int) float64 {
	one := max(b.agree[1], 1.0/32)
	if length == 1 {
		return anyOf(n * one)
	}
	chance := anyOf(n * one * one)
	for range min(length, pairSpan) - 2 {
		chance *= anyOf(n*one*one + one)
	}
	return chance
}

// A pairBucket is a bucket that is being filled.
type pairBucket struct {
	number int
	share  [kernel.PairDepth]float32 // of the text's pairs that pass at each depth
}

// pairsBuilder fills the table of a pairs test.
type pairsBuilder struct {
	*kernel.Pairs
	freq  [kernel.PairCodes]float32
	first [32]float32 // of the codes of single bytes
}

func (b *builder) newPairs(ids []uint32, classes []class) *pairs {
	t := &pairs{
		kernel: kernel.NewPairs(),
		keys:   kernel.Grams{Hash: kernel.NewHash(8, b.fold, b.random), Words: make([]uint64, keyWords(len(ids)))},
	}
	filler := b.newPairsBuilder(t.kernel)
	slices.SortStableFunc(ids, func(x, y uint32) int { return cmp.Compare(b.set.PatternLen(int(x)), b.set.PatternLen(int(y))) })
	var buckets [kernel.Buckets]pairBucket
	anchors, hashes := make([]uint32, 0, len(ids)), make([]uint64, 0, len(ids))
	shares, _ := b.shareBuckets(classes)
	next := 0
	for _, share := range shares {
		members, own := ids[len(anchors):][:share.count], buckets[next:][:share.buckets]
		for i := range own {
			own[i].number, t.keep[next] = next, ^kernel.NewHash(share.key, b.fold, b.random).Drop[0]
			next++
		}
		for _, id := range members {
			bucket, anchor := filler.add(own, b.set.At(int(id)), share.key)
			hash := t.hash(kernel.Load(b.set.Data, int(b.set.Offsets[id])+anchor), bucket)
			t.keys.Add(hash)
			anchors, hashes = append(anchors, uint32(anchor)), append(hashes, hash)
		}
	}
	t.table = newTable(ids, anchors, hashes)
	return t
}

// newPairsBuilder takes a pair to be as common as its bytes suggest, and for
// the other half, as it is in the patterns.
func (b *builder) newPairsBuilder(k *kernel.Pairs) *pairsBuilder {
	f := &pairsBuilder{Pairs: k}
	for c, freq := range b.model.Freq {
		f.first[c%32] += freq
	}
	seen := float32(kernel.PairCodes / 4) // few patterns say little
	for _, id := range b.model.Sample {
		for p := b.set.Sampled(id); len(p) > 1; p = p[1:] {
			f.freq[kernel.PairCode(p[0], p[1])]++
			seen++
		}
	}
	for code := range f.freq {
		f.freq[code] = (f.freq[code]/seen + f.first[code%32]*f.first[code/32]) / 2
	}
	return f
}

// add puts p in the bucket, and gives it the anchor, with which the fewest more
// positions pass.
func (f *pairsBuilder) add(buckets []pairBucket, p []byte, key int) (bucket, anchor int) {
	const farthest = 64 // bounds the time spent on a long pattern
	best, least := 0, float32(math.MaxFloat32)
	for i := range buckets {
		before := product(buckets[i].share)
		for at := range min(len(p)-key, farthest) + 1 {
			if added := product(f.grown(&buckets[i], p[at:])) - before; added < least {
				best, anchor, least = i, at, added
			}
		}
	}
	b, p := &buckets[best], p[anchor:]
	for depth := range min(len(p)-1, kernel.PairDepth) {
		f.allow(b, depth, kernel.PairCode(p[depth], p[depth+1]))
	}
	if depth := len(p) - 1; depth < kernel.PairDepth {
		for second := range byte(32) {
			f.allow(b, depth, kernel.PairCode(p[depth], second))
		}
	}
	for depth := len(p); depth < kernel.PairDepth; depth++ {
		for code := 0; code < kernel.PairCodes && b.share[depth] < 1; code++ {
			f.Allow(b.number, depth, code)
		}
		b.share[depth] = 1
	}
	return b.number, anchor
}

func (f *pairsBuilder) allow(b *pairBucket, depth, code int) {
	if !f.Allows(b.number, depth, code) {
		f.Allow(b.number, depth, code)
		b.share[depth] = min(b.share[depth]+f.freq[code], almostAll)
	}
}

// almostAll keeps a share of 1 for a depth at which every pair is allowed.
const almostAll = 0.999

// grown returns the shares of b once it holds p.
func (f *pairsBuilder) grown(b *pairBucket, p []byte) [kernel.PairDepth]float32 {
	share := b.share
	for depth := range share {
		switch {
		case depth >= len(p):
			share[depth] = 1
		case depth == len(p)-1:
			if !f.Allows(b.number, depth, kernel.PairCode(p[depth], 0)) {
				share[depth] += f.first[p[depth]%32]
			}
		default:
			if code := kernel.PairCode(p[depth], p[depth+1]); !f.Allows(b.number, depth, code) {
				share[depth] += f.freq[code]
			}
		}
	}
	return share
}

func product(shares [kernel.PairDepth]float32) float32 {
	p := float32(1)
	for _, share := range shares {
		p *= share
	}
	return p
}
