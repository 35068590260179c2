package lanes

import (
	"math"
	"unsafe"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
)

// step makes each lane follow an edge or a link, steps times, without a branch
// that depends on the text. A lane that follows a link stays where it is, and
// later overwrites what it traced. steps is at least 1, and the lanes are whole
// groups, up to width.
//
// The accesses are in bounds: the caller leaves each lane at least steps bytes
// of text, trace is as long as text, and building or loading the automaton
// ensures that each link, and each base plus any class, is a node.
func (a *Automaton) step(lanes []lane, steps, dir int, text []byte, trace []Output) {
	if kernel.Fast {
		a.stepFast(lanes, steps, dir, text, trace)
	} else {
		a.stepPortable(lanes, steps, dir, text, trace)
	}
}

func (a *Automaton) stepPortable(lanes []lane, steps, dir int, text []byte, trace []Output) {
	const nodeSize = unsafe.Sizeof(node{})
	nodes, bytes, outputs := unsafe.Pointer(&a.nodes[0]), unsafe.Pointer(&text[0]), unsafe.Pointer(&trace[0])
	classes := &a.class
	for ; steps > 0; steps-- {
		for i := range lanes {
			l := &lanes[i]
			pos, from := l.pos, (*node)(unsafe.Add(nodes, l.state*nodeSize))
			class := uintptr(classes[*(*byte)(unsafe.Add(bytes, pos))])
			to := uintptr(from.base)&uintptr(-int(class)>>31) + class
			out := (*node)(unsafe.Add(nodes, to*nodeSize)).out
			*(*Output)(unsafe.Add(outputs, pos*8)) = out
			next := uintptr(from.link)
			if out.check() == uint16(class) {
				next, pos = to, pos+dir
			}
			l.state, l.pos = next, pos
		}
	}
}

// lookAhead is how many positions early gather asks for the patterns of an
// output. A trace has that much spare capacity.
const lookAhead = 64

// gather lists the patterns of a trace, and the position of each, until the
// batch is full or a chain comes. It copies maxFlat entries whatever their
// number: a loop over them would end in a mispredicted branch at most positions.
// Building or loading the automaton ensures that there are as many.
func (r *Reporter) gather(a *Automaton, trace []Output) (found, n int) {
	if trace = trace[:min(len(trace), math.MaxUint16)]; kernel.Fast {
		return r.gatherFast(a, trace)
	}
	return r.gatherPortable(a, trace)
}

func (r *Reporter) gatherPortable(a *Automaton, trace []Output) (found, n int) {
	entries := a.entries
	for i, o := range trace {
		if o.count() == chained || uint(found) > batch {
			return found, i
		}
		from, end := int(o.index()), uint16(i)
		list := [maxFlat]entry(entries[from : from+maxFlat])
		*(*[maxFlat]entry)(r.entries[found:]) = list
		*(*[maxFlat]uint16)(r.ends[found:]) = [maxFlat]uint16{end, end, end, end, end, end, end, end}
		found += int(o.count())
	}
	return found, len(trace)
}

// unpack turns what gather has listed into matches. Its positions count from base.
func (r *Reporter) unpack(dst []dict.Match, p packing, base int) {
	if kernel.Fast {
		r.unpackFast(dst, p, base)
	} else {
		r.unpackPortable(dst, 0, p, base)
	}
}

// unpackPortable fills in dst[from:].
func (r *Reporter) unpackPortable(dst []dict.Match, from int, p packing, base int) {
	entries, ends, dst := r.entries[from:len(dst)], r.ends[from:len(dst)], dst[from:]
	for i := range dst {
		m, end := &dst[i], base+int(ends[i])
		m.Pattern, m.Start, m.End = int(p.id(entries[i])), max(0, end-p.length(entries[i])), end
	}
}
