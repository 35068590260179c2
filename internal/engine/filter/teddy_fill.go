package filter

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/strand/strand/internal/engine/kernel"
)

// A teddyFiller gives each pattern of a pass an anchor and a bucket, greedily,
// so that few positions pass. Patterns that differ only in case, or that share
// a rare prefix, come to share a bucket, since that adds next to nothing.
type teddyFiller struct {
	*builder
	group
	ids    []uint32 // the shortest first, which are the hardest to place
	matrix uint64
	*teddyBuckets
	members [maxBuckets]float32 // that made each bucket grow

	key   int
	keys  kernel.Hash
	taken []uint8 // how many patterns have each key, by hash
}

// fingerprints is a filled Teddy, with the cycles that the model expects it to take for a byte.
type fingerprints struct {
	test    *teddy
	anchors []uint32
	key     int
	cost    float64
}

var spareBuckets = sync.Pool{New: func() any { return new(teddyBuckets) }}

func (b *builder) newTeddyFiller(ids []uint32) *teddyFiller {
	f := &teddyFiller{builder: b, group: b.groupOf(ids), ids: ids, taken: make([]uint8, 1<<bits.Len(uint(max(128, 8*len(ids)))))}
	if len(ids) <= maxChecked {
		f.ids = slices.Clone(ids)
		slices.SortStableFunc(f.ids, func(x, y uint32) int { return cmp.Compare(b.set.PatternLen(int(x)), b.set.PatternLen(int(y))) })
	}
	return f
}

// fill uses up to so many groups. It opens a bucket where that lets fewer
// positions pass by the share opening. Each position that passes has a price,
// and fill gives up once the cost reaches limit.
func (f *teddyFiller) fill(s kernel.Shape, groups int, opening float32, price, limit float64) (prints fingerprints, ok bool) {
	if shapeCost(s, 1) >= limit {
		return prints, false
	}
	if s.View == kernel.SixBits && f.matrix == 0 {
		f.matrix = f.hashMatrix(f.ids)
	}
	k := kernel.Teddy{Matrix: f.matrix, Shape: s}
	f.teddyBuckets, _ = spareBuckets.Get().(*teddyBuckets)
	defer spareBuckets.Put(f.teddyBuckets)
	f.reset(&k, &f.model.Freq, f.builder.fold)
	clear(f.members[:])
	clear(f.taken)
	// A short key leaves more choice of anchors, but must tell the patterns apart.
	f.key = min(max(int(s.Probes), bits.Len(uint(len(f.ids)))/2), longestKey(len(f.ids), int(f.MinLen)))
	if len(f.ids) > maxChecked {
		f.key = longestKey(len(f.ids), int(f.MinLen))
	}
	f.keys = kernel.NewHash(f.key, f.builder.fold, f.random)

	anchors, passing := make([]uint32, 0, min(len(f.ids), maxChecked)), float32(0)
	for _, id := range f.ids {
		anchor, bucket := f.place(int(id), f.n < groups*kernel.Buckets, opening)
		if added := f.add(bucket, f.set.At(int(id))[anchor:]); added > 0 {
			passing += added
			f.members[bucket]++
			if prints.cost = shapeCost(s, f.groups()) + float64(min(passing, 1))*price; prints.cost >= limit {
				return prints, false
			}
		}
		anchors = append(anchors, uint32(anchor))
		if n := f.sharers(int(id), anchor); *n < math.MaxUint8 {
			*n++
		}
	}
	f.store(&k)
	return fingerprints{&teddy{k}, anchors, f.key, prints.cost}, true
}

func (f *teddyFiller) sharers(id, anchor int) *uint8 {
	return &f.taken[bucketOf(f.keys.Sum(f.set.Data[int(f.set.Offsets[id])+anchor:]), len(f.taken))]
}

// An option is an anchor, and the share of positions that it lets pass in any bucket.
type option struct {
	anchor       int
	alone, floor float32
}

// place chooses the anchor and the bucket of a pattern.
func (f *teddyFiller) place(id int, room bool, opening float32) (anchor, bucket int) {
	const negligible = 1e-6              // as a share of the positions
	farthest := max(16, 4096/len(f.ids)) // bounds the time spent on long patterns
	p, least := f.set.At(id), float32(math.MaxFloat32)
	var rarest [4]option // only these are weighed against every bucket
	options := rarest[:0]
	for at := range min(len(p)-f.key, farthest) + 1 {
		o := option{at, f.alone(p[at:]), f.floor(id, at)}
		o.floor += float32(*f.sharers(id, at)) * (o.floor + negligible)
		if held := f.holding(p[at:]); held != 0 && o.floor < least {
			if anchor, bucket, least = at, bits.TrailingZeros64(held), o.floor; least <= negligible {
				return anchor, bucket
			}
		}
		i := len(options)
		for i > 0 && o.alone+o.floor < options[i-1].alone+options[i-1].floor {
			i--
		}
		if i < len(rarest) {
			options = slices.Insert(options[:min(len(options), len(rarest)-1)], i, o)
		}
	}
	for _, o := range options {
		if o.floor >= least {
			continue
		}
		if b, added := f.cheapest(p[o.anchor:]); added+o.floor < least {
			anchor, bucket, least = o.anchor, b, added+o.floor
		}
	}
	// What a pattern adds grows with those before it, and so will what those after it add.
	if o := options[0]; f.n == 0 || room && (least-o.floor-1.01*o.alone)*f.members[bucket] > opening {
		return o.anchor, f.open()
	}
	return anchor, bucket
}

// floor is the share of the sample of the text that has the very bytes that the
// probes want. Words make it far more than independent bytes would.
func (f *teddyFiller) floor(id, anchor int) float32 {
	q := min(int(f.Probes), f.set.PatternLen(id)-anchor)
	if f.model.Text == nil || f.Step > 1 || q < 2 {
		return 0
	}
	return float32(*f.census(q).count(f.set.Data[int(f.set.Offsets[id])+anchor:])) / float32(len(f.model.Text))
}
