package locate

import (
	"bytes"
	"iter"
	"slices"
	"strings"

	"github.com/strand/strand"
	"github.com/strand/strand/approx"
)

// A finder yields all occurrences of some words that hold no line end, ordered
// by End, then Start, then Pattern.
type finder interface {
	All(text []byte) iter.Seq[approx.Match]
	MaxMatchLen() int
}

func newFinder(words []string, q Query) (finder, error) {
	opts := approx.Options{K: q.K, Runes: !q.Bytes && !q.FASTA, Case: q.Case, Lines: true, Wildcards: q.Wildcard}
	if q.FASTA || q.Bytes && q.Case == strand.FoldUnicode {
		opts.Case = strand.FoldASCII
	}
	if q.IUPAC {
		opts.Classes = approx.IUPAC()
	}
	if q.K > 0 || slices.ContainsFunc(words, q.inexact) {
		return approx.Compile(words, opts)
	}
	m, err := strand.Compile(words, strand.Options{Case: opts.Case})
	return exact{m}, err
}

// inexact reports whether an exact matcher could get a word wrong, even with no mismatches.
func (q Query) inexact(word string) bool {
	return strings.ContainsAny(word, "\r\n") ||
		q.IUPAC && strings.Trim(word, "ACGTacgt") != "" ||
		q.Wildcard != ""
}

// exact is the finder for plain words, of which it takes millions.
type exact struct{ *strand.Matcher }

func (e exact) All(text []byte) iter.Seq[approx.Match] {
	return func(yield func(approx.Match) bool) {
		for m := range e.Matcher.All(text) {
			if !yield(approx.Match{Pattern: m.Pattern, Start: m.Start, End: m.End}) {
				return
			}
		}
	}
}

// asDNA returns a sequence with T for each U. It copies only if there is one.
func asDNA(sequence []byte) []byte {
	if bytes.IndexByte(sequence, 'U') < 0 && bytes.IndexByte(sequence, 'u') < 0 {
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
