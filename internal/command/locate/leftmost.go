package locate

import (
	"bytes"
	"slices"

	"github.com/strand/strand"
	"github.com/strand/strand/approx"
)

// A leftmostPass selects matches that do not overlap. Each chunk finds the best
// match at each start for which it sees all matches, and in its turn takes
// those that start after the last one taken.
type leftmostPass struct {
	*pass
	next int64 // the end of the last match taken
}

func (p *leftmostPass) search(c *chunk) error {
	best := p.bestByStart(c)
	take := func() error {
		for _, m := range best {
			if c.offset+int64(m.Start) >= p.next {
				p.next = c.offset + int64(m.End)
				if err := p.report(c, m); err != nil {
					return err
				}
			}
		}
		return nil
	}
	if cap(best) <= maxHeld {
		p.then(c, take)
		return nil
	}
	if err := c.Flush(); err != nil {
		return err
	}
	return take()
}

// settled returns an offset such that every match that starts before it ends in c.
func (p *leftmostPass) settled(c *chunk) int {
	if c.last {
		return c.to
	}
	// A line end settles all before it, so a pipe's matches are not held back.
	at := max(0, c.to-p.finder.MaxMatchLen())
	return at + bytes.LastIndexByte(c.text[at:min(c.to+1, len(c.text))], '\n') + 1
}

// bestByStart returns, in order, the match that the mode prefers at each start that c settles.
func (p *leftmostPass) bestByStart(c *chunk) (best []approx.Match) {
	from, to := c.from-p.finder.MaxMatchLen(), p.settled(c)
	longest := p.query.Mode == strand.LeftmostLongest
	var places []int32 // by start: 1 + the index in best
	for m := range p.matches(c) {
		if m.Start < from || m.Start >= to {
			continue
		}
		if places == nil {
			places = make([]int32, to)
		}
		if places[m.Start] == 0 {
			best = append(best, m)
			places[m.Start] = int32(len(best))
		} else if old := &best[places[m.Start]-1]; longest && m.End > old.End || !longest && m.Pattern < old.Pattern {
			*old = m // of equal lengths, the pattern listed first came first
		}
	}
	slices.SortFunc(best, func(a, b approx.Match) int { return a.Start - b.Start })
	return best
}
