package filter

import (
	"math"
	"slices"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
)

// A Trial is a sample of the text to try filters on. They are built for another
// sample, the model's, so that one which only fits its own does not win.
type Trial struct {
	Text    []byte
	CallLen int // the usual length of the text of a search

	scanner Scanner
}

// Cost returns the cycles that f takes for a byte, or infinity if they pass limit.
func (t *Trial) Cost(f *Filter, limit float64) float64 {
	n, tests := max(0, len(t.Text)-Pad), float64(f.Cost(t.CallLen))/float64(t.CallLen)
	budget := int64(min(limit-tests, 1e6) * float64(n))
	if t.scanner.Budget = budget; budget <= 0 || !t.scanner.Scan(f, t.Text, dict.Window{Hi: n}) {
		return math.Inf(1)
	}
	return tests + float64(budget-t.scanner.Budget)/float64(n)
}

// Density returns the matches for a byte that the last Cost came upon.
func (t *Trial) Density() float64 { return float64(len(t.scanner.Matches)) / float64(1+len(t.Text)) }

// Trying out many filters takes too long for more than maxSearched patterns, and
// building even one again for more than maxRebuilt.
const maxSearched, maxRebuilt = 8 << 10, 256 << 10

// TuneCost is about the cycles that Tune takes.
func TuneCost(set *dict.Set) float64 {
	n := set.Len()
	return float64(500_000+10_000*min(n, maxChecked)) + 400*float64(n)
}

// Tune returns the cheapest filter that it finds, or nil if none takes fewer
// cycles for a byte than limit. The model must have a sample of the text. With
// fresh, the caller has no filter, and one is tried however long it takes to build.
func Tune(set *dict.Set, model *dict.Model, c Config, trial *Trial, limit float64, fresh bool) *Filter {
	t := tuner{newBuilder(set, model, c), trial}
	classes, best := classesOf(set), choice{cost: limit}
	t.tryDirect(&best, classes)
	if set.Len() <= maxSearched {
		t.tryQgrams(&best, classes)
		t.trySplits(&best, classes)
	}
	if set.Len() > maxChecked && (set.Len() <= maxRebuilt || fresh) && best.cost > leastQgramsCost {
		t.try(&best, t.guess()...)
	}
	if best.passes == nil {
		return nil
	}
	return newFilter(set, c.Fold, best.passes)
}

type tuner struct {
	*builder
	trial *Trial
}

// A choice is the best passes so far for some patterns. Until there are any, its
// cost is the one to beat.
type choice struct {
	passes []pass
	cost   float64
}

const leastQgramsCost = narrowCost / kernel.MaxStride

// try takes passes for best if they are cheaper, and returns their cost.
func (t tuner) try(best *choice, passes ...pass) float64 {
	cost := t.trial.Cost(newFilter(t.set, t.fold, passes), 2*best.cost)
	if cost < best.cost {
		*best = choice{passes, cost}
	}
	return cost
}

// trySplits tries two passes: one for the shortest patterns, which would hold
// back the test of the others, and one for those.
func (t tuner) trySplits(best *choice, classes []class) {
	const patience = 2 // splits in a row that are worse than the one before
	last, worse := math.Inf(1), 0
	for i := 1; i < len(classes) && worse < patience; i++ {
		// Each of these lengths allows a clearly longer stride than the one before.
		if !slices.ContainsFunc([]int{2, 3, 4, 5, 6, 7, 9, 11, 15}, func(n int) bool { return classes[i-1].length < n && n <= classes[i].length }) {
			continue
		}
		// A key of a byte or two holds back any test. Otherwise only q-grams gain.
		direct, room := classes[i-1].length <= 2, best.cost
		if !direct {
			room -= leastQgramsCost
		}
		short := choice{cost: room}
		t.tryDirect(&short, classes[:i])
		if t.tryQgrams(&short, classes[:i]); short.passes == nil {
			return // more patterns would cost more still
		}
		long := choice{cost: best.cost*1.3 - short.cost}
		if direct {
			t.tryDirect(&long, classes[i:])
		}
		t.tryQgrams(&long, classes[i:])
		cost := short.cost + long.cost
		if long.passes == nil {
			continue
		}
		if worse++; cost < last {
			worse = 0
		}
		if last = cost; cost < best.cost {
			*best = choice{append(short.passes, long.passes...), cost}
		}
	}
}

