package strand

import (
	"slices"
	"strings"
	"testing"
	"unicode"
)

// TestEveryCaseForm searches each character that has other forms, alone and
// with all the others, in a text of all of them.
func TestEveryCaseForm(t *testing.T) {
	var cased []string
	for r := range rune(0x20000) { // no cased script lies higher
		if unicode.SimpleFold(r) != r {
			cased = append(cased, string(r))
		}
	}
	text, opts := strings.Join(cased, ""), Options{Case: FoldUnicode}
	var all []Match
	for id, p := range cased {
		var want []Match
		for r, first := []rune(p)[0], true; first || string(r) != p; r, first = unicode.SimpleFold(r), false {
			start := strings.IndexRune(text, r)
			want = append(want, Match{0, start, start + len(string(r))})
			all = append(all, Match{id, start, start + len(string(r))})
		}
		slices.SortFunc(want, func(a, b Match) int { return a.End - b.End })
		m := mustCompile(t, []string{p}, opts, tuning{})
		checkMatches(t, "All", m, text, slices.Collect(m.AllString(text)), want)
	}
	slices.SortStableFunc(all, func(a, b Match) int { return a.End - b.End })
	checkSearches(t, mustCompile(t, cased, opts, tuning{}), text, all)
}
