package textindex

import (
	"runtime"

	"github.com/strand/strand/border"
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
	RepeatedAt         Place // the second occurrence of LongestRepeat, unless that is empty
}

// Analyze describes data in linear time.
func Analyze(data []byte, opts Options) (Report, error) {
	const runeBytes = 4
	if err := (unit{opts.Bytes}).checkFits(data, runeBytes); err != nil {
		return Report{}, err
	}
	t := newText(data, unit{opts.Bytes})
	if t.narrow(data) {
		return analyze(&t, data, opts)
	}
	return analyze(&t, appendSymbols[rune](nil, data, t.unit), opts)
}

func analyze[S suffix.Symbol](t *text, symbols []S, opts Options) (Report, error) {
	r := Report{Length: len(symbols), Period: border.Period(symbols), DistinctRotations: border.DistinctRotations(symbols)}

	palindromes := palindrome.New(symbols)
	start, end := palindromes.Longest()
	r.Palindromes = palindromes.Count()
	r.LongestPalindrome, _ = t.passage(suffix.Span{Start: start, End: end})

	// The automaton comes last, so that it can reuse the memory of the others.
	if len(symbols) > 1<<20 {
		runtime.GC()
	}
	automaton, err := build[S](t, opts.Progress)
	if err != nil {
		return Report{}, err
	}
	repeat := automaton.LongestRepeat()
	r.DistinctSubstrings = automaton.Distinct()
	r.LongestRepeat, _ = t.passage(repeat)
	if repeat.Len() > 0 {
		// For one pattern a scan is cheaper than the automaton's list of positions.
		from := repeat.Start + 1
		for i := range border.All(symbols[repeat.Start:repeat.End], symbols[from:]) {
			again, _ := t.passage(suffix.Span{Start: from + i, End: from + i + repeat.Len()})
			r.RepeatedAt = again.Place
			break
		}
	}
	return r, nil
}