// tryQgrams shortens the stride for as long as longer grams pay.
func (t tuner) tryQgrams(best *choice, classes []class) {
	const shortest = 3 // grams that are worth a stride
	n, minLen, last := count(classes), classes[0].length, math.Inf(1)
	var ids []uint32
	for stride := min(max(1, minLen-shortest+1), kernel.MaxStride); stride > 0; stride-- {
		s := newShape(n, minLen, stride).narrowed()
		if s.words > firstCache/8 && 32*firstCache/8 >= n*stride {
			s.words = max(firstCache/8, s.words/4)
		}
		if sampleCost(false, 8*s.words)/float64(stride) >= best.cost {
			return
		}
		if ids == nil {
			ids = t.members(classes)
		}
		cost := t.try(best, t.newQgrams(ids, Qgrams, s))
		if cost > last || math.IsInf(cost, 1) && stride < minLen-shortest {
			return
		}
		last = cost
	}
}

// tryDirect tries the tests that name the very places of the anchors.
func (t tuner) tryDirect(best *choice, classes []class) {
	ids := t.members(classes)
	if len(ids) == 1 {
		for all := t.newRareBytes(ids[0]); all.Probes > 0; all.Probes-- {
			test := *all
			t.try(best, t.rareBytesPass(&test, ids))
		}
		return
	}
	if kernel.BothNibbles.Width() > 0 {
		t.tryTeddy(best, ids)
	}
	if len(ids) <= 2*maxChecked && (pairs{}).cost() < best.cost {
		t.try(best, t.newPairs(ids, classes))
	}
}

// tryTeddy tries each shape with as many groups as seem to pay, and then fills those up.
func (t tuner) tryTeddy(best *choice, ids []uint32) {
	f := t.newTeddyFiller(ids)
	shapes := t.teddyShapes(f.group)
	if len(ids) > maxChecked { // a part of the patterns picks the shape
		part := make([]uint32, maxChecked/2)
		for i := range part {
			part[i] = ids[i*(len(ids)/len(part))]
		}
		found := choice{cost: best.cost}
		if t.tryTeddy(&found, part); found.passes == nil {
			return
		}
		shapes = []kernel.Shape{found.passes[0].test.(*teddy).Shape}
	}
	for _, s := range shapes {
		// Real text passes more often than independent bytes would.
		const excess = 3
		opening := float32(shapeCost(s, 2)-shapeCost(s, 1)) / kernel.Buckets / (excess * checkCost)
		for groups, round := kernel.MaxGroups, 0; round < 2; round++ {
			prints, ok := f.fill(s, groups, opening, checkCost, best.cost)
			if !ok || t.try(best, t.newPass(prints.test, f.ids, prints.anchors, prints.key)) > 1.5*best.cost {
				break
			}
			groups, opening = prints.test.Groups(), opening/16
		}
	}
}

// teddyShapes lists those that this CPU has kernels for, the strongest first.
func (t tuner) teddyShapes(g group) (shapes []kernel.Shape) {
	views := []kernel.View{kernel.LowNibble, kernel.BothNibbles}
	if kernel.Wide {
		views = []kernel.View{kernel.SixBits}
	}
	// Every other byte of most scripts is the same, and distant bytes tell more than neighbours.
	var high float32
	for _, f := range t.model.Freq[0x80:] {
		high += f
	}
	for _, view := range views {
		for _, probes := range kernel.ProbeCounts[view] {
			if uint32(probes) <= g.MaxLen+1 {
				shapes = append(shapes, kernel.Shape{Probes: probes, Step: 1, View: view})
			}
			if probes > 1 && uint32(2*probes-1) <= g.MinLen+2 && g.MinLen > 2 && (high > 0.3 || g.Count <= maxTeddyPatterns) {
				shapes = append(shapes, kernel.Shape{Probes: probes, Step: 2, View: view})
			}
		}
	}
	if kernel.Wide { // six bits cannot tell every class of bytes from the rest
		shapes = append(shapes, kernel.Shape{Probes: 1, Step: 1, View: kernel.BothNibbles})
	}
	return shapes
}
