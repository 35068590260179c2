package strand

import (
	"iter"

	"github.com/strand/strand/internal/engine"
	"github.com/strand/strand/internal/text/view"
)

// Match is one occurrence: patterns[Pattern] matches text[Start:End].
type Match struct{ Pattern, Start, End int }

// All yields the matches in text, in the order of the matcher's [Mode]. The
// text must not change meanwhile.
func (m *Matcher) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		var few engine.Few
		for batch, s := m.engine.Begin(&few, engine.Mode(m.opts.Mode), text, engine.SteadyBlock); len(batch) > 0; batch, s = s.Continue() {
			for _, match := range batch {
				if !yield(Match(match)) {
					s.Release()
					return
				}
			}
		}
	}
}

// AllString is [Matcher.All] for a string, which it does not copy.
func (m *Matcher) AllString(text string) iter.Seq[Match] { return m.All(view.Bytes(text)) }

// First returns the match that [Matcher.All] yields first. Its cost grows with
// the distance to that match, not with the length of the text.
func (m *Matcher) First(text []byte) (match Match, found bool) {
	first, found := m.engine.First(engine.Mode(m.opts.Mode), text)
	return Match(first), found
}

// FirstString is [Matcher.First] for a string, which it does not copy.
func (m *Matcher) FirstString(text string) (match Match, found bool) {
	return m.First(view.Bytes(text))
}

// Contains reports whether text holds a match. It stops soon after the first.
func (m *Matcher) Contains(text []byte) bool {
	_, found := m.engine.First(engine.Mode(m.opts.Mode), text)
	return found
}

// ContainsString is [Matcher.Contains] for a string, which it does not copy.
func (m *Matcher) ContainsString(text string) bool { return m.Contains(view.Bytes(text)) }

// start begins a search that will go through all of text. The caller must release it.
func (m *Matcher) start(text []byte) *engine.Search {
	return m.engine.Start(engine.Mode(m.opts.Mode), text, engine.FullBlock)
}
