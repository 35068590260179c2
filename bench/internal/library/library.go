// Package library puts strand and its peers behind one interface.
package library

import (
	"runtime"

	"github.com/strand/strand"
)

// A Tally sums up the matches of a search. Libraries that agree have equal tallies.
type Tally struct {
	Count int64
	Sum   uint64 // of each match's pattern index, and its end within the chunk
}

func (t *Tally) add(pattern, end int) {
	t.Count++
	t.Sum += uint64(pattern + end)
}

// A Searcher is a compiled dictionary.
type Searcher struct {
	// Search visits every match in text, in a separate call for each chunk.
	Search func(text []byte, chunk int) Tally
	// Size returns the bytes held. It is nil if the library does not say.
	Size func() int
	// Engine is nil for every library but strand.
	Engine func() string
}

// A Compiler builds a searcher for overlapping matches, ignoring ASCII case if fold is set.
type Compiler func(patterns [][]byte, fold bool) (Searcher, error)

// Compilers holds the libraries by name.
var Compilers = map[string]Compiler{
	"strand":     compileStrand,
	"hyperscan":  compileHyperscan,
	"coregx":     compileCoregx,
	"bobusumisu": compileBobuSumisu,
	"petar":      compilePetar,
	"reference":  compileReference,
}

func compileStrand(patterns [][]byte, fold bool) (Searcher, error) {
	var opts strand.Options
	if fold {
		opts.Case = strand.FoldASCII
	}
	m, err := strand.Compile(patterns, opts)
	if err != nil {
		return Searcher{}, err
	}
	search := func(text []byte, chunk int) Tally { return Strand(m, text, chunk) }
	return Searcher{Search: search, Size: m.Size, Engine: m.Engine}, nil
}

// Strand ranges over m.All for each chunk of text, and uses every field of every match.
func Strand(m *strand.Matcher, text []byte, chunk int) Tally {
	var t Tally
	starts := 0 // not in the tally, because Hyperscan reports no starts
	for i := 0; i < len(text); i += chunk {
		for match := range m.All(text[i:min(i+chunk, len(text))]) {
			t.add(match.Pattern, match.End)
			starts += match.Start
		}
	}
	runtime.KeepAlive(starts)
	return t
}
