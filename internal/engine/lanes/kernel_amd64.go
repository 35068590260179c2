//go:build !purego

package lanes

import "github.com/strand/strand/internal/engine/dict"

// The assembly is written by tools/asmgen/lanes. It makes the accesses of its
// portable twins, but that collectAVX2 and unpackAVX2 work in whole vectors, and
// gatherAVX2 reads lookAhead outputs further. It reads structs by offset, so
// their fields must keep their order.

//go:noescape
func stepTableAVX2(states *[tableLanes]uint32, classes *[256]uint16, cells *uint32, text *byte, trace *output, steps, stride, dir int)

//go:noescape
func stepAVX2(lanes *lane, classes *[256]uint16, nodes *node, text *byte, trace *output, n, steps, dir int)

//go:noescape
func muteAVX2(trace *output, text *byte, set *[8]uint32, n int)

//go:noescape
func collectAVX2(h *hits, trace *output, length int) (found, n int)

//go:noescape
func gatherAVX2(l *listing, entries *entry, h *hits, i, end int) (found, next int)

//go:noescape
func chooseAVX2(l *listing, h *hits, n, idBits int) (found int)

//go:noescape
func unpackAVX2(dst *dict.Match, entries *entry, ends *uint32, n, idBits, base int)

func (a *Automaton) stepTableFast(states *[tableLanes]uint32, text []byte, trace []output, pos, steps, stride, dir int) {
	stepTableAVX2(states, &a.class, &a.table[0], &text[pos], &trace[pos], steps, stride, dir)
}

func (a *Automaton) stepFast(lanes []lane, steps, dir int, text []byte, trace []output) {
	stepAVX2(&lanes[0], &a.class, &a.nodes[0], &text[0], &trace[0], len(lanes), steps, dir)
}

func muteFast(trace []output, text []byte, set *[8]uint32) {
	muteAVX2(&trace[0], &text[0], set, len(trace))
}

func (h *hits) collectFast(trace []output) (found, n int) {
	return collectAVX2(h, &trace[:len(trace)+vector][0], len(trace))
}

func (l *listing) gatherFast(entries []entry, h *hits, i, end int) (found, next int) {
	return gatherAVX2(l, &entries[0], h, i, end)
}

func (l *listing) chooseFast(h *hits, n int, p packing) (found int) {
	return chooseAVX2(l, h, n, int(p.idBits))
}

func (p packing) unpackFast(dst []dict.Match, entries []entry, ends []uint32, base int) {
	if n := (len(dst) + unpackStep - 1) &^ (unpackStep - 1); n > 0 {
		unpackAVX2(&dst[:n][0], &entries[:n][0], &ends[:n][0], n, int(p.idBits), base)
	}
}
