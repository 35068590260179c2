// Package engine is the search behind strand.Matcher. It chooses between the
// filters and the automaton, takes a text through them block by block, and
// applies the match rules.
package engine

import (
	"cmp"
	"math/rand/v2"
	"sync/atomic"

	"github.com/strand/strand/border"
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/filter"
	"github.com/strand/strand/internal/engine/fold"
	"github.com/strand/strand/internal/engine/lanes"
)

// An Engine holds a matcher's tables, for all modes.
type Engine struct {
	Patterns *dict.Set // as given
	MaxMatch int       // bounds the length of a match

	set    *dict.Set // folded, and what the tables are built from
	fold   bool
	words  bool
	folder *fold.Folder // rewrites text for FoldUnicode, or nil
	tuning Tuning
	seed   uint64
	short  int // Begin may do without blocks up to this length

	// only is the pattern, if there is just one and the text is not rewritten.
	// In a text shorter than indexLen, package bytes finds it soonest.
	only     []byte
	indexLen int

	// The filter goes first. Without one, or when it gives up, a linear-time
	// engine takes over: Knuth–Morris–Pratt for one long pattern, else an automaton.
	filter    atomic.Pointer[filter.Filter]
	replanned atomic.Bool // the plan is no longer the guess
	kmp       lazy[border.Pattern[byte]]
	automata  [LeftmostFirst + 1]lazy[lanes.Automaton] // by mode
	// overspent is what filters have spent beyond their budgets, and not saved
	// again since. See handover.go.
	overspent  atomic.Int64
	byteBudget int64

	separators lazy[Separators]
	watcher    watcher
}

// New builds the engine of some patterns.
func New(patterns *dict.Set, opts Options, t Tuning) (*Engine, error) {
	if err := checkFilter(patterns, opts); err != nil {
		return nil, err
	}
	set, alphabet := patterns, fold.Alphabet{}
	switch opts.Case {
	case CaseSensitive:
	case FoldASCII:
		set = fold.ASCII(patterns)
	case FoldUnicode:
		if set, alphabet = fold.Unicode(patterns, dict.MaxTotalLen); set == nil {
			return nil, dict.ErrTooLong
		}
	}
	e := assemble(patterns, set, alphabet, opts, t)
	if f := e.guess(); f != nil {
		e.filter.Store(f)
		return e, nil
	}
	if err := checkMemory(automatonBytesPerByte * int64(len(set.Data))); err != nil {
		return nil, err
	}
	e.automaton(opts.Mode)
	return e, nil
}

// assemble returns an engine that has no tables yet.
func assemble(patterns, set *dict.Set, alphabet fold.Alphabet, opts Options, t Tuning) *Engine {
	e := &Engine{
		Patterns: patterns,
		set:      set,
		fold:     opts.Case != CaseSensitive,
		words:    opts.Words,
		folder:   fold.NewFolder(alphabet),
		MaxMatch: set.MaxLen,
		tuning:   t,

		byteBudget: byteBudget(set),
		seed:       cmp.Or(opts.Seed, rand.Uint64()),
	}
	e.watcher.patience = MinPatience
	e.noteOnly()
	if e.folder != nil {
		e.MaxMatch *= e.folder.Growth
	} else if t.Block == 0 && e.MaxMatch > 0 {
		e.short = FullBlock
	}
	return e
}

func (e *Engine) slot(mode Mode) (*lazy[lanes.Automaton], lanes.Config) {
	return &e.automata[mode], lanes.Config{Mode: mode, Fold: e.fold, Words: e.words}
}

// automaton returns an automaton, building it on first need, or nil if the
// dictionary is too large for one.
func (e *Engine) automaton(mode Mode) *lanes.Automaton {
	slot, config := e.slot(mode)
	return slot.get(func() *lanes.Automaton { return lanes.New(e.set, config) })
}

// Rewrites reports whether the text is folded character by character.
func (e *Engine) Rewrites() bool { return e.folder != nil }

// String names the engines in use.
func (e *Engine) String() string {
	f := e.filter.Load()
	switch {
	case e.set.Len() == 0:
		return "none"
	case f == nil:
		return "automaton"
	}
	return f.String()
}

// Size returns the bytes of memory held, patterns included.
func (e *Engine) Size() int {
	size := e.Patterns.Size()
	if e.set != e.Patterns {
		size += e.set.Size()
	}
	if e.folder != nil {
		size += e.folder.Size()
	}
	if f := e.filter.Load(); f != nil {
		size += f.Size()
	}
	if e.kmp.peek() != nil {
		size += kmpBytesPerByte * e.set.MaxLen
	}
	for mode := range e.automata {
		if a := e.automata[mode].peek(); a != nil {
			size += a.Size()
		}
	}
	return size
}

// kmpBytesPerByte is the size of a border.Pattern: a byte and its border's length.
const kmpBytesPerByte = 9
