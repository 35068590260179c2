package approx

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"sync"
	"unicode/utf8"
)

// EditMatcher is a compiled list of patterns that may differ from the text by
// substitutions, insertions and deletions. It is safe for concurrent use.
//
// A pattern's cost at an end is the least number of edits between it and any
// text that ends there. A good match has worse ones on either side, so not
// every end with a cost of at most K is a match. The cost must be 0, or the end
// must be the last of a local minimum: the cost last changed by falling, and
// next rises, or the text ends. The match starts as early as that cost allows.
// With [Options.Lines], each line is a text of its own.
type EditMatcher struct {
	rules

	patterns []*pattern
	swept    []*pattern // those that do not go by pieces
	pieces   *pieceSet  // nil if none do
	reach    int        // the most symbols in a match
	lead     int        // the most symbols that a sieve must see before an end
	step     int        // new symbols in a window

	searches sync.Pool
}

// CompileEdits builds a matcher that allows opts.K edits. Each pattern must
// have more symbols than that, or it would match the empty string. The method
// cannot be [Convolution].
func CompileEdits[T ~string | ~[]byte](patterns []T, opts Options) (*EditMatcher, error) {
	return compileEdits(asStrings(patterns), opts, defaultModel())
}

func compileEdits(patterns []string, opts Options, model model) (*EditMatcher, error) {
	if err := opts.check(patterns); err != nil {
		return nil, err
	}
	if opts.Method == Convolution {
		return nil, errors.New("approx: convolution counts mismatches, not edits")
	}
	var lineEnds []rune
	if opts.Lines {
		lineEnds = []rune{'\n', '\r'}
	}
	alphabet, spelled := newAlphabet(patterns, opts, lineEnds)
	m := &EditMatcher{rules: rules{opts, model, alphabet, agreement(alphabet, spelled)}}
	for i, classes := range spelled {
		if len(classes) <= opts.K {
			return nil, fmt.Errorf("approx: pattern %d has %d symbols, so %d edits would match it anywhere", i, len(classes), opts.K)
		}
		m.reach = max(m.reach, len(classes)+opts.K)
	}
	if len(patterns) == 0 {
		return m, nil
	}

	m.patterns = newPatterns(alphabet, spelled)
	m.chooseRows()
	// Neither a window nor a slice of it should be mostly overlap.
	m.step = max(model.minStep, 2*m.reach, model.minStep/64*m.lead)
	var err error
	m.pieces, err = m.choosePieces(m.patterns, m.pieceCost)
	if err != nil {
		return nil, err
	}
	m.swept = slices.DeleteFunc(slices.Clone(m.patterns), func(p *pattern) bool { return p.byPieces })
	return m, nil
}

// All yields the matches, ordered by End, then Start, then Pattern.
//
// For a pattern of m symbols in a text of n, finding the ends takes O(nm/64)
// time at worst and O(nK/64) in unrelated text. Each start takes O(m + K²), and
// O(mK) if the pattern is repetitive.
func (m *EditMatcher) All(text []byte) iter.Seq[Match] {
	return m.Part(text, 0, len(text), nil)
}

// Count returns the number of matches that All yields.
func (m *EditMatcher) Count(text []byte) int {
	n := 0
	for s := range m.windows(text, 0, len(text), nil, minima) {
		n += len(s.hits)
	}
	return n
}

// Between is All for matches that must start and end at certain offsets, such
// as the edges of words or lines. It has no rule of local minima. For each
// pattern and each end that is allowed, it yields the match of the lowest cost
// with a start that is allowed and, of those, the shortest.
func (m *EditMatcher) Between(text []byte, start, end func(offset int) bool) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		for s := range m.windows(text, 0, len(text), nil, everyEnd) {
			s.hits = slices.DeleteFunc(s.hits, func(h hit) bool { return !end(s.offset(int(h.end))) })
			if !s.report(func(h hit) (Match, bool) { return s.cheapest(h, start) }, yield) {
				return
			}
		}
	}
}

// MaxMatchLen returns an upper bound on End − Start of any match.
func (m *EditMatcher) MaxMatchLen() int {
	if m.opts.Runes {
		return utf8.UTFMax * m.reach
	}
	return m.reach
}

// A Seam is what the search of one part of a long text must know of the parts
// before it. No overlap can stand in for it, since a cost can stay level for
// any distance, as that of aab does in aaaa…. The zero value suits the start of
// a text or a line.
type Seam struct {
	rising []uint32 // in order, the patterns whose cost is at most K and last rose
}

// Part yields the matches that end after from and no later than to, for
// searching a long text in parts, at once or in turn. Unless the long text or a
// line ends sooner, text must have MaxMatchLen bytes before from and one byte
// after to; with Runes, [utf8.UTFMax] more on both sides.
//
// In the rare case that it matters, Part calls before for the seam at from. Nil
// stands for the zero seam.
func (m *EditMatcher) Part(text []byte, from, to int, before func() Seam) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		for s := range m.windows(text, from, to, before, minima) {
			if !s.report(s.earliest, yield) {
				return
			}
		}
	}
}

// Seam returns the seam at to. Its arguments are those of [EditMatcher.Part],
// but it looks back only as far as a cost has been level, which is seldom more
// than a few symbols.
func (m *EditMatcher) Seam(text []byte, from, to int, before func() Seam) Seam {
	return m.seamAt(text, m.boundary(text, from), m.boundary(text, to), 4*utf8.UTFMax, before)
}
