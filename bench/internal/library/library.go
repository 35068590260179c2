// Package library puts strand and its peers behind one interface.
package library

import (
	"runtime"

	"github.com/strand/strand"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

// A tally sums up the matches of a search. Libraries that agree have equal tallies.
type tally race.Answer

// add takes a match's end within its piece.
func (t *tally) add(pattern, end int) {
	t.Count++
	t.Sum += uint64(pattern + end)
}

// A Searcher is a compiled dictionary.
type Searcher struct {
	// Search visits every match in text, in a separate call for each piece. It
	// does so n times, and returns what the last time found.
	Search func(text []byte, piece, n int) race.Answer
	// Describe adds what the library says of its size and its engine. It may be nil.
	Describe func(*race.Result)
	// Free releases memory that is not Go's. It may be nil.
	Free func()
}

// Entrant has s search text.
func (s Searcher) Entrant(name string, text []byte, piece int) race.Entrant {
	e := race.Loop(name, func(n int) race.Answer { return s.Search(text, piece, n) }, func(a race.Answer) race.Answer { return a })
	if turn := e.Turn; s.Describe != nil {
		e.Turn = func(r *race.Result) { turn(r); s.Describe(r) }
	}
	e.Bytes, e.Stop = len(text), s.Free
	return e
}

// Compilers holds the libraries by name. Each builds a searcher for overlapping
// matches, which ignores ASCII case if fold is set.
var Compilers = map[string]func(patterns [][]byte, fold bool) Searcher{
	"strand":     compileStrand,
	"purego":     compileStrand, // in a program that is built with that tag
	"hyperscan":  compileHyperscan,
	"coregx":     compileCoregx,
	"bobusumisu": compileBobuSumisu,
	"petar":      compilePetar,
	"reference":  compileReference,
}

// Options returns strand's options for a workload that folds or does not.
func Options(fold bool) strand.Options {
	if fold {
		return strand.Options{Case: strand.FoldASCII}
	}
	return strand.Options{}
}

func compileStrand(patterns [][]byte, fold bool) Searcher {
	return Strand(must.Get(strand.Compile(patterns, Options(fold))))
}

// Strand ranges over m.All, and uses every field of every match.
func Strand(m *strand.Matcher) Searcher {
	return Searcher{
		Search:   func(text []byte, piece, n int) race.Answer { return visit(m, text, piece, n) },
		Describe: func(r *race.Result) { r.Size, r.Note = float64(m.Size()), m.Engine() },
	}
}

// visit is not part of a closure, so that m.All is inlined as in a user's loop.
//
//go:noinline
func visit(m *strand.Matcher, text []byte, piece, n int) race.Answer {
	var t tally
	starts := 0 // not in the tally, because Hyperscan reports no starts
	for range n {
		t = tally{}
		for i := 0; i < len(text); i += piece {
			for match := range m.All(text[i:min(i+piece, len(text))]) {
				t.add(match.Pattern, match.End)
				starts += match.Start
			}
		}
	}
	runtime.KeepAlive(starts)
	return race.Answer(t)
}
