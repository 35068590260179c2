//go:build !amd64 || purego

package lanes

import "github.com/strand/strand/internal/engine/dict"

// Without assembly, its names stand for the portable twins.

func (a *Automaton) stepTableFast(states *[tableLanes]uint32, text []byte, trace []output, pos, steps, stride, dir int) {
	a.stepTablePortable(states, text, trace, pos, steps, stride, dir)
}

func (a *Automaton) stepFast(lanes []lane, steps, dir int, text []byte, trace []output) {
	a.stepPortable(lanes, steps, dir, text, trace)
}

func muteFast(trace []output, text []byte, set *[8]uint32) { mutePortable(trace, text, set) }

func (h *hits) collectFast(trace []output) (found, n int) { return h.collectPortable(trace) }

func (l *listing) gatherFast(entries []entry, h *hits, i, end int) (found, next int) {
	return l.gatherPortable(entries, h, i, end)
}

func (l *listing) chooseFast(h *hits, n int, p packing) (found int) { return l.choosePortable(h, n, p) }

func (p packing) unpackFast(dst []dict.Match, entries []entry, ends []uint32, base int) {
	p.unpackPortable(dst, entries, ends, base)
}
