package search

import (
	"iter"
	"slices"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/engine/fold"
	"github.com/strand/strand/internal/text/symbol"
	"github.com/strand/strand/internal/text/view"
)

// twins groups the patterns that match alike, so that a finder is given only the
// first of each group, and the others cost nothing unless they are printed. It
// is nil if all differ. An exact finder needs none, as the library has its own.
type twins [][]int

// findTwins returns the groups, and the first pattern of each.
func findTwins(patterns []string, q Query) (groups twins, distinct []string) {
	numbers, groupOf := make(map[string]int, len(patterns)), make([]int, len(patterns))
	for id, p := range patterns {
		key := q.forward(p)
		switch q.folding() {
		case strand.FoldASCII:
			key = view.String(fold.AppendLower(nil, view.Bytes(key)))
		case strand.FoldUnicode:
			key = symbol.FoldKey(key)
		case strand.CaseSensitive:
		}
		n, seen := numbers[key]
		if !seen {
			n = len(distinct)
			numbers[key], distinct = n, append(distinct, p)
		}
		groupOf[id] = n
	}
	if len(distinct) < len(patterns) {
		groups = make(twins, len(distinct))
		for id, n := range groupOf {
			groups[n] = append(groups[n], id)
		}
	}
	return groups, distinct
}

// Distinct returns the first of each group of patterns that match alike.
func (q Query) Distinct(patterns []string) []string {
	_, distinct := findTwins(patterns, q)
	return distinct
}

// credited returns the patterns that a match of a group counts for. In the
// leftmost modes the first one wins.
func (s *Search) credited(group int) []int {
	if s.query.Mode != strand.Overlapping {
		return s.twins[group][:1]
	}
	return s.twins[group]
}

// firstTwins turns the matches of groups into those of their first patterns.
func (s *Search) firstTwins(all selection) selection {
	strands := s.query.strands()
	return func(text []byte) iter.Seq[Match] {
		return func(yield func(Match) bool) {
			for m := range all(text) {
				if m.Pattern = s.twins[m.Pattern/strands][0]*strands + m.Pattern%strands; !yield(m) {
					return
				}
			}
		}
	}
}

// A twinListing gives a listing the matches of each pattern, for those of its
// group. It holds the matches of one place, which go in the order of the patterns.
type twinListing struct{ *listing }

// A tie is the matches of one place.
type tie struct {
	matches []Match
	far     *farStart
}

func (l twinListing) take(c *chunk, m Match, far *farStart) error {
	if held := c.tie.matches; len(held) > 0 && (held[0].End != m.End || held[0].Start != m.Start || far != nil && far.start != c.tie.far.start) {
		if err := l.flush(c); err != nil {
			return err
		}
	}
	if far != nil {
		c.tie.far = new(*far)
	}
	strands := l.query.strands()
	for _, id := range l.credited(m.Pattern / strands) {
		c.tie.matches = append(c.tie.matches, Match{id*strands + m.Pattern%strands, m.Start, m.End, m.Cost})
	}
	return nil
}

func (l twinListing) flush(c *chunk) error {
	held := c.tie.matches
	c.tie.matches = held[:0]
	slices.SortFunc(held, func(a, b Match) int { return a.Pattern - b.Pattern })
	for _, m := range held {
		if err := l.listing.take(c, m, c.tie.far); err != nil {
			return err
		}
	}
	return nil
}
