package analyze

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/command/textindex"
	"github.com/strand/strand/internal/testutil/oracle"
)

// pieces has characters of each size, and bytes that make one only by chance.
var pieces = []string{"a", "\n", "я", "b", "\xd1", "\x8f", "€", "\xe2\x82", "🙂", "\ufffd", "\x80", "\u0080", "\u0161", "\x00"}

// naive is a text as a list of symbols.
type naive []string

func cut(text string, bytes bool) naive {
	if !bytes {
		return strings.Split(text, "")
	}
	var symbols naive
	for i := range len(text) {
		symbols = append(symbols, text[i:i+1])
	}
	return symbols
}

func (s naive) index(part naive, from int) int {
	for i := from; i+len(part) <= len(s); i++ {
		if slices.Equal(s[i:i+len(part)], part) {
			return i
		}
	}
	return -1
}

func (s naive) passage(start, length int) Passage {
	before, text := strings.Join(s[:start], ""), strings.Join(s[start:start+length], "")
	place := textindex.Place{Line: int64(1 + strings.Count(before, "\n")), Start: int64(len(before)), End: int64(len(before) + len(text))}
	return Passage{place, length, []byte(text), []byte(strings.Join(s[start:start+min(length, textindex.ExcerptLen)], ""))}
}

func naiveReport(s naive) Report {
	r := Report{Length: len(s), LongestPalindrome: s.passage(0, 0), LongestRepeat: s.passage(0, 0)}
	for p := len(s); p > 0; p-- {
		if slices.Equal(s[p:], s[:len(s)-p]) {
			r.Period = p
		}
	}
	for i := range s {
		if twice := slices.Concat(s, s); twice.index(twice[i:i+len(s)], 0) == i {
			r.DistinctRotations++
		}
		for j := i + 1; j <= len(s); j++ {
			part, reversed := s[i:j], slices.Clone(s[i:j])
			if s.index(part, 0) == i {
				r.DistinctSubstrings++
			}
			if slices.Reverse(reversed); slices.Equal(part, reversed) {
				if r.Palindromes++; len(part) > r.LongestPalindrome.Length {
					r.LongestPalindrome = s.passage(i, len(part))
				}
			}
			if again := s.index(part, i+1); again >= 0 && len(part) > r.LongestRepeat.Length {
				r.LongestRepeat, r.RepeatedAt = s.passage(i, len(part)), s.passage(again, len(part)).Place
			}
		}
	}
	return r
}

func TestAnalyze(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	texts := oracle.Strings([]string{"a", "\n", "я"}, 5)
	for range 30 {
		texts = append(texts, oracle.Repetitive(rng, pieces[:1+rng.IntN(len(pieces))], rng.IntN(80)))
	}
	for _, text := range texts {
		for _, bytes := range []bool{false, true} {
			got, err := Text([]byte(text), textindex.Options{Unit: textindex.Unit{Bytes: bytes}})
			if want := naiveReport(cut(text, bytes)); err != nil || !reflect.DeepEqual(got, want) {
				t.Fatalf("%q, bytes %v: %v\n got %+v\nwant %+v", text, bytes, err, got, want)
			}
		}
	}
}
