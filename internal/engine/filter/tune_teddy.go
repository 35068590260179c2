package filter

import (
	"math"

	"github.com/strand/strand/internal/engine/kernel"
)

// tryTeddy tries each shape with as many groups as seem to pay, and then fills up
// those of the best.
func (t tuner) tryTeddy(best *choice, ids []uint32) {
	if len(ids) > maxChecked {
		t.tryClass(best, ids)
		return
	}
	const fillingGain = 1.3
	f := t.newTeddyFiller(ids)
	if s, groups := t.raceShapes(best, f, kernel.MaxGroups, fillingGain*best.cost); groups > 0 {
		t.tryShape(best, f, s, groups, eager, fillingGain*best.cost)
	}
}

// tryClass is for so many patterns that Teddy can only pay if they are all alike,
// as numbers are. A part of them shows that, and picks the shape.
func (t tuner) tryClass(best *choice, ids []uint32) {
	const few = 2 // groups
	part := make([]uint32, maxChecked/2)
	for i := range part {
		part[i] = ids[i*(len(ids)/len(part))]
	}
	// The more patterns the part stands for, the more clearly it must win.
	limit := best.cost / math.Cbrt(float64(len(ids)/len(part)))
	s, groups := t.raceShapes(&choice{cost: best.cost}, t.newTeddyFiller(part), few, max(limit, min(best.cost*2/3, 1)))
	for f := t.newTeddyFiller(ids); groups > 0 && groups <= kernel.MaxGroups && shapeCost(s, groups) < best.cost; groups *= 3 {
		if cost, _ := t.tryShape(best, f, s, groups, eager, best.cost); cost < shapeCost(s, 3*groups) || math.IsInf(cost, 1) {
			return
		}
	}
}

// raceShapes returns the cheapest shape under limit and its number of groups, or 0.
func (t tuner) raceShapes(best *choice, f *teddyFiller, most int, limit float64) (shape kernel.Shape, groups int) {
	for _, s := range t.teddyShapes(f.group) {
		affordable := 1
		for affordable < most && shapeCost(s, affordable+1) < best.cost {
			affordable++
		}
		if cost, used := t.tryShape(best, f, s, affordable, sparing, limit); cost < limit {
			limit, shape, groups = cost, s, used
		}
	}
	return shape, groups
}

// A bucket is opened once it saves this share of its cost.
const sparing, eager = 0.7, 0.05

func (t tuner) tryShape(best *choice, f *teddyFiller, s kernel.Shape, groups int, share, limit float64) (cost float64, used int) {
	opening := share * (shapeCost(s, 2) - shapeCost(s, 1)) / kernel.Buckets / missCost
	prints, ok := f.fill(s, groups, float32(opening), missCost, limit)
	if !ok {
		return math.Inf(1), 0
	}
	p := t.newPass(prints.test, f.ids, prints.anchors, prints.key)
	if s.Probes == 1 && kernel.Fast && (byteClass{}).cost() < p.test.cost() {
		if class, ok := t.newByteClass(f.ids, prints.anchors); ok {
			p.test = class
		}
	}
	return t.try(best, p), prints.test.Groups()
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
