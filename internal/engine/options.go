package engine

import (
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/filter"
)

// Mode is strand.Mode.
type Mode = dict.Mode

const (
	Overlapping     = dict.Overlapping
	LeftmostLongest = dict.LeftmostLongest
	LeftmostFirst   = dict.LeftmostFirst
)

// Case is strand.Case.
type Case uint8

const (
	CaseSensitive Case = iota
	FoldASCII
	FoldUnicode
)

// Options is strand.Options.
type Options struct {
	Mode  Mode
	Case  Case
	Words bool
	Seed  uint64
}

// Tuning lets tests overrule the choice of engine.
type Tuning struct {
	Prefer    filter.Kind
	Automaton bool // use no filter
	Impatient bool // filters give up early
	Block     int  // the size of a block
}

// fixed reports whether the plan must stay as it is.
func (t *Tuning) fixed() bool { return t.Prefer != filter.Any || t.Automaton }
