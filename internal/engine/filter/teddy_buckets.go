package filter

import (
	"math"
	"math/bits"

	"github.com/strand/strand/internal/engine/kernel"
)

const maxBuckets, cells = kernel.MaxGroups * kernel.Buckets, len(kernel.Table{})

// teddyBuckets are the buckets of a Teddy while it is filled, with the share of
// the text that each lets pass, if bytes are independent.
type teddyBuckets struct {
	kernel.Shape
	fold  bool
	cells [256][2]uint8
	freq  [cells][cells]float32 // of the bytes with these two cells

	n      int // in use
	chance [maxBuckets]float32
	probes [kernel.MaxProbes]teddyProbe
}

// A teddyProbe holds its figures bucket by bucket, since all are weighed at once.
type teddyProbe struct {
	allowed [maxBuckets]uint64 // cells
	share   [maxBuckets]float32
	gain    [cells][maxBuckets]float32 // what a cell would add to the share
	holders [cells]uint64              // the buckets that allow a cell
}

func (t *teddyBuckets) reset(k *kernel.Teddy, freq *[256]float32, fold bool) {
	t.Shape, t.fold, t.n = k.Shape, fold, 0
	clear(t.freq[:])
	for c, f := range freq {
		x, y := k.Cells(byte(c))
		t.cells[c] = [2]uint8{x, y}
		t.freq[x][y] += f
		t.freq[y][x] = t.freq[x][y]
	}
	for i := range t.probes {
		clear(t.probes[i].holders[:])
	}
}

// open adds a bucket that allows nothing.
func (t *teddyBuckets) open() int {
	for i := range t.Probes {
		probe := &t.probes[i]
		probe.allowed[t.n], probe.share[t.n] = 0, 0
		for x := range probe.gain {
			probe.gain[x][t.n] = t.freq[x][x]
		}
	}
	t.chance[t.n] = 0
	t.n++
	return t.n - 1
}

// In what follows, p is a pattern from its anchor on. Probes past its end pass anything.

// alone returns the chance of a bucket that holds only p.
func (t *teddyBuckets) alone(p []byte) float32 {
	chance := float32(1)
	for i, at := uint8(0), 0; i < t.Probes && at < len(p); i, at = i+1, at+int(t.Step) {
		c := t.cells[p[at]]
		chance *= t.freq[c[0]][c[1]]
	}
	return chance
}

// holding returns the buckets that p fits as they are, but for its capitals.
func (t *teddyBuckets) holding(p []byte) uint64 {
	if len(p) <= int((t.Probes-1)*t.Step) {
		return 0
	}
	buckets := ^uint64(0)
	for i := range int(t.Probes) {
		c := t.cells[p[i*int(t.Step)]]
		buckets &= t.probes[i].holders[c[0]] & t.probes[i].holders[c[1]]
	}
	return buckets
}

// cheapest returns the bucket whose chance p adds least to, and what it adds.
func (t *teddyBuckets) cheapest(p []byte) (bucket int, added float32) {
	var grown [maxBuckets]float32
	chances := grown[:t.n]
	for b := range chances {
		chances[b] = 1
	}
	for i, at := 0, 0; i < int(t.Probes) && at < len(p); i, at = i+1, at+int(t.Step) {
		probe, x, y := &t.probes[i], t.cells[p[at]][0], t.cells[p[at]][1]
		first, second, own, neither := &probe.gain[x], &probe.gain[y], t.freq[x][y], ^(probe.holders[x] | probe.holders[y])
		if x == y {
			for b := range chances {
				chances[b] *= probe.share[b] + first[b]
			}
			continue
		}
		for b := range chances {
			chances[b] *= probe.share[b] + first[b] + second[b] + own*float32(int(neither>>b&1))
		}
	}
	added = math.MaxFloat32
	for b, chance := range chances {
		if chance-t.chance[b] < added {
			bucket, added = b, chance-t.chance[b]
		}
	}
	return bucket, added
}

// add puts p in a bucket, and returns what that adds to its chance.
func (t *teddyBuckets) add(bucket int, p []byte) float32 {
	before, chance := t.chance[bucket], float32(1)
	for i, at := 0, 0; i < int(t.Probes); i, at = i+1, at+int(t.Step) {
		probe, wanted := &t.probes[i], ^uint64(0)
		if at < len(p) {
			c, capital := t.cells[p[at]], t.cells[p[at]]
			if folds(t.fold, p[at]) {
				capital = t.cells[p[at]&^0x20]
			}
			wanted = 1<<c[0] | 1<<c[1] | 1<<capital[0] | 1<<capital[1]
		}
		for wanted &^= probe.allowed[bucket]; wanted != 0; wanted &= wanted - 1 {
			t.allow(probe, bucket, bits.TrailingZeros64(wanted))
		}
		chance *= probe.share[bucket]
	}
	t.chance[bucket] = chance
	return chance - before
}

func (t *teddyBuckets) allow(probe *teddyProbe, bucket, x int) {
	probe.allowed[bucket] |= 1 << x
	probe.holders[x] |= 1 << bucket
	probe.share[bucket] += probe.gain[x][bucket]
	probe.gain[x][bucket] = 0
	if t.View == kernel.BothNibbles {
		for y := range 32 {
			if probe.allowed[bucket]>>y&1 == 0 {
				probe.gain[y][bucket] += t.freq[x][y]
			}
		}
	}
}

func (t *teddyBuckets) groups() int { return (t.n + kernel.Buckets - 1) / kernel.Buckets }

// store writes the tables of k.
func (t *teddyBuckets) store(k *kernel.Teddy) {
	k.Tables = make([]kernel.Table, t.groups()*int(t.Probes))
	for b := range t.n {
		for i := range int(t.Probes) {
			k.Allow(b, i, t.probes[i].allowed[b])
		}
	}
}
