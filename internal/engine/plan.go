package engine

import (
	"math"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/filter"
	"github.com/strand/strand/internal/engine/lanes"
)

// A plan is a filter, or nil for the automaton alone. The first is a guess from
// the dictionary, and later ones are made for a sample of the text.
//
// The guess is the automaton where more than maxFilterDensity matches per byte
// are expected: there it is cheaper to walk all bytes than to verify each match.
// Past maxEagerBytes of patterns it is only built once a filter has given up.
const (
	maxFilterDensity = 0.1
	maxEagerBytes    = 16 << 20
)

func (e *Engine) filterConfig() filter.Config {
	return filter.Config{Fold: e.fold, Seed: e.seed, Prefer: e.tuning.Prefer}
}

// guess returns the first plan.
func (e *Engine) guess() *filter.Filter {
	model := dict.NewModel(e.set, e.fold)
	if e.set.Len() > 1 && (e.tuning.Automaton ||
		e.tuning.Prefer == filter.Any && len(e.set.Data) <= maxEagerBytes && model.Density(e.set) > maxFilterDensity) {
		return nil
	}
	return filter.New(e.set, model, e.filterConfig())
}

// replan changes the plan if another is clearly cheaper on the sample. It
// returns the cycles that a byte should take from now on.
func (e *Engine) replan(s *sample, mode Mode) float64 {
	const (
		clearly  = 0.9
		hopeless = 0.5 // matches for a byte, at which no filter is worth trying
	)
	model := dict.NewModel(e.set, e.fold).Seeing(s.half(0), e.fold)
	trial := &filter.Trial{Text: s.half(1), CallLen: s.callLen()}
	old := e.filter.Load()

	// A filter that takes more cycles for a byte than this would only give up.
	beyond := 2 * float64(e.budget(trial.CallLen)) / float64(trial.CallLen)
	best, cost := old, math.Inf(1)
	var density float64
	if old != nil {
		cost, density = clearly*trial.Cost(old, beyond), trial.Density()
	} else {
		density = e.density(trial.Text, mode)
	}
	if e.mayWalk(mode) {
		if walk := lanes.Cost(e.set, trial.CallLen, density); old == nil {
			cost = clearly * walk
		} else if walk < cost {
			best, cost = nil, walk
		}
	}
	if density < hopeless {
		if f := filter.Tune(e.set, model, e.filterConfig(), trial, min(cost, beyond), old == nil); f != nil {
			best, cost = f, min(trial.Cost(f, beyond), beyond)
		}
	}
	if best == old {
		return s.cycles / s.bytes
	}
	e.replanned.Store(true)
	e.filter.Store(best)
	return cost
}

// mayWalk reports whether the automaton can be the plan.
func (e *Engine) mayWalk(mode Mode) bool {
	return !e.usesKMP() && len(e.set.Data) <= maxEagerBytes &&
		(e.automata[mode].peek() != nil || checkMemory(automatonBytesPerByte*int64(len(e.set.Data))) == nil)
}

// density returns about the matches for a byte of text, by the automaton.
func (e *Engine) density(text []byte, mode Mode) float64 {
	var walker lanes.Walker
	walker.Walk(e.automaton(mode), text, dict.Window{Hi: len(text), ByStart: mode != Overlapping})
	return float64(walker.Occurrences()) / float64(len(text))
}
