package approx

import (
	"fmt"
	"iter"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/text/glob"
)

// Glob is a compiled pattern in which * stands for any string, the empty one
// and line ends included. It is safe for concurrent use.
//
// A match runs from the start of the first fixed part to the end of the last,
// so stars at either end change nothing.
type Glob struct{ parts []*strand.Matcher }

// CompileGlob compiles a pattern, in which \* is a literal star and \\ a
// literal backslash. A pattern that is empty or all stars is an error.
func CompileGlob(pattern string, c strand.Case) (*Glob, error) {
	parts, err := glob.Split(pattern)
	if err != nil {
		return nil, fmt.Errorf("approx: %w", err)
	}
	g, compiled := new(Glob), map[string]*strand.Matcher{}
	for _, part := range parts {
		if compiled[part] == nil {
			if compiled[part], err = strand.Compile([]string{part}, strand.Options{Case: c}); err != nil {
				return nil, fmt.Errorf("approx: a part of the glob: %w", err)
			}
		}
		g.parts = append(g.parts, compiled[part])
	}
	return g, nil
}

// First returns the match that starts first and, of those, ends first. It
// takes O(pattern + text) time.
//
// Taking each part at its first place after the part before leaves the most
// room for the rest, so no choice is ever undone.
func (g *Glob) First(text []byte) (start, end int, ok bool) {
	for i, part := range g.parts {
		found, ok := part.First(text[end:])
		if !ok {
			return 0, 0, false
		}
		if i == 0 {
			start = found.Start
		}
		end += found.End
	}
	return start, end, true
}

// Contains reports whether text holds a match.
func (g *Glob) Contains(text []byte) bool {
	_, _, ok := g.First(text)
	return ok
}

// All yields the start and end of the first match, then of the first match
// after that, and so on, in O(pattern + text) time in all.
func (g *Glob) All(text []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for at := 0; ; {
			start, end, ok := g.First(text[at:])
			if !ok || !yield(at+start, at+end) {
				return
			}
			at += end
		}
	}
}
