package search

import (
	"iter"
	"strconv"

	"github.com/strand/strand"
	"github.com/strand/strand/blocklist"
)

// list is the finder for blocklists. Given whole lines, it applies Words and Mode by itself.
type list struct{ *blocklist.List }

// Blocklist returns the search for l's matches in plain text.
func Blocklist(l *blocklist.List) *Search {
	source := func(id int) string {
		name, line := l.Source(id)
		return name + ":" + strconv.Itoa(line)
	}
	return New(list{l}, l, Query{Options: strand.Options{Mode: l.Options().Mode}}, Column{Key: "source", Value: source})
}

func (s *Search) isList() bool {
	_, ok := s.finder.(list)
	return ok
}

// Reach has no bound, since a name has none.
func (list) Reach() int { return Unbounded }

func (l list) All(text []byte) iter.Seq[Match] { return listed(l.List.All(text)) }

func (l list) count(c *chunk, counts []int64) (int64, error) {
	if counts == nil {
		return int64(l.Count(c.text)), nil
	}
	l.Counts(counts, c.text)
	return 0, nil
}

func (l list) in(mode strand.Mode) listSelection {
	other, _ := l.WithMode(mode) // which refuses only a mode that does not exist
	return listSelection{other}
}

// A listSelection leaves out the further entries that cover a match.
type listSelection struct{ *blocklist.List }

func (l listSelection) All(text []byte) iter.Seq[Match] { return listed(l.Places(text)) }

func listed(matches iter.Seq[strand.Match]) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		for m := range matches {
			if !yield(Match{Pattern: m.Pattern, Start: m.Start, End: m.End}) {
				return
			}
		}
	}
}

func (l listSelection) First(text []byte) (Match, bool) {
	m, ok := l.List.First(text)
	return Match{Pattern: m.Pattern, Start: m.Start, End: m.End}, ok
}
