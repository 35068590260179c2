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
	reach          int // bytes from the anchor on that the patterns should have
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
		shares = append(shares, share{count(merged[i:best[i][k].end]), best[i][k].buckets, merged[i].length})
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
	first [32]float32 // of the lowest five bits of a byte
}

func (b *builder) newPairs(ids []uint32, classes []class) pass {
	filler, key := b.newPairsBuilder(), longestKey(len(ids), classes[0].length)
	ids = slices.Clone(ids)
	slices.SortStableFunc(ids, func(x, y uint32) int { return cmp.Compare(b.set.PatternLen(int(x)), b.set.PatternLen(int(y))) })
	var buckets [kernel.Buckets]pairBucket
	anchors, next := make([]uint32, 0, len(ids)), 0
	shares, _ := b.shareBuckets(classes)
	for _, share := range shares {
		members, own := ids[len(anchors):][:share.count], buckets[next:][:share.buckets]
		for i := range own {
			own[i].number = next
			next++
		}
		for _, id := range members {
			anchors = append(anchors, uint32(filler.add(own, b.set.At(int(id)), max(key, min(share.reach, pairSpan)))))
		}
	}
	return b.newPass(pairs{filler.Pairs}, ids, anchors, key)
}

// newPairsBuilder takes a pair to be as common as it is in the sample of the
// text, or for want of one in the patterns, and in part as its bytes suggest.
func (b *builder) newPairsBuilder() *pairsBuilder {
	f := &pairsBuilder{Pairs: kernel.NewPairs(b.fold)}
	seen, suggested := float32(256), float32(0.1) // few pairs say little
	count := func(p []byte) {
		for ; len(p) > 1; p = p[1:] {
			f.freq[f.Code(p[0], p[1])]++
			seen++
		}
	}
	if count(b.model.Text); b.model.Text == nil {
		suggested = 1
		for _, id := range b.model.Sample {
			count(b.set.Sampled(id))
		}
	}
	var firsts [256]float32 // by their codes with a zero after them
	var seconds [kernel.PairCodes / 32]float32
	for c, freq := range b.model.Freq {
		f.first[c%32] += freq
		firsts[f.Code(byte(c), 0)] += freq
		seconds[f.Code(0, byte(c))/32] += freq
	}
	for code := range f.freq {
		var chance float32
		for first := code % 32; first < len(firsts); first += 32 {
			chance += firsts[first] * seconds[(code-first)&(kernel.PairCodes-1)/32]
		}
		f.freq[code] = (f.freq[code]/seen + suggested*chance) / (1 + suggested)
	}
	return f
}

// add puts p in the bucket, and gives it the anchor, with which the fewest more
// positions pass.
func (f *pairsBuilder) add(buckets []pairBucket, p []byte, reach int) (anchor int) {
	const farthest = 64 // bounds the time spent on a long pattern
	best, least := 0, float32(math.MaxFloat32)
	for i := range buckets {
		before := product(buckets[i].share)
		for at := range min(len(p)-reach, farthest) + 1 {
			if added := product(f.grown(&buckets[i], p[at:])) - before; added < least {
				best, anchor, least = i, at, added
			}
		}
	}
	b, p := &buckets[best], p[anchor:]
	for depth := range min(len(p)-1, kernel.PairDepth) {
		f.allow(b, depth, f.Code(p[depth], p[depth+1]))
	}
	if depth := len(p) - 1; depth < kernel.PairDepth {
		for second := range byte(kernel.PairCodes / 32) {
			f.allow(b, depth, int(p[depth]%32)+32*int(second))
		}
	}
	for depth := len(p); depth < kernel.PairDepth; depth++ {
		for code := 0; code < kernel.PairCodes && b.share[depth] < 1; code++ {
			f.Allow(b.number, depth, code)
		}
		b.share[depth] = 1
	}
	return anchor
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
			if !f.Allows(b.number, depth, f.Code(p[depth], 0)) {
				share[depth] += f.first[p[depth]%32]
			}
		default:
			if code := f.Code(p[depth], p[depth+1]); !f.Allows(b.number, depth, code) {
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
