package search

import (
	"iter"

	"github.com/strand/strand/approx"
)

// mismatches is the finder for -k, wildcards and degenerate bases.
type mismatches struct{ *approx.Matcher }

func newMismatches(words []string, opts approx.Options) (Finder, error) {
	m, err := approx.Compile(words, opts)
	return mismatches{m}, err
}

func (f mismatches) Reach() int { return f.MaxMatchLen() }

func (f mismatches) All(text []byte) iter.Seq[Match] { return withCosts(f.Matcher.All(text)) }

func withCosts(all iter.Seq[approx.Match]) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		for m := range all {
			if !yield(Match{m.Pattern, m.Start, m.End, m.Mismatches}) {
				return
			}
		}
	}
}
