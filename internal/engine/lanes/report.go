package lanes

import (
	"slices"
	"unicode/utf8"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/text/word"
)

// batch is about how many matches are reported at once. With their working
// arrays they fill 16 KB, and stay in the first cache.
const batch = 512

// Reporter turns traces into matches. The zero value is ready.
type Reporter struct {
	entries [batch + maxFlat]entry
	ends    [batch + maxFlat]uint16
}

// Overlapping appends to dst the matches of the first n positions of a forward
// trace, which starts at offset pos of the text. n is at least 1.
func (r *Reporter) Overlapping(dst []dict.Match, a *Automaton, trace []Output, pos int) (_ []dict.Match, n int) {
	if o := trace[0]; o.count() == chained {
		for o.count() != 0 {
			var first []entry
			first, o = a.split(o)
			for _, e := range first {
				dst = append(dst, a.ending(a.id(e), pos+1))
			}
		}
		return dst, 1
	}
	found, n := r.gather(a, trace)
	old := len(dst)
	dst = slices.Grow(dst, found)[:old+found]
	r.unpack(dst[old:], a.packing, pos+1)
	return dst, n
}

// Covering is Overlapping for a caller that needs only the text that matches
// cover. Where many patterns end, it appends only the longest that is a match.
func (r *Reporter) Covering(dst []dict.Match, a *Automaton, trace []Output, text []byte, pos int) (_ []dict.Match, n int) {
	if trace[0].count() != chained {
		return r.Overlapping(dst, a, trace, pos)
	}
	for ; n < min(len(trace), batch) && trace[n].count() == chained; n++ {
		end := pos + n + 1
		if a.Words && word.After(text, end) {
			continue
		}
		passes := func(length int) bool { return !a.Words || !word.Before(text, max(0, end-length)) }
		if id := a.longest(trace[n], passes); id != none {
			dst = append(dst, a.ending(id, end))
		}
	}
	return dst, n
}

// ending returns the match of a pattern that ends at end. Here and elsewhere,
// matches are kept within the text even if a saved automaton was forged.
func (a *Automaton) ending(id uint32, end int) dict.Match {
	return dict.Match{Pattern: int(id), Start: max(0, end-a.set.PatternLen(int(id))), End: end}
}

// Leftmost appends to dst the leftmost matches that start in the first n
// positions of a backward trace, which starts at offset pos of text. n is at
// least 1, and takes in the last match even if that ends after the trace.
func (a *Automaton) Leftmost(dst []dict.Match, trace []Output, text []byte, pos int, longest bool) (_ []dict.Match, n int) {
	for full := len(dst) + batch; n < len(trace) && len(dst) < full; {
		o, start := trace[n], pos+n
		if o.count() == 0 || a.Words && word.Before(text, start) {
			n++
			continue
		}
		passes := func(length int) bool { return !a.Words || !word.After(text, min(len(text), start+length)) }
		var id uint32
		if longest {
			id = a.longest(o, passes)
		} else {
			id = a.lowest(o, passes)
		}
		if id == none {
			n++
			continue
		}
		length := min(a.set.PatternLen(int(id)), len(text)-start)
		dst = append(dst, dict.Match{Pattern: int(id), Start: start, End: start + length})
		n += length
	}
	return dst, n
}

// longest returns the first pattern of o whose length passes, or none.
func (a *Automaton) longest(o Output, passes func(length int) bool) uint32 {
	for o.count() == chained {
		c := &a.chains[o.index()]
		if id := a.id(a.entries[c.from]); passes(a.set.PatternLen(int(id))) {
			return id
		}
		o = c.next
	}
	for _, e := range a.entries[o.index():][:o.count()] {
		if passes(a.length(e)) {
			return a.id(e)
		}
	}
	return none
}

// lowest returns the lowest index in o whose length passes, or none. It takes
// constant time: of a chain it tests only what chain.first does not cover.
func (a *Automaton) lowest(o Output, passes func(length int) bool) uint32 {
	best, covered := uint32(none), 0
	if o.count() == chained {
		head := &a.chains[o.index()]
		best, covered = head.first, a.set.PatternLen(int(a.id(a.entries[head.from])))-utf8.UTFMax
	}
	for o.count() == chained {
		c := &a.chains[o.index()]
		id := a.id(a.entries[c.from])
		length := a.set.PatternLen(int(id))
		if length <= covered {
			return best
		}
		if id < best && passes(length) {
			best = id
		}
		o = c.next
	}
	for _, e := range a.entries[o.index():][:o.count()] {
		if a.id(e) < best && passes(a.length(e)) {
			best = a.id(e)
		}
	}
	return best
}
