package approx

import (
	"iter"
	"unicode"
	"unicode/utf8"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/text/symbol"
	"github.com/strand/strand/internal/text/view"
)

func (o Options) isSymbol(s rune) bool {
	if o.Runes {
		return utf8.ValidRune(s)
	}
	return 0 <= s && s <= 0xFF
}

// symbols yields the symbols of text.
func (o Options) symbols(text string) iter.Seq[rune] {
	return func(yield func(rune) bool) {
		for rest := view.Bytes(text); len(rest) > 0; {
			s, size := rune(rest[0]), 1
			if o.Runes {
				s, size = symbol.Decode(rest)
			}
			if !yield(s) {
				return
			}
			rest = rest[size:]
		}
	}
}

// cases returns the symbols that equal those of text.
func (o Options) cases(text string) []rune {
	var all []rune
	for s := range o.symbols(text) {
		all = o.appendCases(all, s)
	}
	return all
}

// appendCases appends s and the symbols that equal it.
func (o Options) appendCases(all []rune, s rune) []rune {
	all = append(all, s)
	switch lower := s | 0x20; {
	case o.Case == strand.FoldUnicode:
		for f := unicode.SimpleFold(s); f != s; f = unicode.SimpleFold(f) {
			all = append(all, f)
		}
	case o.Case == strand.FoldASCII && 'a' <= lower && lower <= 'z':
		all = append(all, s^0x20)
	}
	return all
}
