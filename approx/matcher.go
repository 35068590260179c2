// Package approx searches with mismatches, edits and wildcards.
//
// An alignment lays a pattern over as many symbols of the text. Its mismatches
// are the places where the two differ: their Hamming distance. No symbol is
// inserted or deleted. A [Matcher] finds the alignments of one or many patterns
// that have at most K mismatches, or gives the mismatches of all of them. An
// [EditMatcher] also allows symbols to be inserted and deleted. A [Glob] finds
// a pattern in which * stands for any string.
package approx

import (
	"cmp"
	"iter"
	"slices"
	"sync"
	"sync/atomic"
	"unicode/utf8"
)

// Match says that patterns[Pattern] differs from text[Start:End] in Mismatches
// symbols or, from an [EditMatcher], by that many edits.
type Match struct{ Pattern, Start, End, Mismatches int }

// Matcher is a compiled list of patterns. It is safe for concurrent use. The
// memory of a search depends on the patterns, not on the text.
type Matcher struct {
	rules

	patterns []*pattern // in the caller's order
	ranked   []*pattern // longest first: the order of matches that end together
	packed   *packedSet // nil if no pattern is packed
	pieces   *pieceSet  // nil if none goes by exact pieces
	compared []*pattern // the others
	planes   *planeSet  // nil if no pattern has a sieve
	step     int        // new symbols in a window

	plans    plans
	spectra  atomic.Int64 // points kept in all columns
	searches sync.Pool
}

// rules are what every method of either matcher rests on.
type rules struct {
	opts     Options
	model    model
	alphabet *alphabet
	q        float64 // the chance that a symbol of the text matches one of a pattern
}

func asStrings[T ~string | ~[]byte](patterns []T) []string {
	texts := make([]string, len(patterns))
	for i, p := range patterns {
		texts[i] = string(p)
	}
	return texts
}

// Compile builds a matcher. It keeps no reference to the patterns. An empty
// pattern is an error, and with no patterns nothing matches.
func Compile[T ~string | ~[]byte](patterns []T, opts Options) (*Matcher, error) {
	return compile(asStrings(patterns), opts, defaultModel())
}

func compile(patterns []string, opts Options, model model) (*Matcher, error) {
	if err := opts.check(patterns); err != nil {
		return nil, err
	}
	alphabet, spelled := newAlphabet(patterns, opts, nil)
	m := &Matcher{rules: rules{opts, model, alphabet, agreement(alphabet, spelled)}}
	if len(patterns) == 0 {
		return m, nil
	}

	m.patterns = newPatterns(alphabet, spelled)
	m.ranked = slices.Clone(m.patterns)
	slices.SortStableFunc(m.ranked, func(a, b *pattern) int { return cmp.Compare(len(b.classes), len(a.classes)) })
	for rank, p := range m.ranked {
		p.rank = rank
	}
	m.step = m.stepFor(m.ranked[0])

	m.choosePacked()
	rest := slices.DeleteFunc(slices.Clone(m.ranked), func(p *pattern) bool { return p.packed })
	m.prepare(rest)
	if opts.Method != Convolution {
		m.chooseSieves(rest)
	}
	var err error
	if m.pieces, err = m.choosePieces(rest, func(*pattern) float64 { return model.piece }); err != nil {
		return nil, err
	}
	m.compared = slices.DeleteFunc(rest, func(p *pattern) bool { return p.byPieces })
	return m, nil
}

// longest returns the number of symbols in the longest pattern.
func (m *Matcher) longest() int { return len(m.ranked[0].classes) }

// All yields every alignment with at most K mismatches, ordered by End, then
// Start, then Pattern, as a strand.Matcher orders overlapping matches.
//
// For each pattern it costs at most a small multiple of what [Convolution]
// does, however repetitive the text, plus the sorting of nearby matches.
func (m *Matcher) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		if len(m.patterns) > 0 {
			s := m.begin(text)
			defer s.end()
			s.all(yield)
		}
	}
}

// Count returns the number of matches that All yields.
func (m *Matcher) Count(text []byte) int {
	n := 0
	for range m.All(text) {
		n++
	}
	return n
}

// Distances yields the start and the number of mismatches of every alignment
// of the pattern with the given index, from left to right. K and Lines play no
// part. It works by [Convolution], in blocks a few times the pattern's length,
// or directly if that is cheaper.
func (m *Matcher) Distances(pattern int, text []byte) iter.Seq2[int, int] {
	p := m.patterns[pattern]
	if p.packed {
		m.preparePacked()
	}
	return func(yield func(start, mismatches int) bool) {
		s := m.begin(text)
		defer s.end()
		s.distances(p, yield)
	}
}

// MaxMatchLen returns an upper bound on End − Start of any match. Pieces of a
// text that are searched apart must overlap by one byte less.
func (m *Matcher) MaxMatchLen() int {
	switch {
	case len(m.patterns) == 0:
		return 0
	case m.opts.Runes:
		return utf8.UTFMax * m.longest()
	}
	return m.longest()
}

// Method returns the method that a search for the pattern with the given index
// starts with.
func (m *Matcher) Method(pattern int) Method {
	p := m.patterns[pattern]
	if p.packed || p.byPieces {
		return Pieces
	}
	_, convolve := m.scoringCost(p, p.blockLen())
	if len(p.filter.terms)+len(p.sieve.terms) == 0 && convolve && m.opts.Method != Direct {
		return Convolution
	}
	return Direct
}
