package lanes

import (
	"slices"
	"unsafe"

	"github.com/strand/strand/internal/dict"
)

// width is the number of lanes: about as many loads as a core keeps in flight.
const width = 16

// minLane is the length below which setting lanes up costs more than it gains.
const minLane = 16

// A lane is a walk in progress, with the next byte to read at pos.
type lane struct {
	pos   int
	state uintptr
}

// Walker is the working memory of one search. The zero value is ready.
type Walker struct {
	trace []Output
}

// Walk returns the output at each position of a window, which must be ByStart
// just if the automaton is backward. It is valid until the next Walk.
func (w *Walker) Walk(a *Automaton, text []byte, window dict.Window) []Output {
	from, to := window.Span(len(text), a.set.MaxLen)
	text = text[from:to]
	lo, hi := window.Lo-from, window.Hi-from
	w.trace = slices.Grow(w.trace[:0], len(text))[:len(text)]

	// Each lane has a share of the window, and starts early enough to enter
	// it in the right state. What it writes on the way lands in the share of
	// its neighbour, which is why all lanes finish that part first.
	share := (hi - lo) / width
	var lanes [width]lane
	var entries, ends [width]int
	dir, entry, end := 1, lo, hi
	if a.Backward {
		dir, entry, end = -1, hi-1, lo-1
	}
	parallel := share >= minLane
	for i := 0; i < width && parallel; i++ {
		entries[i], ends[i] = entry+dir*i*share, entry+dir*(i+1)*share
		lead := a.leadIn(text, entries[i], dir, 2*share)
		lanes[i].pos, parallel = entries[i]-dir*lead, lead < 2*share
	}
	if parallel {
		ends[width-1] = end
		a.advance(&lanes, &entries, dir, text, w.trace)
		a.advance(&lanes, &ends, dir, text, w.trace)
	} else {
		a.finish(&lane{pos: entry - dir*a.leadIn(text, entry, dir, len(text))}, end, dir, text, w.trace)
	}
	return w.trace[lo:hi]
}

// leadIn returns how many bytes before pos a walk must start, or limit if more.
// A byte that is in no pattern makes it forget all that came before.
func (a *Automaton) leadIn(text []byte, pos, dir, limit int) (n int) {
	limit = min(limit, a.set.MaxLen-1)
	for pos -= dir; n < limit && uint(pos) < uint(len(text)) && a.class[text[pos]] != 0; pos -= dir {
		n++
	}
	return n
}

// advance takes each lane to its end: all in step for as long as none can
// arrive, and then one by one.
func (a *Automaton) advance(lanes *[width]lane, ends *[width]int, dir int, text []byte, trace []Output) {
	for {
		steps := len(text)
		for i := range lanes {
			steps = min(steps, (ends[i]-lanes[i].pos)*dir)
		}
		if steps < 4 {
			break
		}
		a.step(lanes, steps, dir, text, trace)
	}
	for i := range lanes {
		a.finish(&lanes[i], ends[i], dir, text, trace)
	}
}

// finish is the textbook walk of one lane.
func (a *Automaton) finish(l *lane, end, dir int, text []byte, trace []Output) {
	nodes, state := a.nodes, uint32(l.state)
	for pos := l.pos; pos != end; pos += dir {
		class := a.class[text[pos]]
		if class == 0 {
			state = 0
		}
		for nodes[nodes[state].base+uint32(class)].out.check() != class {
			state = nodes[state].link
		}
		state = nodes[state].base + uint32(class)
		trace[pos] = nodes[state].out
	}
	*l = lane{end, uintptr(state)}
}

// step makes each lane follow an edge or a link, steps times, without a branch
// that depends on the text. A lane that follows a link stays where it is, and
// later overwrites what it traced.
//
// The accesses are in bounds: the caller leaves each lane at least steps bytes
// of text, trace is as long as text, and building or loading the automaton
// ensures that each link, and each base plus any class, is a node.
func (a *Automaton) step(lanes *[width]lane, steps, dir int, text []byte, trace []Output) {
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
