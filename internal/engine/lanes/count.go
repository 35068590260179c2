package lanes

import "slices"

// Total returns the number of matches in a trace.
func (a *Automaton) Total(trace []Output) (total int64) {
	for _, o := range trace {
		total += int64(a.total(o))
	}
	return total
}

// Counter counts matches by pattern in time that does not depend on their
// number. Chains are not followed at each visit: the visits are counted, and
// passed down the chains once at the end. The zero value is ready.
type Counter struct {
	visits  []int64 // by chain; all zero unless pending
	pending *Automaton
}

// Add counts the matches of a trace into counts, in part only at Flush.
func (c *Counter) Add(counts []int64, a *Automaton, trace []Output, r *Reporter) {
	for len(trace) > 0 {
		if o := trace[0]; o.count() == chained {
			if c.pending == nil {
				c.visits, c.pending = slices.Grow(c.visits[:0], len(a.chains))[:len(a.chains)], a
			}
			c.visits[o.index()]++
			trace = trace[1:]
			continue
		}
		found, n := r.gather(a, trace)
		for _, e := range r.entries[:found] {
			counts[a.id(e)]++
		}
		trace = trace[n:]
	}
}

// Flush completes counts. Chains lead to earlier ones, so one sweep will do.
func (c *Counter) Flush(counts []int64) {
	a := c.pending
	if a == nil {
		return
	}
	for i, visits := range slices.Backward(c.visits) {
		if visits == 0 {
			continue
		}
		first, rest := a.split(newOutput(i, chained))
		for _, e := range first {
			counts[a.id(e)] += visits
		}
		if rest.count() == chained {
			c.visits[rest.index()] += visits
			continue
		}
		first, _ = a.split(rest)
		for _, e := range first {
			counts[a.id(e)] += visits
		}
	}
	clear(c.visits)
	c.pending = nil
}
