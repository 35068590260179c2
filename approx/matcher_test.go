package approx

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/testutil/oracle"
)

var methods = []Method{Auto, Direct, Pieces, Convolution}

// split returns the symbols of s.
func split(s string, o Options) (symbols []string) {
	for s != "" {
		size := 1
		if o.Runes {
			_, size = utf8.DecodeRuneInString(s)
		}
		symbols, s = append(symbols, s[:size]), s[size:]
	}
	return symbols
}

// agreeing returns the test of whether a symbol of a pattern matches one of the text.
func agreeing(o Options) func(p, t string) bool {
	equal := func(a, b string) bool {
		foldable := o.Case == strand.FoldUnicode && utf8.ValidString(a) && utf8.ValidString(b) ||
			o.Case == strand.FoldASCII && a[0] < utf8.RuneSelf && b[0] < utf8.RuneSelf
		return a == b || foldable && strings.EqualFold(a, b)
	}
	in := func(s, list string) bool {
		return slices.ContainsFunc(split(list, o), func(t string) bool { return equal(s, t) })
	}
	return func(p, t string) bool {
		for name, members := range o.Classes {
			if equal(p, string(name)) && in(t, members) {
				return true
			}
		}
		return equal(p, t) || in(p, o.Wildcards) || in(t, o.TextWildcards)
	}
}

func inOrder(a, b Match) int { return cmp.Or(a.End-b.End, a.Start-b.Start, a.Pattern-b.Pattern) }

// naive states the match rules directly.
func naive(patterns []string, text string, o Options) []Match {
	var all []Match
	symbols, agree := split(text, o), agreeing(o)
	for id, p := range patterns {
		want := split(p, o)
		for i, start := 0, 0; i+len(want) <= len(symbols); i, start = i+1, start+len(symbols[i]) {
			m := Match{id, start, start, 0}
			for j := 0; j < len(want) && m.Mismatches <= o.K; j++ {
				if m.End += len(symbols[i+j]); !agree(want[j], symbols[i+j]) {
					m.Mismatches++
				}
			}
			if m.Mismatches <= o.K && (!o.Lines || !strings.ContainsAny(text[m.Start:m.End], "\r\n")) {
				all = append(all, m)
			}
		}
	}
	slices.SortFunc(all, inOrder)
	return all
}

