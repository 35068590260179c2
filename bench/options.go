package main

import (
	"bytes"
	"cmp"
	"slices"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/strand/strand"
	"github.com/strand/strand/bench/internal/library"
	"github.com/strand/strand/bench/internal/measure"
)

// variants are the options that are measured, each with the share of the plain
// speed that it is to keep. On Russian text only FoldUnicode has a target.
var variants = []struct {
	name   string
	opts   strand.Options
	target float64
}{
	{"plain", strand.Options{}, 0},
	{"LeftmostLongest", strand.Options{Mode: strand.LeftmostLongest}, 0.7},
	{"LeftmostFirst", strand.Options{Mode: strand.LeftmostFirst}, 0.7},
	{"Words", strand.Options{Words: true}, 0.7},
	{"FoldASCII", strand.Options{Case: strand.FoldASCII}, 0.7},
	{"FoldUnicode", strand.Options{Case: strand.FoldUnicode}, 0.5},
}

// budget is the least time spent on a comparison inside this process, so that
// quick searches get more rounds.
const budget = 200 * time.Millisecond

func (s *suite) options() error {
	heading("Options", "`Matcher.All` with one option at a time, as a share of its plain speed.")
	measure.Header("workload", "option", "matches", "MB/s", "share", "target")
	for _, w := range s.among(s.workloads, "few", "words-100", "words-5k", "russian-5k") {
		patterns, text, err := w.Load()
		if err != nil {
			return err
		}
		searches, tallies := make([]func(), len(variants)), make([]library.Tally, len(variants))
		for i, v := range variants {
			m, err := strand.Compile(patterns, v.opts)
			if err != nil {
				return err
			}
			searches[i] = func() { tallies[i] = library.Strand(m, text, len(text)) }
		}
		best := measure.Best(s.rounds, budget, searches...)
		for i, v := range variants {
			want, err := expectedCount(patterns, text, v.opts)
			if err != nil {
				return err
			}
			if w.Name == "russian-5k" && v.opts.Case != strand.FoldUnicode {
				v.target = 0
			}
			what := w.Name + ", " + v.name
			row := []string{w.Name, v.name, s.checked(what, tallies[i].Count, want), measure.Speed(len(text), best[i])}
			measure.Row(append(row, s.atLeast(what, speedup(best[i], best[0]), v.target)...)...)
		}
	}
	return nil
}

// expectedCount applies the options' rules to the matches of a plain search,
// which the library section checks against the peers.
func expectedCount(patterns [][]byte, text []byte, opts strand.Options) (int64, error) {
	if opts.Case != strand.CaseSensitive {
		fold := func(r rune) rune { // to the least of the characters that equal r
			if r >= utf8.RuneSelf && opts.Case == strand.FoldASCII {
				return r
			}
			for unicode.SimpleFold(r) > r {
				r = unicode.SimpleFold(r)
			}
			return unicode.SimpleFold(r)
		}
		text, patterns = bytes.Map(fold, text), slices.Clone(patterns)
		for i, p := range patterns {
			patterns[i] = bytes.Map(fold, p)
		}
	}
	plain, err := strand.Compile(patterns, strand.Options{})
	if err != nil {
		return 0, err
	}
	matches := slices.Collect(plain.All(text))
	if opts.Words {
		matches = slices.DeleteFunc(matches, func(m strand.Match) bool {
			before, _ := utf8.DecodeLastRune(text[:m.Start])
			after, _ := utf8.DecodeRune(text[m.End:])
			return isWord(before) || isWord(after)
		})
	}
	if opts.Mode == strand.Overlapping {
		return int64(len(matches)), nil
	}
	slices.SortFunc(matches, func(a, b strand.Match) int {
		if opts.Mode == strand.LeftmostLongest {
			return cmp.Or(a.Start-b.Start, b.End-a.End)
		}
		return cmp.Or(a.Start-b.Start, a.Pattern-b.Pattern)
	})
	var count int64
	end := 0
	for _, m := range matches {
		if m.Start >= end {
			count, end = count+1, m.End
		}
	}
	return count, nil
}

func isWord(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.M, unicode.Nd) }
