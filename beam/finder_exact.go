package strandbeam

import (
	"sync"

	"github.com/strand/strand"
)

// exact is the finder for fixed strings.
type exact struct {
	*strand.Matcher
	findSeparators func() *separators
}

func newExact(m *strand.Matcher) exact {
	return exact{m, sync.OnceValue(func() *separators { return findSeparators(m.Len(), m.Pattern) })}
}

func (e exact) newStream(emit func(strand.StreamMatch) error) stream { return e.NewStream(emit) }

func (exact) source(int) string { return "" }

func (e exact) separators() *separators { return e.findSeparators() }
