package lanes

import (
	"unicode/utf8"

	"github.com/strand/strand/internal/engine/kernel"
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

// muteInsideWords clears the outputs of the trace that an ASCII word goes on from,
// so that they do not become hits.
func (w *Walker) muteInsideWords() {
	at := w.pos + w.a.neighbour()
	skip := one(at < 0)
	trace := w.trace[skip:min(len(w.trace), len(w.text)-at)]
	mute(trace, w.text[at+skip:], &wordBytes)
}

// keepBoundaries drops the hits that any other word goes on from.
func (w *Walker) keepBoundaries() {
	h, backward := &w.hits, w.a.backward()
	if w.n == 0 || kernel.IsASCII(w.text[max(0, w.base-1):min(len(w.text), w.pos+1)]) {
		return
	}
	for i, n := 0, 0; ; i++ {
		if i, n = h.keepNarrowBoundaries(i, n, w.n, w.text, w.base, one(backward)); i == w.n {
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

// keepNarrowBoundaries moves the hits from i up to end down to n, but for those that
// have a word character of two bytes next to them: before them if back is 1. It
// stops at one that has neither such a pair nor ASCII there. Without a call, the
// loop keeps its variables in registers.
func (h *hits) keepNarrowBoundaries(i, n, end int, text []byte, base, back int) (_, _ int) {
	for base -= 2 * back; i < end; i++ {
		place := h.places[i]
		at := base + int(place)
		if at < 0 || at+1 >= len(text) {
			break
		}
		lead, last := text[at], text[at+1]
		pair := one(word.IsPair(lead, last))
		if pair|one(text[at+back] < utf8.RuneSelf) == 0 {
			break
		}
		h.outs[n], h.places[n] = h.outs[i], place
		n += 1 - pair&one(word.IsWordPair(lead, last))
	}
	return i, n
}
