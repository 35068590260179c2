package approx

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/strand/strand"
)

// MaxPatternLen is the most symbols that a pattern may have.
const MaxPatternLen = 1 << 25

// Options are the match rules. The zero value finds every exact occurrence.
type Options struct {
	// K is the most mismatches, or edits, that a match may have.
	K int
	// Runes makes a symbol a UTF-8 character, not a byte. A byte that is not
	// part of a character is then a symbol of its own. Offsets still count bytes.
	Runes bool
	// Case says which letters are equal. FoldUnicode needs Runes.
	Case strand.Case
	// Lines keeps only the matches that hold neither '\n' nor '\r'.
	Lines bool

	// Wildcards lists the symbols that, in a pattern, match any symbol.
	Wildcards string
	// TextWildcards lists the symbols that, in the text, match any symbol.
	TextWildcards string
	// Classes gives the symbols of the text that a pattern's symbol matches
	// besides itself: {'R': "AG"} lets R match R, A and G.
	Classes map[rune]string

	// Method overrides the choice by cost. Results never depend on it.
	Method Method
}

// Method is a way to find matches. In the costs below, the text has n symbols
// and the pattern m.
type Method uint8

const (
	// Auto takes the cheapest method for each pattern, and changes it for a
	// stretch of text on which it proves slow.
	Auto Method = iota
	// Direct compares the pattern with the text at many alignments at once. It
	// takes O(nm) time at worst.
	Direct
	// Pieces looks for K + 1 pieces of the pattern, of which a match must hold
	// one unchanged, and checks each place found. For many short patterns it cuts
	// more pieces, and looks up several together. Where that is impossible or
	// proves slow, it hands over as Auto does.
	Pieces
	// Convolution counts the mismatches at every alignment, in O(n log m) time
	// for each frequent symbol, and in O(n√(m log m)) for any alphabet.
	Convolution
)

// String returns "auto", "direct", "pieces" or "convolution".
func (m Method) String() string {
	if m > Convolution {
		return fmt.Sprintf("Method(%d)", uint8(m))
	}
	return [...]string{"auto", "direct", "pieces", "convolution"}[m]
}

func (o Options) check(patterns []string) error {
	switch {
	case o.K < 0:
		return fmt.Errorf("approx: K is %d, but a number of mismatches or edits cannot be negative", o.K)
	case o.Case > strand.FoldUnicode:
		return fmt.Errorf("approx: unknown %v", o.Case)
	case o.Case == strand.FoldUnicode && !o.Runes:
		return errors.New("approx: FoldUnicode needs Runes; FoldASCII works on bytes")
	case o.Method > Convolution:
		return fmt.Errorf("approx: unknown %v", o.Method)
	}
	for s := range o.Classes {
		if !o.isSymbol(s) {
			return fmt.Errorf("approx: class %U is not a symbol", s)
		}
	}
	for i, p := range patterns {
		if p == "" {
			return fmt.Errorf("approx: pattern %d is empty", i)
		}
		if len(p) > MaxPatternLen && (!o.Runes || utf8.RuneCountInString(p) > MaxPatternLen) {
			return fmt.Errorf("approx: pattern %d has more than %d symbols", i, MaxPatternLen)
		}
	}
	return nil
}
