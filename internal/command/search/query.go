package search

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/strand/strand"
	"github.com/strand/strand/approx"
	"github.com/strand/strand/internal/text/glob"
	"github.com/strand/strand/internal/text/view"
)

// A Query holds the match rules. No match crosses a line of plain text, or a record of FASTA.
type Query struct {
	// Options must be Overlapping and without Words for Glob, and without Words
	// for FASTA, which ignores Case.
	strand.Options

	K        int    // the most mismatches or edits; 0 for Glob
	Edits    bool   // whether symbols may also be inserted and deleted
	Wildcard string // a symbol that, in a pattern, matches any other
	Glob     bool   // whether * stands for any string
	Bytes    bool   // whether a symbol is a byte, in which case only ASCII is folded

	// WholeLines says that only matches of whole lines are wanted. Others may still be found.
	WholeLines bool

	FASTA       bool
	BothStrands bool // needs FASTA
	IUPAC       bool // needs FASTA
	Circular    bool // needs FASTA and Overlapping, and excludes Glob
	Kmers       int  // needs FASTA; if not 0, the patterns are the pieces of this length

	Best bool // whether only the occurrences of the lowest cost in each line or record count

	// Cost is what records call the differences of a match. If it is empty they
	// have no such field, and the search is the library's: exact, in plain text.
	Cost string
}

// nucleic reports whether the text is known to be DNA or RNA, where T and U
// are one base. In a protein they are not.
func (q Query) nucleic() bool { return q.BothStrands || q.IUPAC }

// folding returns the letters whose case is ignored.
func (q Query) folding() strand.Case {
	if q.FASTA || q.Bytes && q.Case == strand.FoldUnicode {
		return strand.FoldASCII
	}
	return q.Case
}

// strands returns the number of targets for each pattern.
func (q Query) strands() int {
	if q.BothStrands {
		return 2
	}
	return 1
}

// Compile builds the search for patterns, none of which may be empty.
func Compile(list Patterns, q Query) (*Search, error) {
	if q.Cost == "" {
		m, err := strand.Compile(list.Texts, q.Options)
		if err != nil {
			return nil, err
		}
		return Exact(m), nil
	}
	if q.Kmers > 0 {
		x, err := newKmers(list, q)
		if err != nil {
			return nil, err
		}
		if q.needsApprox(list.Texts) {
			list = x.patterns()
		} else if list.Names == nil {
			return New(x, x, q), nil
		} else {
			return New(x, x, q, Column{"name", x.name}), nil
		}
	}
	var globs *globSet
	var groups twins
	distinct := list.Texts
	if q.Glob || q.Circular || q.needsApprox(distinct) {
		groups, distinct = findTwins(distinct, q)
	}
	words := make([]string, 0, q.strands()*len(distinct))
	if q.Glob {
		targets, err := q.split(distinct)
		if err != nil {
			return nil, err
		}
		globs, words = newGlobSet(targets)
	} else {
		for _, p := range distinct {
			if words = append(words, q.forward(p)); q.BothStrands {
				words = append(words, approx.ReverseComplement(p))
			}
		}
	}
	finder, err := newFinder(words, q)
	if err != nil {
		return nil, err
	}
	s := New(finder, &list, q, list.columns()...)
	s.globs, s.twins = globs, groups
	return s, nil
}

// newFinder picks the finder for some words.
func newFinder(words []string, q Query) (Finder, error) {
	opts := approx.Options{K: q.K, Runes: !q.Bytes && !q.FASTA, Case: q.folding(), Lines: true, Wildcards: q.Wildcard}
	if q.IUPAC {
		opts.Classes = approx.IUPAC()
	}
	if q.Edits && q.K > 0 {
		return newEdits(words, opts, q)
	}
	if q.needsApprox(words) {
		return newMismatches(words, opts)
	}
	m, err := strand.Compile(words, strand.Options{Case: opts.Case, Mode: q.Mode, Words: q.Words})
	return &exact{m}, err
}

// needsApprox reports whether an exact matcher could get one of some words wrong.
func (q Query) needsApprox(words []string) bool {
	return q.K > 0 || q.Wildcard != "" || slices.ContainsFunc(words, func(word string) bool {
		return strings.ContainsAny(word, "\r\n") || q.IUPAC && strings.Trim(word, "ACGTUacgtu") != ""
	})
}

// Searched returns a sequence as the finder must see it: in DNA or RNA, with T
// for each U. It copies only if that changes anything.
func (q Query) Searched(sequence []byte) []byte {
	if !q.nucleic() || bytes.IndexByte(sequence, 'U') < 0 && bytes.IndexByte(sequence, 'u') < 0 {
		return sequence
	}
	sequence = bytes.Clone(sequence)
	for i, c := range sequence {
		if c|0x20 == 'u' {
			sequence[i] -= 'U' - 'T'
		}
	}
	return sequence
}

// forward returns a pattern as it is looked for on the forward strand.
func (q Query) forward(pattern string) string {
	return view.String(q.Searched(view.Bytes(pattern)))
}

// split returns the fixed parts of each target.
func (q Query) split(patterns []string) (targets [][]string, err error) {
	for _, p := range patterns {
		parts, err := glob.Split(p)
		if err != nil {
			return nil, fmt.Errorf("pattern %q: %w", p, err)
		}
		var reverse []string
		for i, part := range parts {
			if parts[i] = q.forward(part); q.BothStrands {
				reverse = append(reverse, approx.ReverseComplement(part))
			}
		}
		if targets = append(targets, parts); q.BothStrands {
			slices.Reverse(reverse)
			targets = append(targets, reverse)
		}
	}
	return targets, nil
}
