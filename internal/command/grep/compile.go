package grep

import (
	"slices"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/command/search"
	"github.com/strand/strand/internal/text/view"
)

// Compile returns a search for patterns, which may be empty. It may reorder and overwrite the slice.
func Compile(patterns []string, q search.Query, o Options) (*Search, error) {
	n := len(patterns)
	patterns = slices.DeleteFunc(patterns, func(p string) bool { return p == "" })
	sel := selector{empty: len(patterns) < n, words: q.Words}
	onlyEmpty := sel.empty && len(patterns) == 0

	anywhere := !q.Words && !o.WholeLine
	q.Words = q.Words && !o.WholeLine
	exact := q.Cost == ""
	if exact && o.OnlyASCII {
		q.Case = min(q.Case, strand.FoldASCII)
		if sel.asciiWords = q.Words; sel.asciiWords {
			for i, p := range patterns {
				patterns[i] = view.String(hideLetters(view.Bytes(p)))
			}
		}
	}
	if exact && hasRepeats(patterns, q) {
		patterns = q.Distinct(patterns)
	}
	if anywhere && !o.showsMatches() {
		if sel.empty {
			patterns = nil
		} else if exact {
			patterns = dropRedundant(patterns, q.Options)
		}
	}
	found, err := search.Compile(search.Patterns{Texts: patterns}, q)
	if err != nil {
		return nil, err
	}
	s := newSearch(found, sel, o)
	s.futile = s.futile || n == 0 && !o.Invert || onlyEmpty && anywhere && o.Invert
	return s, nil
}

// New returns a search for the lines that hold a match of found.
func New(found *search.Search, o Options) *Search {
	return newSearch(found, selector{words: found.Query().Words}, o)
}

const (
	// maxShort is the longest pattern that dropRedundant looks for in others.
	// Few lists have so many longer ones that most patterns hold one.
	maxShort = 3
	// redundancySample patterns, evenly spaced, tell whether a pass will pay.
	// A list of fewer compiles too quickly for that.
	redundancySample = 256
)

// hasRepeats reports whether a sample shows patterns that match alike. To look at
// all would slow the start of every long list, and a few do no harm.
func hasRepeats(patterns []string, q search.Query) bool {
	sample := make([]string, min(len(patterns), redundancySample))
	for i := range sample {
		sample[i] = patterns[len(patterns)/len(sample)*i]
	}
	return len(sample)-len(q.Distinct(sample)) > len(sample)/8
}

// dropRedundant removes patterns that contain a short pattern: a line that has
// one has the other. Of a word list with one-letter words, little is left.
func dropRedundant(patterns []string, rules strand.Options) []string {
	for length := 1; length <= maxShort && len(patterns) > redundancySample; length++ {
		var short []string
		next := maxShort + 1 // the least length above this one
		for _, p := range patterns {
			if len(p) == length {
				short = append(short, p)
			} else if len(p) > length {
				next = min(next, len(p))
			}
		}
		if len(short) > 0 {
			patterns = dropContaining(patterns, short, rules)
		}
		length = next - 1
	}
	return patterns
}

// dropContaining removes the longer patterns that contain one of short, which
// are all of one length, if those are the majority.
func dropContaining(patterns, short []string, rules strand.Options) []string {
	m, err := strand.Compile(short, rules)
	if err != nil {
		return patterns
	}
	var letters [256]bool // spares most calls of m
	for _, p := range short {
		letters[p[0]] = len(p) == 1 && (p[0] < 0x80 || rules.Case != strand.FoldUnicode)
	}
	length := len(short[0])
	redundant := func(p string) bool {
		return len(p) > length && (letters[p[0]] || letters[p[1]] || m.ContainsString(p))
	}
	hits := 0
	for i := range redundancySample {
		if redundant(patterns[len(patterns)/redundancySample*i]) {
			hits++
		}
	}
	if hits < redundancySample/2 {
		return patterns
	}
	return slices.DeleteFunc(patterns, redundant)
}
