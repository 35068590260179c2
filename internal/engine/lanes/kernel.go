package lanes

import (
	"unsafe"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
)

// stepTable takes steps steps, at least one, in each lane of a table.
func (a *Automaton) stepTable(states *[tableLanes]uint32, text []byte, trace []output, pos, steps, stride, dir int) {
	last := pos + (tableLanes-1)*stride + (steps-1)*dir
	_, _, _, _ = text[pos], text[last], trace[pos], trace[last]
	if kernel.Fast {
		a.stepTableFast(states, text, trace, pos, steps, stride, dir)
	} else {
		a.stepTablePortable(states, text, trace, pos, steps, stride, dir)
	}
}

// step makes each lane follow an edge or a link, steps times, without a branch
// that depends on the text. A lane that follows a link stays where it is, and
// later overwrites what it traced. steps is at least 1, and the lanes are whole
// groups, up to width.
//
// The accesses are in bounds: the caller leaves each lane at least steps bytes
// of text, trace is as long as text, and building or loading the automaton
// ensures that each link, and each base plus any class, is a node.
func (a *Automaton) step(lanes []lane, steps, dir int, text []byte, trace []output) {
	if kernel.Fast {
		a.stepFast(lanes, steps, dir, text, trace)
	} else {
		a.stepPortable(lanes, steps, dir, text, trace)
	}
}

func (a *Automaton) stepPortable(lanes []lane, steps, dir int, text []byte, trace []output) {
	const nodeSize = unsafe.Sizeof(node{})
	nodes, bytes, outs := unsafe.Pointer(&a.nodes[0]), unsafe.Pointer(&text[0]), unsafe.Pointer(&trace[0])
	classes := &a.class
	for ; steps > 0; steps-- {
		for i := range lanes {
			l := &lanes[i]
			pos, from := l.pos, (*node)(unsafe.Add(nodes, l.state*nodeSize))
			class := uintptr(classes[*(*byte)(unsafe.Add(bytes, pos))])
			to := uintptr(from.base)&uintptr(-int(class)>>31) + class
			target := (*node)(unsafe.Add(nodes, to*nodeSize))
			*(*output)(unsafe.Add(outs, pos*4)) = target.out
			next := uintptr(from.link)
			if target.check == uint16(class) {
				next, pos = to, pos+dir
			}
			l.state, l.pos = next, pos
		}
	}
}

// vector is how many outputs collect takes at once. A trace has that much spare
// capacity.
const vector = 8

// mute clears each output of a trace whose byte of text is in a set, which is laid
// out as wordBytes is.
func mute(trace []output, text []byte, set *[8]uint32) {
	whole := 0
	if text = text[:len(trace)]; kernel.Fast && len(trace) >= vector {
		whole = len(trace) &^ (vector - 1)
		muteFast(trace[:whole], text, set)
	}
	mutePortable(trace[whole:], text[whole:], set)
}

func mutePortable(trace []output, text []byte, set *[8]uint32) {
	for i, c := range text[:len(trace)] {
		trace[i] &^= output(int32(set[c/32]<<(c%32)) >> 31)
	}
}

// collect makes hits of the first n positions of a trace: whole vectors until the
// batch is full, or all of them.
func (h *hits) collect(trace []output) (found, n int) {
	const maxSpan = 1 << 20 // keeps a place plus a length within 31 bits
	if trace = trace[:min(len(trace), maxSpan)]; kernel.Fast {
		return h.collectFast(trace)
	}
	return h.collectPortable(trace)
}

func (h *hits) collectPortable(trace []output) (found, n int) {
	for ; n < len(trace) && found < batch; n += vector {
		part := trace[n:min(len(trace), n+vector)]
		if len(part) == vector && part[0]|part[1]|part[2]|part[3]|part[4]|part[5]|part[6]|part[7] == 0 {
			continue
		}
		for i, o := range part {
			h.outs[found], h.places[found] = o, uint32(n+i)
			found += one(o != 0)
		}
	}
	return found, min(n, len(trace))
}

// entries returns direct outputs as what they are. The two types have one size.
func (h *hits) entries() []entry { return unsafe.Slice((*entry)(&h.outs[0]), len(h.outs)) }

// lookAhead is how many hits early gather asks for their patterns.
const lookAhead = 64

// gather lists the patterns of the hits from i up to end, and the place of each,
// until the batch is full or a chain comes. It copies maxFlat entries whatever
// their number: a loop over them would end in a mispredicted branch at most hits.
// Building or loading the automaton ensures that there are as many.
func (l *listing) gather(entries []entry, h *hits, i, end int) (found, next int) {
	if _ = h.places[i:end][0]; kernel.Fast {
		return l.gatherFast(entries, h, i, end)
	}
	return l.gatherPortable(entries, h, i, end)
}

func (l *listing) gatherPortable(entries []entry, h *hits, i, end int) (found, next int) {
	for ; i < end && uint(found) <= batch; i++ {
		o, p := h.outs[i], h.places[i]
		if o.count() == chained {
			break
		}
		list := [maxFlat]entry(entries[o.index() : o.index()+maxFlat])
		*(*[maxFlat]entry)(l.entries[found:]) = list
		*(*[maxFlat]uint32)(l.ends[found:]) = [maxFlat]uint32{p, p, p, p, p, p, p, p}
		found += o.count()
	}
	return found, i
}

// choose lists the leftmost matches among the first n hits, which are direct and
// at least one: the first hit, then the first from its end on, and so on.
func (l *listing) choose(h *hits, n int, p packing) (found int) {
	if _ = h.places[n-1]; kernel.Fast {
		return l.chooseFast(h, n, p)
	}
	return l.choosePortable(h, n, p)
}

func (l *listing) choosePortable(h *hits, n int, p packing) (found int) {
	var free uint32
	for i, start := range h.places[:n] {
		e := entry(h.outs[i])
		end := start + uint32(p.length(e))
		l.entries[found], l.ends[found] = e, end
		taken := one(start >= free)
		found, free = found+taken, max(free, end&uint32(-taken))
	}
	return found
}

// unpackStep is how many matches unpack makes at once. Its slices have that much
// spare capacity.
const unpackStep = 4

// unpack fills dst with the matches of entries, whose ends count from base.
func (p packing) unpack(dst []dict.Match, entries []entry, ends []uint32, base int) {
	if kernel.Fast {
		p.unpackFast(dst, entries, ends, base)
	} else {
		p.unpackPortable(dst, entries, ends, base)
	}
}

func (p packing) unpackPortable(dst []dict.Match, entries []entry, ends []uint32, base int) {
	entries, ends = entries[:len(dst)], ends[:len(dst)]
	for i := range dst {
		m, end := &dst[i], base+int(ends[i])
		m.Pattern, m.Start, m.End = p.id(entries[i]), max(0, end-p.length(entries[i])), end
	}
}
