package lanes

import (
	"slices"
	"unicode/utf8"
)

// A counter puts off counting the patterns of chains. The visits to each chain
// are counted, and passed down the chains once at the end.
type counter struct {
	visits  []int64 // by chain; all zero unless pending
	pending *outputs
}

// Count returns the number of overlapping matches at the places of the window that
// Next has not finished, in time that does not depend on that number. If counts is
// not nil, they are added to it by pattern, though in part only by Flush.
func (w *Walker) Count(counts []int64) (total int64) {
	for w.refill() {
		switch a := w.a; {
		case a.direct:
			total += a.tally(counts, w.hits.entries()[w.next:w.n], 1)
			w.next = w.n
		case w.hits.outs[w.next].count() == chained:
			total += w.countChain(counts)
		default:
			total += a.tally(counts, w.listed.entries[:w.listFlat()], 1)
		}
	}
	return total
}

// tally adds times to the count of each of entries, and returns their number.
func (p packing) tally(counts []int64, entries []entry, times int64) int64 {
	if counts != nil {
		for _, e := range entries {
			counts[p.id(e)] += times
		}
	}
	return int64(len(entries))
}

// countChain counts the matches of the next hit.
func (w *Walker) countChain(counts []int64) (total int64) {
	a, o, end := w.a, w.hits.outs[w.next], w.base+int(w.hits.places[w.next])
	w.next++
	// Only the groups that start in the first character can fail the word test.
	// A visit to a chain's tail takes back what the visit to its head would add.
	for longest := int(a.chains[o.index()].length); a.Words && o != 0; {
		group, length, rest := a.split(o)
		if longest-length >= utf8.UTFMax {
			break
		}
		if w.startsWell(end, length) {
			total += int64(len(group))
			w.visit(counts, o, 1)
			w.visit(counts, rest, -1)
		}
		o = rest
	}
	w.visit(counts, o, 1)
	return total + int64(a.total(o))
}

// visit adds times to the count of each pattern of o, now or at Flush.
func (w *Walker) visit(counts []int64, o output, times int64) {
	if counts == nil {
		return
	}
	if w.pending == nil {
		w.pending = &w.a.outputs
		w.visits = slices.Grow(w.visits[:0], len(w.a.chains))[:len(w.a.chains)]
	}
	w.add(counts, o, times)
}

func (c *counter) add(counts []int64, o output, times int64) {
	if o.count() == chained {
		c.visits[o.index()] += times
	} else {
		c.pending.tally(counts, c.pending.list(o), times)
	}
}

// Flush completes counts. Chains lead to earlier ones, so one sweep will do.
func (c *counter) Flush(counts []int64) {
	if c.pending == nil {
		return
	}
	for i := len(c.visits) - 1; i >= 0; i-- {
		if visits := c.visits[i]; visits != 0 {
			group, _, rest := c.pending.split(newOutput(i, chained))
			c.pending.tally(counts, group, visits)
			c.add(counts, rest, visits)
			c.visits[i] = 0
		}
	}
	c.pending = nil
}
