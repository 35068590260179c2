//go:build !purego

package lanes

import "github.com/strand/strand/internal/engine/dict"

// The assembly is written by tools/asmgen/lanes. It makes the accesses of its
// portable twins, but that gatherAVX2 also reads lookAhead outputs past length.
// It reads structs by offset, so their fields must keep their order.

//go:noescape
func stepAVX2(lanes *lane, classes *[256]uint16, nodes *node, text *byte, trace *Output, n, steps, dir int)

//go:noescape
func gatherAVX2(r *Reporter, entries *entry, trace *Output, length int) (found, n int)

// unpackAVX2 takes a positive multiple of 4 as n.
//
//go:noescape
func unpackAVX2(r *Reporter, dst *dict.Match, n, idBits, base int)

func (a *Automaton) stepFast(lanes []lane, steps, dir int, text []byte, trace []Output) {
	stepAVX2(&lanes[0], &a.class, &a.nodes[0], &text[0], &trace[0], len(lanes), steps, dir)
}

func (r *Reporter) gatherFast(a *Automaton, trace []Output) (found, n int) {
	_ = trace[:len(trace)+lookAhead]
	return gatherAVX2(r, &a.entries[0], &trace[0], len(trace))
}

func (r *Reporter) unpackFast(dst []dict.Match, p packing, base int) {
	n := len(r.entries[:len(dst)]) &^ 3
	if n > 0 {
		unpackAVX2(r, &dst[0], n, int(p.idBits), base)
	}
	r.unpackPortable(dst, n, p, base)
}
