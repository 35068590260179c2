package search

import (
	"bytes"
	"iter"
	"slices"

	"github.com/strand/strand/approx"
	"github.com/strand/strand/internal/text/word"
)

// wholeEdits is the finder for --edits with -w or -x. Testing the matches of
// [edits] would not do: the match of color in "colors" is not the whole word,
// though that is only one edit away.
type wholeEdits struct {
	*approx.EditMatcher
	lines bool // rather than words
}

func (f wholeEdits) Reach() int { return Unbounded }

func (f wholeEdits) All(text []byte) iter.Seq[Match] {
	if f.lines {
		return withCosts(f.Between(text,
			func(i int) bool { return i == 0 || text[i-1] == '\n' },
			func(i int) bool { return i == len(text) || text[i] == '\n' || text[i] == '\r' }))
	}
	return bestOfEachStart(text, f.MaxMatchLen(), withCosts(f.Between(text,
		func(i int) bool { return !word.Before(text, i) },
		func(i int) bool { return !word.After(text, i) })))
}

// bestOfEachStart keeps, of a pattern's matches that start together, the first
// of the lowest cost. The others only add or lack punctuation, or a short word.
func bestOfEachStart(text []byte, longest int, all iter.Seq[Match]) iter.Seq[Match] {
	type key struct{ pattern, start int }
	return func(yield func(Match) bool) {
		var held []Match // in order, while a better one may come
		best := map[key]Match{}
		release := func(n int) bool {
			for _, m := range held[:n] {
				if k := (key{m.Pattern, m.Start}); best[k] == m {
					if delete(best, k); !yield(m) {
						return false
					}
				}
			}
			held = held[n:]
			return true
		}
		for m := range all {
			settled := slices.IndexFunc(held, func(h Match) bool {
				return m.End-h.Start <= longest && bytes.IndexByte(text[h.End:m.End], '\n') < 0
			})
			if settled < 0 {
				settled = len(held)
			}
			if !release(settled) {
				return
			}
			k := key{m.Pattern, m.Start}
			if old, ok := best[k]; !ok || m.Cost < old.Cost {
				best[k], held = m, append(held, m)
			}
		}
		release(len(held))
	}
}
