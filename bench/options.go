package main

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/strand/strand"
	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/library"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

// A variant is a search with one option more than its workload has.
type variant struct {
	name string
	strand.Options
}

var (
	longest     = variant{"longest", strand.Options{Mode: strand.LeftmostLongest}}
	first       = variant{"first", strand.Options{Mode: strand.LeftmostFirst}}
	wholeWords  = variant{"Words", strand.Options{Words: true}}
	foldASCII   = variant{"FoldASCII", strand.Options{Case: strand.FoldASCII}}
	foldUnicode = variant{"FoldUnicode", strand.Options{Case: strand.FoldUnicode}}
)

var variants = []variant{longest, first, wholeWords, foldASCII, foldUnicode}

var optionsSection = race.Section{
	Name: "options", Title: "Options", Rows: race.RowsOf(tuned, optionsRow),
	Note: "`Matcher.All` with one option at a time, in MB/s and as a share of its plain speed. The library section checks the plain answers.",
}

func optionsRow(w tunedWorkload) race.Row {
	row := race.Row{Name: w.name, Entrants: func() []race.Entrant { return load(w.workload()).variants(variants[:len(w.shares)]...) }}
	for i, target := range w.shares {
		row.Columns = append(row.Columns, race.Share(variants[i].name).AtLeast(target))
	}
	return row
}

// A search is a workload in memory.
type search struct {
	data.Workload
	patterns [][]byte
	text     []byte
	piece    int
}

func load(w data.Workload) search {
	text, piece := w.Contents()
	return search{w, w.Patterns(), text, piece}
}

func compile[T ~string | ~[]byte](patterns []T, opts strand.Options) *strand.Matcher {
	return must.Get(strand.Compile(patterns, opts))
}

// variants returns the plain search and the chosen ones among the others, in this process.
func (s search) variants(variants ...variant) []race.Entrant {
	plain := compile(s.patterns, library.Options(s.Fold))
	all := []race.Entrant{library.Strand(plain).Entrant("strand", s.text, s.piece)}
	for _, v := range variants {
		if !race.Chosen(v.name) {
			continue
		}
		want := func() int64 { return s.expectedCount(plain, v.Options) }
		if v == first && s.First != nil {
			want = func() int64 { return *s.First }
		}
		opts := v.Options
		opts.Case = max(opts.Case, plain.Options().Case)
		all = append(all, library.Strand(compile(s.patterns, opts)).Entrant(v.name, s.text, s.piece).Wanting(want))
	}
	return all
}

// hyperscan returns that entrant, if it is chosen.
func (s search) hyperscan() []race.Entrant {
	if !race.Chosen("hyperscan") {
		return nil
	}
	sample := s.text[:min(len(s.text), 4e6)]
	return []race.Entrant{library.CachedHyperscan(s.patterns, s.Fold, sample).Entrant("hyperscan", s.text, s.piece)}
}

// reference is a slow search that checks the answer where no peer can.
func (s search) reference() race.Entrant {
	e := race.Call("reference", func() race.Answer {
		return library.Compilers["reference"](s.patterns, s.Fold).Search(s.text, s.piece, 1)
	})
	e.Witness = true
	return e
}

// expectedCount applies the options' rules to the matches of a plain search.
func (s search) expectedCount(plain *strand.Matcher, opts strand.Options) (count int64) {
	if opts.Case != strand.CaseSensitive {
		fold := func(r rune) rune { // to the least of the characters that equal r
			if r < utf8.RuneSelf {
				return unicode.ToUpper(r)
			} else if opts.Case == strand.FoldASCII {
				return r
			}
			for unicode.SimpleFold(r) > r {
				r = unicode.SimpleFold(r)
			}
			return unicode.SimpleFold(r)
		}
		var patterns [][]byte
		for _, p := range s.patterns {
			patterns = append(patterns, bytes.Map(fold, p))
		}
		return int64(compile(patterns, strand.Options{}).Count(bytes.Map(fold, s.text)))
	}
	best := make([]struct{ pattern, end int32 }, min(s.piece, len(s.text))) // at each start
	for text := range slices.Chunk(s.text, s.piece) {
		clear(best)
		for m := range plain.All(text) {
			if b := &best[m.Start]; opts.Words {
				before, _ := utf8.DecodeLastRune(text[:m.Start])
				if after, _ := utf8.DecodeRune(text[m.End:]); !isWord(before) && !isWord(after) {
					count++
				}
			} else if b.end == 0 || opts.Mode == strand.LeftmostLongest || int32(m.Pattern) < b.pattern { // longer ones come later
				b.pattern, b.end = int32(m.Pattern), int32(m.End)
			}
		}
		for at := 0; at < len(text); at = max(at+1, int(best[at].end)) {
			count += int64(min(best[at].end, 1))
		}
	}
	return count
}

func isWord(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}
