// Package analyze describes the structure of a whole text.
package analyze

import (
	"runtime"

	"github.com/strand/strand/border"
	"github.com/strand/strand/internal/command/textindex"
	"github.com/strand/strand/palindrome"
	"github.com/strand/strand/suffix"
)

// Report describes a whole text. Of equally long passages it has the first.
type Report struct {
	Length             int
	Period             int // the smallest
	DistinctRotations  int
	DistinctSubstrings int64 // that are not empty
	Palindromes        int64 // counted by position
	LongestPalindrome  Passage
	LongestRepeat      Passage
	RepeatedAt         textindex.Place // the second occurrence of LongestRepeat, unless that is empty
}

// Passage is a piece of the text.
type Passage struct {
	textindex.Place
	Length int    // in symbols
	Text   []byte // shares the memory of the text
	head   []byte // its excerpt
}

func passage(t *textindex.Text, s suffix.Span) Passage {
	start, end := t.Offset(s.Start), t.Offset(s.End)
	_, lines := t.Before(start)
	text := t.Data[start:end]
	return Passage{textindex.Place{Line: int64(lines) + 1, Start: int64(start), End: int64(end)}, s.Len(), text, text[:t.Skip(text, textindex.ExcerptLen)]}
}

// Text describes data in linear time.
func Text(data []byte, opts textindex.Options) (Report, error) {
	const runeBytes = 4
	if err := opts.CheckFits(data, runeBytes); err != nil {
		return Report{}, err
	}
	t := textindex.NewText(data, opts.Unit)
	if t.IsNarrow() {
		return analyze(t, data, opts)
	}
	return analyze(t, textindex.AppendSymbols[rune](nil, data, t.Unit), opts)
}

func analyze[S suffix.Symbol](t *textindex.Text, symbols []S, opts textindex.Options) (Report, error) {
	r := Report{Length: len(symbols), Period: border.Period(symbols), DistinctRotations: border.DistinctRotations(symbols)}

	palindromes := palindrome.New(symbols)
	start, end := palindromes.Longest()
	r.Palindromes = palindromes.Count()
	r.LongestPalindrome = passage(t, suffix.Span{Start: start, End: end})

	// The automaton comes last, so that it can reuse the memory of the others.
	if len(symbols) > 1<<20 {
		runtime.GC()
	}
	automaton, err := textindex.Build[S](t, opts.Progress)
	if err != nil {
		return Report{}, err
	}
	repeat := automaton.LongestRepeat()
	r.DistinctSubstrings = automaton.Distinct()
	r.LongestRepeat = passage(t, repeat)
	if repeat.Len() > 0 {
		// For one pattern a scan is cheaper than the automaton's list of positions.
		from := repeat.Start + 1
		for i := range border.All(symbols[repeat.Start:repeat.End], symbols[from:]) {
			again := passage(t, suffix.Span{Start: from + i, End: from + i + repeat.Len()})
			r.RepeatedAt = again.Place
			break
		}
	}
	return r, nil
}
