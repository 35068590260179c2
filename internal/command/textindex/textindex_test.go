package textindex

import (
	"errors"
	"io"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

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

func (s naive) passage(start, length int, bytes bool) Passage {
	before, text := strings.Join(s[:start], ""), strings.Join(s[start:start+length], "")
	place := Place{int64(1 + strings.Count(before, "\n")), int64(len(before)), int64(len(before) + len(text))}
	return Passage{place, length, []byte(text), unit{bytes}}
}

func naiveCommon(a, b naive, minLen int, bytes bool) (all []Shared, c Coverage) {
	shared := func(i, j int) bool { return i >= 0 && j <= len(b) && a.index(b[i:j], 0) >= 0 }
	covered := map[int]bool{}
	for i := range b {
		for j := i + minLen; shared(i, j); j++ {
			if !shared(i-1, j) && !shared(i, j+1) {
				all = append(all, Shared{a.passage(a.index(b[i:j], 0), j-i, bytes), b.passage(i, j-i, bytes).Place})
				for k := i; k < j; k++ {
					covered[k] = true
				}
			}
		}
	}
	return all, Coverage{int64(len(all)), int64(len(covered)), int64(len(b))}
}

func common(t *testing.T, a string, b io.Reader, minLen int, opts Options) (all []Shared, c Coverage) {
	t.Helper()
	index, err := New([]byte(a), opts)
	if err != nil {
		t.Fatal(err)
	}
	c, err = index.Common(b, minLen, func(s Shared) error {
		all = append(all, s)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all, c
}

func checkCommon(t *testing.T, a, b string, minLen int, bytes bool, wrap func(io.Reader) io.Reader) {
	t.Helper()
	want, wantCoverage := naiveCommon(cut(a, bytes), cut(b, bytes), minLen, bytes)
	got, coverage := common(t, a, wrap(strings.NewReader(b)), minLen, Options{Bytes: bytes})
	if !reflect.DeepEqual(got, want) || coverage != wantCoverage {
		t.Fatalf("%q and %q, at least %d, bytes %v:\n got %v %v\nwant %v %v", a, b, minLen, bytes, got, coverage, want, wantCoverage)
	}
}

func TestCommonShort(t *testing.T) {
	texts := oracle.Strings([]string{"я", "\n"}, 4)
	for _, a := range texts {
		for _, b := range texts {
			checkCommon(t, a, b, 1, false, iotest.DataErrReader)
		}
	}
}

func TestCommonRandom(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	readers := []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.DataErrReader, iotest.HalfReader}
	for i := range 200 {
		a := oracle.Repetitive(rng, pieces[:1+rng.IntN(len(pieces))], rng.IntN(150))
		var b string
		for range 4 {
			start := rng.IntN(len(a) + 1)
			b += a[start:min(len(a), start+rng.IntN(30))] + oracle.Random(rng, pieces, rng.IntN(4))
		}
		checkCommon(t, a, b, 1+rng.IntN(6), i%4 == 0, readers[i%3])
	}
}

func TestPassageAcrossPieces(t *testing.T) {
	a := oracle.Random(rand.New(rand.NewPCG(3, 4)), []string{"a", "\n", "я", "€", "🙂"}, pieceLen+100)
	indexed := 0
	got, coverage := common(t, "<"+a+">", strings.NewReader("\n\n!"+a+"?"), 50, Options{Progress: func(n int) { indexed += n }})
	size := int64(len(a))
	want := []Shared{{Passage{Place: Place{1, 1, 1 + size}, Length: pieceLen + 100, Text: []byte(a)}, Place{3, 3, 3 + size}}}
	if !reflect.DeepEqual(got, want) || coverage != (Coverage{1, pieceLen + 100, pieceLen + 104}) {
		t.Errorf("got %d passages and %+v", len(got), coverage)
	}
	if indexed != len(a)+2 {
		t.Errorf("progress adds up to %d of %d bytes", indexed, len(a)+2)
	}
}

func TestCommonErrors(t *testing.T) {
	index, err := New([]byte("ab"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	failure := errors.New("failure")
	if _, err := index.Common(iotest.ErrReader(failure), 1, nil); !errors.Is(err, failure) {
		t.Errorf("a failing reader gives %v", err)
	}
	for _, b := range []string{"ab", "ab ab"} {
		calls := 0
		_, err := index.Common(strings.NewReader(b), 1, func(Shared) error { calls++; return failure })
		if !errors.Is(err, failure) || calls != 1 {
			t.Errorf("%q: %v after %d calls", b, err, calls)
		}
	}
}

func naiveReport(s naive, bytes bool) Report {
	r := Report{Length: len(s), LongestPalindrome: s.passage(0, 0, bytes), LongestRepeat: s.passage(0, 0, bytes)}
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
					r.LongestPalindrome = s.passage(i, len(part), bytes)
				}
			}
			if again := s.index(part, i+1); again >= 0 && len(part) > r.LongestRepeat.Length {
				r.LongestRepeat, r.RepeatedAt = s.passage(i, len(part), bytes), s.passage(again, len(part), bytes).Place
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
			got, err := Analyze([]byte(text), Options{Bytes: bytes})
			if want := naiveReport(cut(text, bytes), bytes); err != nil || !reflect.DeepEqual(got, want) {
				t.Fatalf("%q, bytes %v: %v\n got %+v\nwant %+v", text, bytes, err, got, want)
			}
		}
	}
}
