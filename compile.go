package strand

import (
	"fmt"

	"github.com/strand/strand/internal/engine"
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/text/view"
)

// Matcher is a compiled dictionary. It is safe for concurrent use. A search
// starts no goroutine, and allocates nothing once warm.
type Matcher struct {
	opts     Options
	engine   *engine.Engine
	borrowed bool // the patterns lie in a saved dictionary
}

// Compile builds a matcher from a copy of patterns. Duplicates keep their own
// indexes, and no patterns give no matches. An empty pattern is an error, and
// so is a dictionary past [MaxPatterns], [MaxPatternLen] or [MaxTotalLen],
// or one that clearly does not fit in the memory that the process may use.
func Compile[T ~string | ~[]byte](patterns []T, opts Options) (*Matcher, error) {
	return compile(patterns, opts, engine.Tuning{})
}

func compile[T ~string | ~[]byte](patterns []T, opts Options, t engine.Tuning) (*Matcher, error) {
	if err := opts.check(); err != nil {
		return nil, fmt.Errorf("strand: %w", err)
	}
	if len(patterns) > MaxPatterns {
		return nil, fmt.Errorf("strand: %d patterns are more than the limit of %d", len(patterns), MaxPatterns)
	}
	total := 0
	for i, p := range patterns {
		if len(p) == 0 {
			return nil, fmt.Errorf("strand: pattern %d is empty", i)
		}
		if len(p) > MaxPatternLen {
			return nil, fmt.Errorf("strand: pattern %d has %d bytes, more than the limit of %d", i, len(p), MaxPatternLen)
		}
		if total += len(p); total > MaxTotalLen {
			return nil, fmt.Errorf("strand: %w", dict.ErrTooLong)
		}
	}
	if err := engine.CheckCopy(len(patterns), total); err != nil {
		return nil, fmt.Errorf("strand: %w", err)
	}
	e, err := engine.New(dict.New(patterns, total), opts.forEngine(), t)
	if err != nil {
		return nil, fmt.Errorf("strand: %w", err)
	}
	return &Matcher{opts: opts, engine: e}, nil
}

// WithMode returns a matcher that differs from m only in its mode. The two share
// their memory, so this is quick. It is an error if mode is not one of the three.
func (m *Matcher) WithMode(mode Mode) (*Matcher, error) {
	other := *m
	other.opts.Mode = mode
	if err := other.opts.check(); err != nil {
		return nil, fmt.Errorf("strand: %w", err)
	}
	return &other, nil
}

// Options returns the options that m was compiled with.
func (m *Matcher) Options() Options { return m.opts }

// Len returns the number of patterns.
func (m *Matcher) Len() int { return m.engine.Patterns.Len() }

// Pattern returns pattern i as it was given. Like indexing a slice, it panics
// if there is no such pattern.
func (m *Matcher) Pattern(i int) string {
	e := m.engine
	if !m.borrowed {
		return view.String(e.Patterns.At(i))
	}
	return string(e.Patterns.At(i)) // the string may outlive the data given to Load
}

// MaxMatchLen returns a bound on End − Start of any match: the length of the
// longest pattern, or with [FoldUnicode] up to a few times that.
func (m *Matcher) MaxMatchLen() int { return m.engine.MaxMatch }

// Engine names the engines that m uses now, such as "Teddy" or "automaton". They
// change with the texts searched. The wording is for people, and may change.
func (m *Matcher) Engine() string { return m.engine.String() }

// Size returns the bytes of memory that m holds, patterns included. It changes
// with the engines, and grows if a search has to build the automaton.
func (m *Matcher) Size() int { return m.engine.Size() }
