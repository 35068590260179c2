package strand

import (
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/strand/strand/border"
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/filter"
	"github.com/strand/strand/internal/engine/fold"
	"github.com/strand/strand/internal/engine/lanes"
)

// An engine holds a matcher's tables, for all modes.
type engine struct {
	patterns *dict.Set // as given
	set      *dict.Set // folded, and what the tables are built from
	fold     bool
	words    bool
	folder   *fold.Folder // rewrites text for FoldUnicode, or nil
	maxMatch int
	tuning   tuning

	// The filter goes first. Without one, or when it gives up, a linear-time
	// engine takes over: Knuth–Morris–Pratt for one pattern, else an automaton.
	filter            *filter.Filter
	kmp               lazy[border.Pattern[byte]]
	forward, backward lazy[lanes.Automaton]
	// overspent is what filters have spent beyond their budgets, and not saved
	// again since. See handover.go.
	overspent atomic.Int64

	separators lazy[separators]
	file       []byte // the saved dictionary that the tables lie in, or nil
}

// tuning lets tests overrule the choice of engine.
type tuning struct {
	prefer    filter.Kind
	automaton bool // use no filter
	impatient bool // filters give up early
	block     int  // the size of a block
}

// The automaton is used from the start where more than maxFilterDensity matches
// per byte are expected: there it is cheaper to walk all bytes than to verify
// each match. Past maxEagerBytes of patterns it is too costly to build on a guess.
const (
	maxFilterDensity = 0.1
	maxEagerBytes    = 16 << 20
)

func newEngine(patterns *dict.Set, opts Options, t tuning) (*engine, error) {
	set, alphabet := patterns, fold.Alphabet{}
	switch opts.Case {
	case CaseSensitive:
	case FoldASCII:
		set = fold.ASCII(patterns)
	case FoldUnicode:
		if set, alphabet = fold.Unicode(patterns, MaxTotalLen); set == nil {
			return nil, errTooLong
		}
	}
	e := assembleEngine(patterns, set, alphabet, opts)
	e.tuning = t

	model := dict.NewModel(set, e.fold)
	if set.Len() > 1 && (t.automaton || t.prefer == filter.Any && len(set.Data) <= maxEagerBytes && model.Density(set) > maxFilterDensity) {
		e.automaton(opts.Mode != Overlapping)
		return e, nil
	}
	seed := opts.Seed
	if seed == 0 {
		seed = rand.Uint64()
	}
	e.filter = filter.New(set, model, filter.Config{Fold: e.fold, Seed: seed, Prefer: t.prefer})
	return e, nil
}

// assembleEngine returns an engine that has no tables yet.
func assembleEngine(patterns, set *dict.Set, alphabet fold.Alphabet, opts Options) *engine {
	e := &engine{
		patterns: patterns,
		set:      set,
		fold:     opts.Case != CaseSensitive,
		words:    opts.Words,
		folder:   fold.NewFolder(alphabet),
		maxMatch: set.MaxLen,
	}
	if e.folder != nil {
		e.maxMatch *= e.folder.Growth
	}
	return e
}

func (e *engine) slot(backward bool) (*lazy[lanes.Automaton], lanes.Config) {
	c := lanes.Config{Fold: e.fold, Words: e.words, Backward: backward}
	if backward {
		return &e.backward, c
	}
	return &e.forward, c
}

// automaton returns an automaton, building it on first need, or nil if the
// dictionary is too large for one.
func (e *engine) automaton(backward bool) *lanes.Automaton {
	slot, config := e.slot(backward)
	return slot.get(func() *lanes.Automaton { return lanes.New(e.set, config) })
}

func (e *engine) String() string {
	switch {
	case e.set.Len() == 0:
		return "none"
	case e.filter == nil:
		return "automaton"
	}
	return e.filter.String()
}

func (e *engine) size() int {
	size := e.patterns.Size()
	if e.set != e.patterns {
		size += e.set.Size()
	}
	if e.folder != nil {
		size += e.folder.Size()
	}
	if e.filter != nil {
		size += e.filter.Size()
	}
	if e.kmp.peek() != nil {
		size += kmpBytesPerByte * e.set.MaxLen
	}
	for _, a := range []*lanes.Automaton{e.forward.peek(), e.backward.peek()} {
		if a != nil {
			size += a.Size()
		}
	}
	return size
}

// kmpBytesPerByte is the size of a border.Pattern: a byte and its border's length.
const kmpBytesPerByte = 9

// keepAlive holds off unmapping the file, which happens once e is unreachable.
func (e *engine) keepAlive() { runtime.KeepAlive(e) }

// lazy is a value that is built once, on first need.
type lazy[T any] struct {
	once  sync.Once
	value atomic.Pointer[T]
}

func (l *lazy[T]) get(build func() *T) *T {
	l.once.Do(func() { l.value.Store(build()) })
	return l.peek()
}

// peek returns the value if it has been built, and nil otherwise.
func (l *lazy[T]) peek() *T { return l.value.Load() }