func mustCompile(t *testing.T, patterns []string, o Options, model model) *Matcher {
	t.Helper()
	m, err := compile(patterns, o, model)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// check holds every method against the oracle.
func check(t *testing.T, patterns []string, text string, o Options, model model) {
	t.Helper()
	want := naive(patterns, text, o)
	every := o
	every.K, every.Lines = math.MaxInt, false
	alignments := naive(patterns[:1], text, every)
	for _, o.Method = range methods {
		m := mustCompile(t, patterns, o, model)
		if got := slices.Collect(m.All([]byte(text))); !slices.Equal(got, want) {
			t.Fatalf("%q in %q\n%+v\n%+v\n got %v\nwant %v", patterns, text, o, model, got, want)
		}
		var got []Match
		for start, mismatches := range m.Distances(0, []byte(text)) {
			got = append(got, Match{Start: start, Mismatches: mismatches})
		}
		if !slices.EqualFunc(got, alignments, func(a, b Match) bool { return a.Start == b.Start && a.Mismatches == b.Mismatches }) {
			t.Fatalf("distances of %q in %q\n%+v\n%+v\n got %v\nwant %v", patterns[0], text, o, model, got, alignments)
		}
	}
}

// distorted returns a model with small windows and arbitrary costs.
func distorted(rng *rand.Rand) model {
	m := defaultModel()
	for _, cost := range []*float64{&m.term, &m.bit, &m.plane, &m.score, &m.pair, &m.candidate, &m.byWord, &m.matcher, &m.piece, &m.probe, &m.entry, &m.cell, &m.column} {
		*cost *= math.Pow(10, float64(rng.IntN(7)-3))
	}
	m.minStep, m.minTransform, m.maxHits, m.maxSpectra = 1<<rng.IntN(10), 1<<rng.IntN(6), 1<<rng.IntN(10), 1<<rng.IntN(12)
	m.maxPlaneBytes = 1 << rng.IntN(20)
	return m
}

func TestAllShortStrings(t *testing.T) {
	tiny := defaultModel()
	tiny.minStep, tiny.minTransform, tiny.pair = 1, 1, 1e6
	longest := 4
	if testing.Short() {
		longest = 3
	}
	texts := oracle.Strings([]string{"a", "b", "?"}, longest)
	for _, pattern := range oracle.Strings([]string{"a", "b", "?"}, longest-1)[1:] {
		for _, o := range []Options{{}, {Wildcards: "?"}, {TextWildcards: "?"}, {Wildcards: "?", TextWildcards: "?"}} {
			for o.K = range len(pattern) + 1 {
				for _, o.Method = range methods {
					m := mustCompile(t, []string{pattern}, o, tiny)
					for _, text := range texts {
						if got, want := slices.Collect(m.All([]byte(text))), naive([]string{pattern}, text, o); !slices.Equal(got, want) {
							t.Fatalf("%q in %q, %+v: got %v, want %v", pattern, text, o, got, want)
						}
					}
				}
			}
		}
	}
}

// sample returns a stretch of text of up to n bytes, with a few changes.
func sample(rng *rand.Rand, text string, symbols []string, n int) string {
	start := rng.IntN(len(text) + 1)
	parts := strings.Split(text[start:min(len(text), start+rng.IntN(n))]+oracle.Random(rng, symbols, 1), "")
	for range rng.IntN(4) {
		parts[rng.IntN(len(parts))] = oracle.Random(rng, symbols, 1)
	}
	return strings.Join(parts, "")
}

func rounds(n int) int {
	if testing.Short() {
		return n / 5
	}
	return n
}

func randomSymbols(rng *rand.Rand) []string {
	alphabets := []string{"a", "a b", "a a a a a a a b", "A C G T", "A C G T a c N R ?", "a b A ? \n \r",
		"k K \u212a я Я ? 😀 \ufffd \xff \xd1 \x8f \xf0\x9f", "\x00 \x01 \x80 \xff @ `"}
	return strings.Split(alphabets[rng.IntN(len(alphabets))], " ")
}

func randomOptions(rng *rand.Rand, symbols []string) Options {
	o := Options{K: rng.IntN(1 << rng.IntN(5)), Case: strand.Case(rng.IntN(3)), Lines: rng.IntN(2) == 0}
	o.Runes = o.Case == strand.FoldUnicode || rng.IntN(2) == 0
	if rng.IntN(3) == 0 {
		o.Wildcards = oracle.Random(rng, symbols, 1)
	}
	if rng.IntN(4) == 0 {
		o.TextWildcards = oracle.Random(rng, symbols, 1)
	}
	if rng.IntN(4) == 0 {
		o.Classes = map[rune]string{'R': "AG", 'a': oracle.Random(rng, symbols, 2), 'k': "я"}
	}
	return o
}

func TestRandom(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range rounds(900) {
		symbols := randomSymbols(rng)
		text := oracle.Random(rng, symbols, rng.IntN(1<<rng.IntN(11)))
		patterns := make([]string, 1+rng.IntN(6))
		for i := range patterns {
			patterns[i] = sample(rng, text, symbols, 1<<rng.IntN(7))
		}
		check(t, patterns, text, randomOptions(rng, symbols), distorted(rng))
	}
}

// Scores over maxScore, and windows of the real size.
func TestLongPatterns(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, symbols := range [][]string{{"a", "b"}, strings.Split("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaab", "")} {
		text := oracle.Random(rng, symbols, 1000)
		for _, k := range []int{0, 20, 127, 254, 255, 300} {
			check(t, []string{text[100:700], text[:255], text[9:265]}, text, Options{K: k}, defaultModel())
		}
	}
	text := oracle.Random(rng, []string{"a", "b", "я"}, rounds(80_000))
	check(t, []string{"abяabяa", "bbb"}, text, Options{K: 1, Runes: true}, defaultModel())
}

// With over 256 codes, some share their low byte.
func TestWideAlphabet(t *testing.T) {
	var all []string
	for c := range rune(600) {
		all = append(all, string('一'+c))
	}
	rng := rand.New(rand.NewPCG(3, 3))
	symbols := []string{all[0], all[256], all[512], all[1], all[257], all[255], "x"}
	for range rounds(100) {
		text := oracle.Random(rng, symbols, 300)
		patterns := []string{sample(rng, text, symbols, 40), sample(rng, text, symbols, 20), strings.Join(all, "")}
		o := Options{K: rng.IntN(4), Runes: true, TextWildcards: oracle.Random(rng, symbols, rng.IntN(2))}
		if rng.IntN(2) == 0 {
			o.Classes = map[rune]string{'一': all[256] + all[1]}
		}
		check(t, patterns, text, o, distorted(rng))
	}
}

// With the code of what nothing matches, all bytes make 257 codes.
func TestEveryByte(t *testing.T) {
	var all []byte
	for c := range 256 {
		all = append(all, byte(c))
	}
	check(t, []string{string(all), "я\xff"}, "я\xff"+string(all)+"ю\xff", Options{K: 1}, defaultModel())
}

// Patterns with more classes than there are planes.
func TestSomePatternsGoWithoutSieves(t *testing.T) {
	var symbols []string
	for c := range byte(2 * maxPlanes) {
		symbols = append(symbols, string([]byte{c + 100}))
	}
	rng := rand.New(rand.NewPCG(10, 10))
	text := oracle.Random(rng, symbols, 600)
	var patterns []string
	for i := range 60 {
		patterns = append(patterns, text[10*i:][:8]+"!")
	}
	freePlanes := defaultModel()
	freePlanes.plane = 0
	m := mustCompile(t, patterns, Options{K: 2, Method: Direct}, freePlanes)
	if first, last := m.patterns[0].sieve, m.patterns[59].sieve; first.terms == nil || last.terms != nil {
		t.Fatalf("sieves %v and %v, want only the first", first, last)
	}
	check(t, patterns, text, Options{K: 2}, freePlanes)
}

func TestEdges(t *testing.T) {
	for _, c := range []struct {
		patterns []string
		text     string
		k        int
		want     []Match
	}{
		{[]string{"ACGZ"}, "TACGT", 1, []Match{{0, 1, 5, 1}}},
		{[]string{"ab"}, "xyb", 2, []Match{{0, 0, 2, 2}, {0, 1, 3, 1}}},
		{[]string{"ab"}, "xyb", math.MaxInt, []Match{{0, 0, 2, 2}, {0, 1, 3, 1}}},
		{[]string{"abc"}, "ab", 5, nil},
		{[]string{"a"}, "", 1, nil},
		{nil, "abc", 1, nil},
	} {
		for _, method := range methods {
			m := mustCompile(t, c.patterns, Options{K: c.k, Method: method}, defaultModel())
			if got := slices.Collect(m.All([]byte(c.text))); !slices.Equal(got, c.want) {
				t.Errorf("%q in %q, K = %d, %v: got %v, want %v", c.patterns, c.text, c.k, method, got, c.want)
			}
		}
	}
}

func TestNoMismatchesIsExactSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	patterns, text := oracle.Strings([]string{"a", "b"}, 4)[1:], oracle.Random(rng, []string{"a", "b", "c"}, 500)
	got := slices.Collect(mustCompile(t, patterns, Options{}, defaultModel()).All([]byte(text)))
	same := func(a Match, b oracle.Match) bool { return a == Match{b.Pattern, b.Start, b.End, 0} }
	if !slices.EqualFunc(got, oracle.Find(patterns, text, oracle.Rules{}), same) {
		t.Error("K = 0 differs from exact search")
	}
}

