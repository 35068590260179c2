package search

import (
	"bytes"
	"iter"
	"slices"

	"github.com/strand/strand"
)

// leftmost selects, of all occurrences in a text, those that do not overlap.
func leftmost(all selection, mode strand.Mode) selection {
	return func(text []byte) iter.Seq[Match] {
		return func(yield func(Match) bool) {
			next := 0
			for _, m := range bestByStart(all(text), mode, 0, len(text)) {
				if m.Start >= next {
					if next = m.End; !yield(m) {
						return
					}
				}
			}
		}
	}
}

// bestByStart returns, in order, the match that the mode prefers at each start in a range.
func bestByStart(all iter.Seq[Match], mode strand.Mode, from, to int) (best []Match) {
	longest := mode == strand.LeftmostLongest
	var places []int32 // by start: 1 + the index in best
	for m := range all {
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
	slices.SortFunc(best, func(a, b Match) int { return a.Start - b.Start })
	return best
}

// A leftmostPass is leftmost for a file. Each chunk finds the best match at each
// start for which it sees all matches, and in its turn takes those that start
// after the last one taken.
type leftmostPass struct {
	*Search
	report report
	next   int64 // the end of the last match taken
}

func (p *leftmostPass) search(c *chunk) error {
	best := p.candidates(c, max(0, c.from-p.finder.Reach()))
	take := func() error {
		// An exact finder has made its selection, which was wrong if it began too early.
		if p.exact != nil && len(best) > 0 && c.offset+int64(best[0].Start) < p.next {
			best = p.candidates(c, int(p.next-c.offset))
		}
		for _, m := range best {
			if c.offset+int64(m.Start) >= p.next {
				p.next = c.offset + int64(m.End)
				if err := p.report.take(c, m, nil); err != nil {
					return err
				}
			}
		}
		return nil
	}
	if cap(best) <= maxHeld {
		then(c, p.report, take)
		return nil
	}
	if err := c.Flush(); err != nil {
		return err
	}
	return take()
}

// candidates returns the matches, from an offset on, whose starts c settles.
func (p *leftmostPass) candidates(c *chunk, from int) (best []Match) {
	to := c.to
	if c.shared < len(c.text) {
		// A line end settles all before it, so a pipe's matches are not held back.
		to = max(0, c.to-p.finder.Reach())
		to += bytes.LastIndexByte(c.text[to:min(c.to+1, len(c.text))], '\n') + 1
	}
	if p.exact == nil {
		return bestByStart(p.occurrences(c), p.query.Mode, from, to)
	}
	for m := range p.exact.All(c.text[from:]) {
		if m.Start, m.End = from+m.Start, from+m.End; m.Start < to {
			best = append(best, m)
		}
	}
	return best
}
