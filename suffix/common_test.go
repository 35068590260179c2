package suffix

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// naiveMatch returns the first occurrence in text of the longest suffix of read that has one.
func naiveMatch(text, read []byte) Span {
	for i := range read {
		if starts := naivePositions(text, read[i:]); len(starts) > 0 {
			return Span{starts[0], starts[0] + len(read) - i}
		}
	}
	return Span{}
}

func TestCursor(t *testing.T) {
	others := allTexts(3, 4)
	for _, text := range allTexts(2, 6) {
		a := build(t, text)
		for _, other := range others {
			for i, got := range a.Cursor().Steps(other) {
				if want := naiveMatch(text, other[:i+1]); got != want {
					t.Fatalf("%v against %v: %v, want %v", other[:i+1], text, got, want)
				}
			}
		}
	}
}

func TestCursorWhileTextGrows(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		alphabet := []byte("abcdefgh")[:1+rng.IntN(8)]
		text := randomText(rng, 60, alphabet)
		var a Automaton[byte]
		var match []byte
		cursor := a.Cursor()
		for _, c := range randomText(rng, 60, alphabet) {
			if err := a.Append(text[a.Len():min(len(text), a.Len()+rng.IntN(3))]); err != nil {
				t.Fatal(err)
			}
			got, want := cursor.Step(c), naiveMatch(text[:a.Len()], append(match, c))
			if got != want {
				t.Fatalf("%q then %q against %q: %v, want %v", match, c, text[:a.Len()], got, want)
			}
			match = slices.Clone(text[want.Start:want.End])
		}
	}
}

func naiveLongestCommon(texts [][]byte) []Span {
	for length := len(texts[0]); ; length-- {
		for start := range len(texts[0]) - length + 1 {
			var spans []Span
			for _, text := range texts {
				if starts := naivePositions(text, texts[0][start:start+length]); len(starts) > 0 {
					spans = append(spans, Span{starts[0], starts[0] + length})
				}
			}
			if len(spans) == len(texts) {
				return spans
			}
		}
	}
}

func TestLongestCommon(t *testing.T) {
	check := func(texts ...[]byte) {
		got, err := LongestCommon(texts...)
		if want := naiveLongestCommon(texts); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%v: %v, %v; want %v", texts, got, err, want)
		}
	}
	short := allTexts(2, 5)
	for _, x := range short {
		for _, y := range short {
			check(x, y)
		}
	}
	rng := rand.New(rand.NewPCG(7, 8))
	for range 1000 {
		texts := make([][]byte, 1+rng.IntN(5))
		for i := range texts {
			texts[i] = randomText(rng, rng.IntN(40), []byte("abcdefg"))
		}
		check(texts...)
	}
	if spans, err := LongestCommon[byte](); spans != nil || err != nil {
		t.Errorf("no texts: %v, %v", spans, err)
	}
}
