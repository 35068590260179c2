package strand

import (
	"fmt"

	"github.com/strand/strand/internal/engine"
	"github.com/strand/strand/internal/engine/dict"
)

// Mode says which occurrences a search reports.
type Mode uint8

const (
	// Overlapping reports every occurrence, ordered by End, then Start, then
	// Pattern.
	Overlapping Mode = iota
	// LeftmostLongest reports matches that do not overlap. The smallest Start
	// wins, then the longest match, then the lowest index.
	LeftmostLongest
	// LeftmostFirst reports matches that do not overlap. The smallest Start
	// wins, then the pattern listed first.
	LeftmostFirst
)

// String returns "overlapping", "longest" or "first".
func (m Mode) String() string {
	if m > LeftmostFirst {
		return fmt.Sprintf("Mode(%d)", uint8(m))
	}
	return [...]string{"overlapping", "longest", "first"}[m]
}

// Case says which letters count as equal.
type Case uint8

const (
	// CaseSensitive compares bytes.
	CaseSensitive Case = iota
	// FoldASCII also takes A–Z for a–z.
	FoldASCII
	// FoldUnicode compares characters under simple case folding, as
	// [unicode.SimpleFold] defines it. A byte that is not part of a UTF-8
	// character matches only the same stray byte, so a match never starts or
	// ends inside a character.
	FoldUnicode
)

// String returns "case-sensitive", "fold-ascii" or "fold-unicode".
func (c Case) String() string {
	if c > FoldUnicode {
		return fmt.Sprintf("Case(%d)", uint8(c))
	}
	return [...]string{"case-sensitive", "fold-ascii", "fold-unicode"}[c]
}

// Options are the match rules. The zero value finds every exact occurrence.
type Options struct {
	Mode Mode
	Case Case
	// Words keeps a match only if no word character (letter, mark, decimal
	// digit or '_') stands directly before or after it. The test comes before
	// leftmost selection.
	Words bool
	// Seed fixes the engines' hash functions, which makes saved files
	// repeatable. Zero draws a random seed. Results never depend on it.
	Seed uint64
}

func (o Options) check() error {
	if o.Mode > LeftmostFirst {
		return fmt.Errorf("unknown %v", o.Mode)
	}
	if o.Case > FoldUnicode {
		return fmt.Errorf("unknown %v", o.Case)
	}
	return nil
}

func (o Options) forEngine() engine.Options {
	return engine.Options{Mode: engine.Mode(o.Mode), Case: engine.Case(o.Case), Words: o.Words, Seed: o.Seed}
}

// The limits of a dictionary. [Compile] refuses more before it builds anything.
const (
	MaxPatterns   = dict.MaxPatterns   // number of patterns: 200 million
	MaxPatternLen = dict.MaxPatternLen // bytes in one pattern: 64 MiB

	// MaxTotalLen limits the bytes in all patterns together: 3.75 GiB, or
	// 480 MiB where an int has 32 bits.
	MaxTotalLen = dict.MaxTotalLen
)
