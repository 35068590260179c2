package lanes

import (
	"slices"

	"github.com/strand/strand/internal/engine/dict"
)

// Walker is the working memory of one search. The zero value is ready.
type Walker struct {
	a    *Automaton
	text []byte
	// trace is what is left to collect of the window, from offset pos of text on.
	trace []output
	pos   int

	// The hits from next up to n are left to report. Their places count from base.
	hits    hits
	next, n int
	base    int

	room  int    // Next stops once it has this many matches
	rest  output // what is left of the next hit's chain, if that is begun
	given int    // the patterns of its first group that are reported
	free  int    // leftmost matches start at this offset or later

	counter
	race    race
	listed  listing
	buffer  []output
	touched byte // keeps the compiler from dropping touch
}

// batch is about how many hits or matches pass through a stage at once. With
// their working arrays they fill 20 KB, and stay in the first cache.
const batch = 512

// hits are outputs that are not empty, and their places in the text.
type hits struct {
	outs   [batch + vector + lookAhead]output
	places [batch + vector]uint32
}

// A listing is patterns, and the places at which they end.
type listing struct {
	entries [batch + 2*maxFlat]entry
	ends    [batch + 2*maxFlat]uint32
}

// Walk begins on a window of text, which must be ByStart just if the automaton is
// for a leftmost mode. Next, Cover or Count then give its matches.
func (w *Walker) Walk(a *Automaton, text []byte, window dict.Window) {
	dir, entry := 1, window.Lo
	if a.backward() {
		dir, entry = -1, window.Hi-1
	}
	lead := a.leadIn(text, entry, dir)
	from, to := window.Lo-lead*one(dir > 0), window.Hi+lead*one(dir < 0)
	trace := w.walk(a, text[from:to], dir)
	w.a, w.text, w.trace, w.pos, w.free = a, text, trace[window.Lo-from:window.Hi-from], window.Lo, window.Lo
	w.next, w.n, w.rest, w.given = 0, 0, 0, 0
	if a.Words {
		w.muteInsideWords()
	}
}

// walk returns the trace of all of a text.
func (w *Walker) walk(a *Automaton, text []byte, dir int) []output {
	size := len(text)
	first := (size - 1) * one(dir < 0)
	if len(a.table) > 0 {
		w.buffer, w.touched = slices.Grow(w.buffer[:0], size+vector)[:size], touch(text)
		a.walkTable(text, w.buffer, first, size, dir)
		return w.buffer
	}
	_, _, overrun := divide(size)
	at, r := overrun*one(dir < 0), &w.race
	w.buffer = slices.Grow(w.buffer[:0], size+overrun+vector)[:size+overrun]
	r.a, r.text, r.trace, r.dir = a, slices.Grow(r.text[:0], size+overrun)[:size+overrun], w.buffer, dir
	copy(r.text[at:], text)
	r.run(at+first, size)
	r.a = nil
	return w.buffer[at : at+size]
}

// Reset drops what is left of the window, and makes w ready for another search.
func (w *Walker) Reset() { w.a, w.text, w.trace, w.next, w.n, w.room = nil, nil, nil, 0, 0, 0 }

// Pending reports whether the window may hold more matches.
func (w *Walker) Pending() bool { return w.next < w.n || len(w.trace) > 0 }

// touch reads a byte of each cache line, in an order that the CPU foresees.
// The lanes would wait for each of them.
func touch(text []byte) (sum byte) {
	for i := 0; i < len(text); i += 64 {
		sum += text[i]
	}
	return sum
}

// leadIn returns how many bytes before pos a walk must start.
// A byte that is in no pattern makes it forget all that came before.
func (a *Automaton) leadIn(text []byte, pos, dir int) (n int) {
	for pos -= dir; n < a.set.MaxLen-1 && uint(pos) < uint(len(text)) && a.class[text[pos]] != 0; pos -= dir {
		n++
	}
	return n
}

// refill collects more hits if none is left, and reports whether there are any.
// Their places are the ends of forward matches, and the starts of backward ones.
func (w *Walker) refill() bool {
	for w.next == w.n {
		skip := max(0, w.free-w.pos)
		if skip >= len(w.trace) {
			w.trace = nil
			return false
		}
		found, n := w.hits.collect(w.trace[skip:])
		w.next, w.n, w.base = 0, found, w.pos+skip
		w.trace, w.pos = w.trace[skip+n:], w.pos+skip+n
		if !w.a.backward() {
			w.base++
		}
		if w.a.Words {
			w.keepBoundaries()
		}
	}
	return true
}

// one returns 1 for true and 0 for false, without a branch.
func one(b bool) int {
	if b {
		return 1
	}
	return 0
}
