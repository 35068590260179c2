package lanes

import (
	"slices"
	"unicode/utf8"

	"github.com/strand/strand/internal/dict"
	"github.com/strand/strand/internal/word"
)

// batch is about how many matches are reported at once. With their working
// arrays they fill 16 KB, and stay in the first cache.
const batch = 512

// Reporter turns traces into matches. The zero value is ready.
type Reporter struct {
	ids, ends [batch + maxFlat]uint32
}

// Overlapping appends to dst the matches of the first n positions of a forward
// trace, which starts at offset pos of the text. n is at least 1.
func (r *Reporter) Overlapping(dst []dict.Match, a *Automaton, trace []Output, pos int) (_ []dict.Match, n int) {
	if o := trace[0]; o.count() == chained {
		for o.count() != 0 {
			var ids []uint32
			ids, o = a.split(o)
			for _, id := range ids {
				dst = append(dst, a.ending(id, pos+1))
			}
		}
		return dst, 1
	}
	found, n := r.gather(a, trace)
	old := len(dst)
	dst = slices.Grow(dst, found)[:old+found]
	added, ends, offsets := dst[old:], r.ends[:found], a.set.Offsets
	for i, id := range r.ids[:len(added)] {
		end := pos + 1 + int(ends[i])
		added[i] = dict.Match{Pattern: int(id), Start: max(0, end-int(offsets[id+1]-offsets[id])), End: end}
	}
	return dst, n
}

// ending returns the match of a pattern that ends at end. Here and elsewhere,
// matches are kept within the text even if a saved automaton was forged.
func (a *Automaton) ending(id uint32, end int) dict.Match {
	return dict.Match{Pattern: int(id), Start: max(0, end-a.set.PatternLen(int(id))), End: end}
}

// gather lists the patterns of a trace, and the position of each, until the
// batch is full or a chain comes. It copies maxFlat ids whatever their number:
// a loop over them would end in a mispredicted branch at most positions.
func (r *Reporter) gather(a *Automaton, trace []Output) (found, n int) {
	ids := a.ids
	for i, o := range trace {
		if o.count() == chained || uint(found) > batch {
			return found, i
		}
		from, end := int(o.index()), uint32(i)
		list := [maxFlat]uint32(ids[from : from+maxFlat])
		*(*[maxFlat]uint32)(r.ids[found:]) = list
		e := (*[maxFlat]uint32)(r.ends[found:])
		e[0], e[1], e[2], e[3], e[4], e[5], e[6], e[7] = end, end, end, end, end, end, end, end
		found += int(o.count())
	}
	return found, len(trace)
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
		if id := a.ids[c.from]; passes(a.set.PatternLen(int(id))) {
			return id
		}
		o = c.next
	}
	for _, id := range a.ids[o.index():][:o.count()] {
		if passes(a.set.PatternLen(int(id))) {
			return id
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
		best, covered = head.first, a.set.PatternLen(int(a.ids[head.from]))-utf8.UTFMax
	}
	for o.count() == chained {
		c := &a.chains[o.index()]
		id := a.ids[c.from]
		length := a.set.PatternLen(int(id))
		if length <= covered {
			return best
		}
		if id < best && passes(length) {
			best = id
		}
		o = c.next
	}
	for _, id := range a.ids[o.index():][:o.count()] {
		if id < best && passes(a.set.PatternLen(int(id))) {
			best = id
		}
	}
	return best
}
