package ahocorasick

import "iter"

// Match is one occurrence: pattern number Pattern equals text[Start:End].
type Match struct{ Pattern, Start, End int }

// All yields every occurrence of every pattern, ordered by End, then Start, then
// Pattern, in O(text + matches) time.
func (a *Automaton) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		s := Root
		for i, c := range text {
			s = a.Step(s, c)
			for t := s; t != Root; t = a.output[t] {
				for _, w := range a.ownPatterns(t) {
					if !yield(Match{int(w), i + 1 - int(a.patternLen[w]), i + 1}) {
						return
					}
				}
			}
		}
	}
}

// Count returns the number of all occurrences, in O(text) time however many
// there are.
func (a *Automaton) Count(text []byte) int64 {
	var total int64
	s := Root
	for _, c := range text {
		s = a.Step(s, c)
		total += int64(a.endings[s])
	}
	return total
}

// Counts returns the number of occurrences of each pattern, in O(text + states +
// patterns) time. A string occurs wherever the search visits its state or one
// that links to it, so visits are summed along the links, deepest state first.
func (a *Automaton) Counts(text []byte) []int64 {
	visits := make([]int64, a.NumStates())
	s := Root
	for _, c := range text {
		s = a.Step(s, c)
		visits[s]++
	}
	counts := make([]int64, len(a.patterns))
	for s := State(a.NumStates() - 1); s != Root; s-- {
		visits[a.link[s]] += visits[s]
		for _, w := range a.ownPatterns(s) {
			counts[w] = visits[s]
		}
	}
	return counts
}
