package explain

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/text/symbol"
	"github.com/strand/strand/internal/text/view"
)

// text is an input cut into symbols.
type text struct {
	source  string
	symbols []rune
	offsets []int // where each symbol starts in source, and where the last one ends
}

func newText(s string, opts Options) text {
	t := text{source: s, offsets: []int{0}}
	for i := 0; i < len(s); {
		c, size := rune(s[i]), 1
		if !opts.Bytes {
			c, size = symbol.Decode(view.Bytes(s[i:]))
		}
		i += size
		t.symbols, t.offsets = append(t.symbols, c), append(t.offsets, i)
	}
	return t
}

// slice returns the symbols from start to end as they stand in the input.
func (t text) slice(start, end int) string { return t.source[t.offsets[start]:t.offsets[end]] }

func (t text) at(i int) string { return t.slice(i, i+1) }

// visible gives a shape to what would otherwise show as nothing, or cling to its
// neighbour. Control characters are left for package output to escape.
func visible(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	switch {
	case s == "":
		return "ε"
	case unicode.IsMark(first):
		s = "◌" + s
	case size == len(s) && !unicode.IsControl(first) && (!unicode.IsPrint(first) || output.Width(s) == 0):
		return fmt.Sprintf("U+%04X", first)
	}
	return strings.ReplaceAll(s, " ", "␣")
}

// cell returns s as it is shown in a table.
func cell(s string) string { return output.Field(visible(s), true) }
