package approx

import (
	"iter"
	"maps"
	"math"
	"slices"
	"sync/atomic"
)

// The full score of an alignment is the number of the pattern's solid symbols
// that match there. This file chooses between the two ways to compute it.

// A table lists every term of a pattern, by code.
type table struct {
	terms   []term
	columns []column
}

// A column holds the terms of one code: the places where the pattern accepts it.
type column struct {
	code     uint32
	terms    []term
	spectrum atomic.Pointer[[]uint32] // their transform, if it was needed and there was room
}

// indexed returns p's table, which most searches never need.
func (m *Matcher) indexed(p *pattern) *table {
	p.once.Do(func() { p.table = newTable(m.alphabet, p.classes) })
	return p.table
}

func newTable(a *alphabet, classes []uint32) *table {
	byCode, total := map[uint32][]term{}, 0
	add := func(offset int, code uint32) {
		byCode[code] = append(byCode[code], newTerm(offset, code))
		total++
	}
	for i, class := range classes {
		for _, code := range a.classes[class] {
			add(i, code)
		}
		if class != anyClass && a.wildcard != 0 && !slices.Contains(a.classes[class], a.wildcard) {
			add(i, a.wildcard)
		}
	}
	t := &table{terms: make([]term, 0, total), columns: make([]column, len(byCode))}
	for i, code := range slices.Sorted(maps.Keys(byCode)) {
		first := len(t.terms)
		t.terms = append(t.terms, byCode[code]...)
		t.columns[i].code, t.columns[i].terms = code, t.terms[first:]
	}
	return t
}

// scoringCost returns the cost of the full scores of n alignments, and whether
// that is by convolution.
func (m *Matcher) scoringCost(p *pattern, n int) (cost float64, convolve bool) {
	direct := float64(n) * p.directCost
	blocks := math.Ceil(float64(n)/float64(p.blockLen())) * p.blockCost
	switch {
	case m.opts.Method == Convolution:
		return blocks, true
	case m.alphabet.wide():
		// The kernel cannot tell the codes apart. A short text costs less than
		// a block, as all its symbols are then rare.
		return min(blocks, float64(n+len(p.classes))*float64(p.solid)*m.model.pair), true
	case m.opts.Method == Direct || direct <= blocks:
		return direct, false
	}
	return blocks, true
}

// scoringRate returns the cost of one full score in a long text.
func (m *Matcher) scoringRate(p *pattern) float64 {
	cost, _ := m.scoringCost(p, p.blockLen())
	return cost / float64(p.blockLen())
}

// scores yields the full scores of the alignments from at up to end, in runs,
// each with its first alignment.
func (s *search) scores(p *pattern, at, end int) iter.Seq2[int, []uint32] {
	return func(yield func(int, []uint32) bool) {
		_, convolve := s.scoringCost(p, end-at)
		for at < end {
			var run []uint32
			if convolve {
				run = s.convolve(p, at, min(end-at, p.blockLen()))
			} else {
				run = s.scoreDirectly(p, at)[:min(end-at, groupLen)]
			}
			if !yield(at, run) {
				return
			}
			at += len(run)
		}
	}
}
