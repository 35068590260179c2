// Package common finds the passages that texts share with an indexed one, A.
//
// A passage of some length holds one of the q-grams that are sampled from A, so
// a filter of those passes over nearly all of another text (seeds.go). In each
// stretch that remains, an index of all strings of that length (grams.go) leads to
// the places in A at which the texts are compared (direct.go).
// On repetitive texts that is quadratic, so it has a budget, beyond
// which the suffix automaton of A takes the stretch (automaton.go). Most runs
// never build it.
//
// Threads search overlapping windows (window.go), and what crosses from one to
// the next is joined in order (join.go). All of that sees the texts in a normal
// form, without the case or spacing that is to be ignored (normal.go).
package common

import (
	"sync"
	"sync/atomic"

	"github.com/strand/strand/internal/command/textindex"
)

// Options say what a passage is.
type Options struct {
	textindex.Options
	MinLen      int  // in symbols, at least 1
	IgnoreCase  bool // of ASCII letters only, if symbols are bytes
	IgnoreSpace bool // any run of white space is one symbol, a space
}

// Index is a text prepared for comparison. It is safe for concurrent use.
type Index struct {
	opts     Options
	original []byte
	text     *textindex.Text // in normal form
	shifts   shifts          // from text to original
	form     form

	// least is the length, in symbols, from which a window finds every passage.
	// Capping it keeps the overlap of windows small.
	least     int
	seeds     *seeds // nil if least is too short for a filter
	grams     *grams // of least bytes; nil with seeds
	automaton func() (automaton, error)
	// credit is the work that direct comparison may still do beyond its budgets.
	// It starts at the cost of building the automaton.
	credit atomic.Int64
}

const maxLeast = 512

// New indexes data, which must not change afterwards. It refuses a text whose
// automaton would not fit in memory, since any other text may call for that.
func New(data []byte, opts Options) (*Index, error) {
	x := &Index{opts: opts, original: data, least: min(opts.MinLen, maxLeast)}
	if n := newNormalizer(opts); n != nil {
		data = n.append(make([]byte, 0, len(data)), data)
		x.shifts = n.shifts
	}
	if err := opts.CheckFits(data, 0); err != nil {
		return nil, err
	}
	x.text, x.form = textindex.NewText(data, opts.Unit), lineEndsOf(data)
	if x.least < minSeeded {
		built, err := buildAutomaton(x.text, x.least, opts.Progress)
		x.automaton = func() (automaton, error) { return built, nil }
		return x, err
	}
	x.seeds, x.grams = newSeeds(data, x.least), newGrams(data, x.least, opts.Progress)
	x.automaton = sync.OnceValues(func() (automaton, error) { return buildAutomaton(x.text, x.least, nil) })
	x.credit.Store(buildCost * int64(len(data)))
	return x, nil
}

// A match says that text[start:end] of a window stands in A at a. Both are in
// normal form. start is negative if the match began in an earlier window.
type match struct{ start, end, a int }

func (m match) size() int { return m.end - m.start }
