package locate

import (
	"bytes"
	"cmp"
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
	from, to := c.from-p.finder.MaxMatchLen(), p.settled(c)
	var best []approx.Match
	for m := range p.matches(c) {
		if from <= m.Start && m.Start < to {
			if best = append(best, m); len(best) > 2*len(c.text) {
				best = p.bestByStart(best)
			}
		}
	}
	best = p.bestByStart(best)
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

// bestByStart sorts matches by Start, and keeps the one that the mode prefers at each.
func (p *leftmostPass) bestByStart(matches []approx.Match) []approx.Match {
	longest := p.query.Mode == strand.LeftmostLongest
	slices.SortFunc(matches, func(a, b approx.Match) int {
		if longest {
			return cmp.Or(a.Start-b.Start, b.End-a.End, a.Pattern-b.Pattern)
		}
		return cmp.Or(a.Start-b.Start, a.Pattern-b.Pattern)
	})
	return slices.CompactFunc(matches, func(a, b approx.Match) bool { return a.Start == b.Start })
}
