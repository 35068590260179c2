// Package oracle states the match rules as directly as possible, with no regard
// for speed. Tests hold every engine against it.
package oracle

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"
)

// Rules mirror strand.Options.
type Rules struct {
	Longest, First         bool // the leftmost modes; neither means overlapping
	FoldASCII, FoldUnicode bool
	Words                  bool
}

// Match mirrors strand.Match.
type Match struct{ Pattern, Start, End int }

// Find returns the matches of patterns in text, in the order of the mode.
func Find(patterns []string, text string, r Rules) []Match {
	symbols, offsets := r.split(text)
	var all []Match
	for id, p := range patterns {
		want, _ := r.split(p)
		for i := 0; i+len(want) <= len(symbols); i++ {
			if !slices.Equal(symbols[i:i+len(want)], want) {
				continue
			}
			m := Match{id, offsets[i], offsets[i+len(want)]}
			before, _ := utf8.DecodeLastRuneInString(text[:m.Start])
			after, _ := utf8.DecodeRuneInString(text[m.End:])
			if !r.Words || !isWord(before) && !isWord(after) {
				all = append(all, m)
			}
		}
	}
	slices.SortFunc(all, func(a, b Match) int {
		switch {
		case r.Longest:
			return cmp.Or(a.Start-b.Start, b.End-a.End, a.Pattern-b.Pattern)
		case r.First:
			return cmp.Or(a.Start-b.Start, a.Pattern-b.Pattern)
		}
		return cmp.Or(a.End-b.End, a.Start-b.Start, a.Pattern-b.Pattern)
	})
	if !r.Longest && !r.First {
		return all
	}
	var chosen []Match
	for _, m := range all {
		if len(chosen) == 0 || m.Start >= chosen[len(chosen)-1].End {
			chosen = append(chosen, m)
		}
	}
	return chosen
}

// split returns the symbols of s, folded, and the offset of each and of the end.
func (r Rules) split(s string) (symbols []rune, offsets []int) {
	for i := 0; i < len(s); {
		c, size := rune(s[i]), 1
		switch {
		case r.FoldUnicode:
			if c, size = utf8.DecodeRuneInString(s[i:]); c == utf8.RuneError && size == 1 {
				c = -rune(s[i])
				break
			}
			for first, f := c, unicode.SimpleFold(c); f != first; f = unicode.SimpleFold(f) {
				c = min(c, f)
			}
		case r.FoldASCII && 'A' <= c && c <= 'Z':
			c += 'a' - 'A'
		}
		symbols, offsets = append(symbols, c), append(offsets, i)
		i += size
	}
	return symbols, append(offsets, len(s))
}

func isWord(c rune) bool {
	return c == '_' || unicode.In(c, unicode.L, unicode.M, unicode.Nd)
}
