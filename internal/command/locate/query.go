// Package locate is the search behind find and count when it goes beyond exact
// matches in plain text: mismatches, wildcards, globs, and FASTA or FASTQ.
//
// A file is cut into chunks that overlap, and each is searched for all
// occurrences on a thread of its own. What depends on earlier matches, that is
// leftmost selection and the progress of globs, is then done chunk by chunk in
// the order of the file.
package locate

import (
	"fmt"
	"slices"

	"github.com/strand/strand"
	"github.com/strand/strand/approx"
	"github.com/strand/strand/internal/text/glob"
)

// A Query holds the match rules and the form of records. No match crosses a line of plain text, or a
// record of FASTA.
type Query struct {
	// Options must be Overlapping and without Words for Glob, and without Words
	// for FASTA, which ignores Case.
	strand.Options

	K        int    // the most mismatches; 0 for Glob
	Wildcard string // a symbol that, in a pattern, matches any other
	Glob     bool   // whether * stands for any string
	Bytes    bool   // whether a symbol is a byte, in which case only ASCII is folded

	FASTA       bool
	BothStrands bool // needs FASTA
	IUPAC       bool // needs FASTA
	BED         bool // needs FASTA; records are then BED6
}

// nucleic reports whether the text is known to be DNA or RNA, where T and U
// are one base. In a protein they are not.
func (q Query) nucleic() bool { return q.BothStrands || q.IUPAC }

// A Searcher is a compiled query. It is safe for concurrent use.
//
// It looks for targets: each pattern, followed by its reverse complement if
// both strands are searched.
type Searcher struct {
	query    Query
	patterns Patterns
	strands  int      // targets for each pattern
	finder   finder   // of the targets, or of the parts of globs
	globs    *globSet // nil without Glob
}

// Compile builds a searcher for patterns, none of which may be empty.
func Compile(list Patterns, q Query) (*Searcher, error) {
	s, patterns := &Searcher{query: q, patterns: list, strands: 1}, list.Texts
	if q.BothStrands {
		s.strands = 2
	}
	words := make([]string, 0, s.strands*len(patterns))
	if q.Glob {
		targets, err := q.split(patterns)
		if err != nil {
			return nil, err
		}
		s.globs, words = newGlobSet(targets)
	} else {
		for _, p := range patterns {
			if words = append(words, q.forward(p)); q.BothStrands {
				words = append(words, approx.ReverseComplement(p))
			}
		}
	}
	var err error
	if s.finder, err = newFinder(words, q); err != nil {
		return nil, err
	}
	return s, nil
}

// Len returns the number of patterns.
func (s *Searcher) Len() int { return len(s.patterns.Texts) }

// Pattern returns a pattern as it was given.
func (s *Searcher) Pattern(id int) string { return s.patterns.Texts[id] }

// Names returns the name of each pattern, or nil if none has one.
func (s *Searcher) Names() []string { return s.patterns.Names }

// forward returns a pattern as it is looked for on the forward strand.
func (q Query) forward(pattern string) string {
	if q.nucleic() {
		return string(asDNA([]byte(pattern)))
	}
	return pattern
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
