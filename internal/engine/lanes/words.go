package lanes

import (
	"unicode/utf8"

	"github.com/strand/strand/internal/text/word"
)

// All patterns of an output have one end in common: the end forward, and the start
// backward. That end is put to the word test once for all of them.

// neighbour returns the offset from a position of the trace to the byte beyond
// that end.
func (c Config) neighbour() int { return 1 - 2*one(c.backward()) }

// wordBytes has the ASCII word characters, each as bit 31 - c%32 of element c/32.
var wordBytes = func() (set [8]uint32) {
	for c := range byte(utf8.RuneSelf) {
		set[c/32] |= uint32(one(word.IsASCII(c))) << (31 - c%32)
	}
	return set
}()

// muteInsideWords clears most outputs of the trace that an ASCII word goes on from,
// so that they do not become hits.
func (w *Walker) muteInsideWords() {
	at := w.pos + w.a.neighbour()
	skip := one(at < 0)
	if n := min(len(w.trace), len(w.text)-at) - skip; n >= vector {
		mute(w.trace[skip:][:n&^(vector-1)], w.text[at+skip:], &wordBytes)
	}
}

// keepBoundaries drops the hits that a word goes on from.
func (w *Walker) keepBoundaries() {
	h, backward := &w.hits, w.a.backward()
	for i, n := 0, 0; ; i++ {
		if i, n = h.keepASCIIBoundaries(i, n, w.n, w.text, w.base-one(backward)); i == w.n {
			w.n = n
			return
		}
		h.outs[n], h.places[n] = h.outs[i], h.places[i]
		if at := w.base + int(h.places[i]); backward {
			n += one(!word.Before(w.text, at))
		} else {
			n += one(!word.After(w.text, at))
		}
	}
}

// keepASCIIBoundaries moves the hits from i up to end down to n, but for those
// that have a word character at their place plus offset. It stops at one that has
// no ASCII there. Without a call, the loop keeps its variables in registers.
func (h *hits) keepASCIIBoundaries(i, n, end int, text []byte, offset int) (_, _ int) {
	for ; i < end; i++ {
		place := h.places[i]
		at := offset + int(place)
		if uint(at) >= uint(len(text)) || text[at] >= utf8.RuneSelf {
			break
		}
		h.outs[n], h.places[n] = h.outs[i], place
		n += one(!word.IsASCII(text[at]))
	}
	return i, n
}
