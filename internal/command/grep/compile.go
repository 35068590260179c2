package grep

import (
	"slices"

	"github.com/strand/strand"
)

// Compile returns a search for patterns, which may be empty. It may reorder and overwrite the slice.
func Compile[T ~string | ~[]byte](patterns []T, o Options) (*Search, error) {
	n := len(patterns)
	patterns = slices.DeleteFunc(patterns, func(p T) bool { return len(p) == 0 })
	sel := selector{empty: len(patterns) < n}
	onlyEmpty := sel.empty && len(patterns) == 0

	var rules strand.Options
	if o.IgnoreCase {
		rules.Case = strand.FoldUnicode
		if o.OnlyASCII {
			rules.Case = strand.FoldASCII
		}
	}
	if o.Words && !o.WholeLine {
		sel.asciiWords = o.OnlyASCII
		rules.Words = !sel.asciiWords
	}
	anywhere := !o.Words && !o.WholeLine
	if anywhere && !o.showsMatches() {
		if sel.empty {
			patterns = nil
		}
		patterns = dropRedundant(patterns, rules)
	}
	m, err := strand.Compile(patterns, rules)
	if err != nil {
		return nil, err
	}
	s, err := newSearch(m, sel, o)
	if err == nil && (n == 0 && !o.Invert || onlyEmpty && anywhere && o.Invert) {
		s.futile = true
	}
	return s, err
}

// New returns a search with a compiled dictionary, whose rules replace o.IgnoreCase and o.Words.
func New(m *strand.Matcher, o Options) (*Search, error) { return newSearch(m, selector{}, o) }

const (
	// maxShort is the longest pattern that dropRedundant looks for in others.
	// Few lists have so many longer ones that most patterns hold one.
	maxShort = 3
	// redundancySample patterns, evenly spaced, tell whether a pass will pay.
	// A list of fewer compiles too quickly for that.
	redundancySample = 256
)

// dropRedundant removes patterns that contain a short pattern: a line that has
// one has the other. Of a word list with one-letter words, little is left.
func dropRedundant[T ~string | ~[]byte](patterns []T, rules strand.Options) []T {
	for length := 1; length <= maxShort && len(patterns) > redundancySample; length++ {
		var short []T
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
func dropContaining[T ~string | ~[]byte](patterns, short []T, rules strand.Options) []T {
	m, err := strand.Compile(short, rules)
	if err != nil {
		return patterns
	}
	var letters [256]bool // spares most calls of m
	for _, p := range short {
		letters[p[0]] = len(p) == 1 && (p[0] < 0x80 || rules.Case != strand.FoldUnicode)
	}
	length := len(short[0])
	redundant := func(p T) bool {
		return len(p) > length && (letters[p[0]] || letters[p[1]] || m.ContainsString(string(p)))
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
