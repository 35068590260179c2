//go:build !amd64 || purego

package lanes

import "github.com/strand/strand/internal/engine/dict"

// Without assembly, its names stand for the portable twins.

func (a *Automaton) stepFast(lanes []lane, steps, dir int, text []byte, trace []Output) {
	a.stepPortable(lanes, steps, dir, text, trace)
}

func (r *Reporter) gatherFast(a *Automaton, trace []Output) (found, n int) {
	return r.gatherPortable(a, trace)
}

func (r *Reporter) unpackFast(dst []dict.Match, p packing, base int) {
	r.unpackPortable(dst, 0, p, base)
}