func TestCompileRefuses(t *testing.T) {
	for want, o := range map[string]Options{
		"negative":           {K: -1},
		"needs Runes":        {Case: strand.FoldUnicode},
		"Case(9)":            {Case: 9},
		"Method(9)":          {Method: 9},
		"U+044F":             {Classes: map[rune]string{'я': "a"}},
		"pattern 1 is empty": {},
	} {
		if _, err := Compile([]string{"a", ""}, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: error %v, want %q", o, err, want)
		}
	}
	if _, err := Compile([]string{strings.Repeat("a", MaxPatternLen+1)}, Options{}); err == nil {
		t.Error("a pattern over the limit was accepted")
	}
}

func TestRepetitiveTextHandsOverToConvolution(t *testing.T) {
	pattern := strings.Repeat("a", 20_000) + "bbb" + strings.Repeat("a", 100)
	for _, method := range []Method{Auto, Pieces} {
		for text, want := range map[string]bool{strings.Repeat("a", 100_000): true, strings.Repeat("ac", 50_000): false} {
			m := mustCompile(t, []string{pattern}, Options{K: 2, Method: method}, defaultModel())
			if m.Method(0) == Convolution {
				t.Fatalf("%v starts with convolution", method)
			}
			if n, convolved := m.Count([]byte(text)), m.spectra.Load() > 0; n != 0 || convolved != want {
				t.Errorf("%v on %.4s…: %d matches, convolved = %v; want 0, %v", method, text, n, convolved, want)
			}
		}
	}
}

func TestConcurrentUse(t *testing.T) {
	text := oracle.Random(rand.New(rand.NewPCG(5, 5)), []string{"a", "b"}, 3000)
	patterns, o := []string{text[:200], text[500:600]}, Options{K: 45}
	want := naive(patterns, text, o)
	for _, o.Method = range methods {
		m := mustCompile(t, patterns, o, defaultModel())
		var wg sync.WaitGroup
		for range 4 {
			wg.Go(func() {
				for range m.All([]byte(text)) {
					break // must leave nothing behind for the next search
				}
				if !slices.Equal(slices.Collect(m.All([]byte(text))), want) {
					t.Errorf("%v: wrong matches", m.Method(0))
				}
			})
		}
		wg.Wait()
	}
}
