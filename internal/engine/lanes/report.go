package lanes

import (
	"slices"
	"unicode/utf8"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/text/word"
)

// Next returns the next matches of the window, in the memory of dst, or none if
// it has no more. Batches start small and are bounded, so a caller that stops
// early does not pay for the thousands of patterns that may end at one place.
//
// Matches are kept within the text even if a saved automaton was forged.
func (w *Walker) Next(dst []dict.Match) []dict.Match {
	w.room = min(2*w.room+1, batch/2)
	for dst = dst[:0]; len(dst) < w.room && w.refill(); {
		switch a := w.a; {
		case a.backward() && a.direct:
			dst = w.leftmost(dst)
		case a.backward():
			dst = w.leftmostTested(dst)
		case a.direct:
			dst = w.appendMatches(dst, w.hits.entries(), w.hits.places[:w.n])
			w.next = w.n
		case w.hits.outs[w.next].count() == chained:
			dst = w.followChain(dst)
		default:
			dst = w.appendMatches(dst, w.listed.entries[:], w.listed.ends[:w.listFlat()])
		}
	}
	return dst
}

// appendMatches appends a match for each of ends, which count from w.base.
func (w *Walker) appendMatches(dst []dict.Match, entries []entry, ends []uint32) []dict.Match {
	old := len(dst)
	dst = slices.Grow(dst, len(ends)+unpackStep)[:old+len(ends)]
	w.a.unpack(dst[old:], entries, ends, w.base)
	return dst
}

// listFlat lists the matches of the next hits, up to a chain, and returns their number.
func (w *Walker) listFlat() (found int) {
	l := &w.listed
	if found, w.next = l.gather(w.a.entries, &w.hits, w.next, w.n); !w.a.Words {
		return found
	}
	n, text, base, p := 0, w.text, w.base, w.a.packing
	for i, e := range l.entries[:found] {
		l.entries[n], l.ends[n] = e, l.ends[i]
		if before := base + int(l.ends[i]) - p.length(e) - 1; before >= 0 && text[before] < utf8.RuneSelf {
			n += one(!word.IsASCII(text[before])) // the usual case, and not worth a call
		} else {
			n += one(!word.Before(text, max(0, before+1)))
		}
	}
	return n
}

// startsWell reports whether the start of an occurrence passes the word test.
func (w *Walker) startsWell(end, length int) bool {
	return !w.a.Words || !word.Before(w.text, max(0, end-length))
}

// followChain appends the matches of the next hit, or as many as there is room for.
func (w *Walker) followChain(dst []dict.Match) []dict.Match {
	if w.rest == 0 {
		w.rest = w.hits.outs[w.next]
	}
	for end := w.base + int(w.hits.places[w.next]); w.rest != 0; {
		group, length, rest := w.a.split(w.rest)
		if w.startsWell(end, length) {
			for ; w.given < len(group); w.given++ {
				if len(dst) >= w.room {
					return dst
				}
				dst = append(dst, dict.Match{Pattern: w.a.id(group[w.given]), Start: max(0, end-length), End: end})
			}
		}
		w.rest, w.given = rest, 0
	}
	w.next++
	return dst
}

// Cover is Next for a caller that needs only the text that overlapping matches
// cover. Of those that end at one place, it gives only the longest.
func (w *Walker) Cover(dst []dict.Match) []dict.Match {
	for dst = dst[:0]; len(dst) == 0 && w.refill(); {
		if w.a.direct {
			return w.Next(dst)
		}
		for ; w.next < w.n; w.next++ {
			end := w.base + int(w.hits.places[w.next])
			for o := w.hits.outs[w.next]; o != 0; {
				group, length, rest := w.a.split(o)
				if o = rest; w.startsWell(end, length) {
					dst = append(dst, dict.Match{Pattern: w.a.id(group[0]), Start: max(0, end-length), End: end})
					break
				}
			}
		}
	}
	return dst
}

// leftmost appends the matches among direct hits.
func (w *Walker) leftmost(dst []dict.Match) []dict.Match {
	found := w.listed.choose(&w.hits, w.n, w.a.packing) // refill has skipped to w.free
	dst, w.next = w.appendMatches(dst, w.listed.entries[:], w.listed.ends[:found]), w.n
	last := &dst[len(dst)-1]
	last.End = min(last.End, len(w.text))
	w.free = last.End
	return dst
}

// leftmostTested appends the matches among hits that have lists to choose from.
func (w *Walker) leftmostTested(dst []dict.Match) []dict.Match {
	a, l := w.a, &w.listed
	var found int
	found, w.next = l.gather(a.entries, &w.hits, w.next, w.n)
	n, free, text := len(dst), w.free, w.text
	dst = slices.Grow(dst, found)[:n+found]
	for i, e := range l.entries[:found] {
		start := w.base + int(l.ends[i])
		end := start + min(a.fullLength(e), len(text)-start)
		taken := one(start >= free)
		if a.Words && end < len(text) && text[end] < utf8.RuneSelf {
			taken &= one(!word.IsASCII(text[end]))
		} else if a.Words {
			taken &= one(!word.After(text, end))
		}
		dst[n] = dict.Match{Pattern: a.id(e), Start: start, End: end}
		n, free = n+taken, max(free, end&-taken)
	}
	dst, w.free = dst[:n], free
	return dst
}

// Starts is Next for a leftmost mode whose caller chooses among the starts. It gives
// the winner at each, and after that perhaps a few others.
func (w *Walker) Starts(dst []dict.Match) []dict.Match {
	a, l := w.a, &w.listed
	for dst = dst[:0]; len(dst) == 0 && w.refill(); {
		entries, starts := w.hits.entries()[w.next:w.n], w.hits.places[w.next:]
		if a.direct {
			w.next = w.n
		} else {
			var found int
			found, w.next = l.gather(a.entries, &w.hits, w.next, w.n)
			entries, starts = l.entries[:found], l.ends[:]
		}
		for i, e := range entries {
			start := w.base + int(starts[i])
			if end := start + min(a.fullLength(e), len(w.text)-start); !a.Words || !word.After(w.text, end) {
				dst = append(dst, dict.Match{Pattern: a.id(e), Start: start, End: end})
			}
		}
	}
	return dst
}

// fullLength returns the length of an entry's pattern, even if the entry has no room for it.
func (a *Automaton) fullLength(e entry) int {
	if length := a.length(e); length < a.maxLength() {
		return length
	}
	return a.set.PatternLen(a.id(e))
}
