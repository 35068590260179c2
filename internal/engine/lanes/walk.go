package lanes

import (
	"slices"

	"github.com/strand/strand/internal/engine/dict"
)

// width is the most lanes: a round of them takes about as long as a read from
// main memory. They step in groups.
const width, group = 64, 8

// A window of minWindow bytes pays for setting up minLanes, and each further
// laneBytes for one more.
const minWindow, minLanes, laneBytes = 128, 8, 64

// Lanes go in step while minWalking of them have minSteps to go.
const minWalking, minSteps = 4, 3

// A lane is a walk in progress, with the next byte to read at pos.
type lane struct {
	pos   int
	state uintptr
}

// Walker is the working memory of one search. The zero value is ready.
type Walker struct {
	trace   []Output
	touched byte // keeps the compiler from dropping touch
}

// Walk returns the output at each position of a window, which must be ByStart
// just if the automaton is backward. It is valid until the next Walk.
func (w *Walker) Walk(a *Automaton, text []byte, window dict.Window) []Output {
	from, to := window.Span(len(text), a.set.MaxLen)
	text = text[from:to]
	lo, hi := window.Lo-from, window.Hi-from
	w.trace = slices.Grow(w.trace[:0], len(text)+lookAhead)[:len(text)]

	// Each lane has a share of the window, and starts early enough to enter
	// it in the right state. What it writes on the way lands in the share of
	// its neighbour, which is why all lanes finish that part first.
	n := min(width, minLanes+(hi-lo)/laneBytes/group*group)
	share := (hi - lo) / n
	var lanes [width]lane
	var entries, ends [width]int
	dir, entry, end := 1, lo, hi
	if a.Backward {
		dir, entry, end = -1, hi-1, lo-1
	}
	parallel := hi-lo >= minWindow
	w.touched = touch(text)
	for i := 0; i < n && parallel; i++ {
		entries[i], ends[i] = entry+dir*i*share, entry+dir*(i+1)*share
		lead := a.leadIn(text, entries[i], dir, 2*share)
		lanes[i].pos, parallel = entries[i]-dir*lead, lead < 2*share
	}
	if parallel {
		ends[n-1] = end
		a.advance(lanes[:n], &entries, dir, text, w.trace)
		a.advance(lanes[:n], &ends, dir, text, w.trace)
	} else {
		a.finish(&lane{pos: entry - dir*a.leadIn(text, entry, dir, len(text))}, end, dir, text, w.trace)
	}
	return w.trace[lo:hi]
}

// touch reads a byte of each cache line, in an order that the CPU foresees.
// The lanes would wait for each of them.
func touch(text []byte) (sum byte) {
	for i := 0; i < len(text); i += 64 {
		sum += text[i]
	}
	return sum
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

// advance takes each lane to its end: in step while enough of them have far to
// go, and then one by one. A group is filled up with copies of one lane, whose
// steps change nothing and miss no cache.
func (a *Automaton) advance(lanes []lane, ends *[width]int, dir int, text []byte, trace []Output) {
	var walking [width]lane
	var owners [width]uint8 // of the first n of those
	for i := range lanes {
		walking[i], owners[i] = lanes[i], uint8(i)
	}
	for n := len(lanes); n > 0; {
		steps, few := len(text), n < minWalking
		for i := 0; i < n; {
			owner := owners[i]
			if left := (ends[owner] - walking[i].pos) * dir; left >= minSteps && !few {
				steps = min(steps, left)
				i++
				continue
			}
			lanes[owner] = walking[i]
			a.finish(&lanes[owner], ends[owner], dir, text, trace)
			n--
			walking[i], owners[i] = walking[n], owners[n]
		}
		if n >= minWalking {
			groups := walking[:(n+group-1)/group*group]
			for i := n; i < len(groups); i++ {
				walking[i] = walking[0]
			}
			a.step(groups, steps, dir, text, trace)
		}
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
