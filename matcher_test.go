package strand

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/strand/strand/internal/testutil/guard"
	"github.com/strand/strand/internal/testutil/oracle"
)

// TestCases runs small inputs of the kinds that other libraries get wrong.
func TestCases(t *testing.T) {
	data, err := os.ReadFile("testdata/cases.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	eachEngine(t, func(t *testing.T, tune tuning) {
		for line := range bytes.Lines(data) {
			var c struct {
				Text, Mode string
				Patterns   []string
				IgnoreCase bool `json:"ignore_case"`
				Words      bool
				Matches    [][3]int
			}
			if err := json.Unmarshal(line, &c); err != nil {
				t.Fatal(err)
			}
			opts := Options{Mode: Mode(slices.Index([]string{"overlapping", "longest", "first"}, c.Mode)), Words: c.Words}
			if c.IgnoreCase {
				opts.Case = FoldUnicode
			}
			var want []Match
			for _, m := range c.Matches {
				want = append(want, Match{m[0], m[1], m[2]})
			}
			m := mustCompile(t, c.Patterns, opts, tune)
			checkMatches(t, "the oracle", m, c.Text, expected(c.Patterns, c.Text, opts), want)
			checkSearches(t, m, c.Text, want)
			checkStream(t, m, c.Text, slices.Chunk([]byte(c.Text), 1), want)
		}
	})
}

func TestAllShortStrings(t *testing.T) {
	patterns, texts := oracle.Strings([]string{"a", "-"}, 3)[1:], oracle.Strings([]string{"a", "-"}, 5)
	if testing.Short() {
		patterns = patterns[:6]
	}
	eachEngine(t, func(t *testing.T, tune tuning) {
		for _, p := range patterns {
			for _, q := range patterns {
				pair := []string{p, q}
				for _, opts := range allOptions {
					if opts.Case != CaseSensitive {
						continue
					}
					m := mustCompile(t, pair, opts, tune)
					for _, text := range texts {
						checkMatches(t, "All", m, text, slices.Collect(m.AllString(text)), expected(pair, text, opts))
					}
				}
			}
		}
	})
}

// alphabets are small, so that matches are many, and full of awkward symbols:
// case forms of different lengths, stray bytes, and bytes that differ from a
// letter only in the bit that ASCII folding ignores.
var alphabets = [][]string{
	{"a", "b"},
	{"a", " "},
	{"a", "A", "b", " "},
	{"A", "C", "G", "T"},
	{"k", "K", "\u212a", "s", "ſ", "-"},
	{"ж", "Ж", "о", "ᲂ", "О", " "},
	{"σ", "ς", "Σ", "ß", "ẞ", "İ", "i", "ⱥ", "Ⱥ", "𐐀", "𐐨"},
	{"\xd0", "\x96", "\xb6", "ж", "\xe2\x84", "\xaa", "k", "\xf8", "\x80", "\ufffd", " "},
	{"\x00", "\xff", "@", "`", "[", "{", "z", "Z", "\xc1", "\xe1"},
	{"a", "é", "\u0301", "_", "٣", "—", "𝒳", "😀"},
	strings.Split("abcdefghijklmnopqrstuvwxyzE .\n", ""),
}

// randomCase returns a dictionary, and a text of about n symbols in which its
// patterns, and pieces of them, are common.
func randomCase(rng *rand.Rand, n int) (patterns []string, text string) {
	symbols := alphabets[rng.IntN(len(alphabets))]
	shortest, spread := 1+rng.IntN([]int{2, 8, 30}[rng.IntN(3)]), 1+rng.IntN([]int{2, 6, 80}[rng.IntN(3)])
	for range 1 + rng.IntN([]int{1, 4, 20, 150}[rng.IntN(4)]) {
		p := oracle.Random(rng, symbols[:len(symbols)-rng.IntN(2)], shortest+rng.IntN(spread))
		if len(patterns) > 0 && rng.IntN(3) == 0 {
			old := patterns[rng.IntN(len(patterns))]
			p = []string{old, old + symbols[0], symbols[0] + old, old + p, p + old}[rng.IntN(5)]
		}
		patterns = append(patterns, p)
	}
	var b strings.Builder
	for b.Len() < n {
		p := patterns[rng.IntN(len(patterns))]
		b.WriteString([]string{p, p, strings.ToUpper(p), p[:rng.IntN(len(p))], p[rng.IntN(len(p)):]}[rng.IntN(5)])
		b.WriteString(oracle.Random(rng, symbols, rng.IntN(4)))
	}
	return patterns, b.String()
}

func TestRandom(t *testing.T) {
	seed := uint64(0)
	eachEngine(t, func(t *testing.T, tune tuning) {
		seed++
		rng := rand.New(rand.NewPCG(seed, 1))
		region := guard.New(t, 1<<16)
		for range rounds(250) {
			patterns, text := randomCase(rng, rng.IntN([]int{20, 200, 1500}[rng.IntN(3)]))
			opts := randomOptions(rng)
			m, want := mustCompile(t, patterns, opts, tune), expected(patterns, text, opts)
			checkSearches(t, m, text, want)
			checkStream(t, m, text, slices.Chunk([]byte(text), 1+rng.IntN(40)), want)
			checkMatches(t, "at a page's end", m, text, slices.Collect(m.All(guard.AtEnd(region, []byte(text)))), want)
			checkMatches(t, "reloaded", m, text, slices.Collect(reloaded(t, m).All(guard.AtStart(region, []byte(text)))), want)

			opts.Mode = (opts.Mode + 1) % 3
			other, err := m.WithMode(opts.Mode)
			if err != nil {
				t.Fatal(err)
			}
			checkMatches(t, "WithMode", other, text, slices.Collect(other.AllString(text)), expected(patterns, text, opts))
		}
	})
}

// TestLongTexts crosses the seams of chunks, blocks and lanes at their true sizes.
func TestLongTexts(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range rounds(10) {
		patterns, text := randomCase(rng, 150_000)
		patterns = patterns[:min(len(patterns), 12)]
		checkLongText(t, patterns, text, randomOptions(rng))
	}
}

// checkLongText searches with each engine that has blocks of the true size.
func checkLongText(t *testing.T, patterns []string, text string, opts Options) {
	t.Helper()
	want := expected(patterns, text, opts)
	eachEngine(t, func(t *testing.T, tune tuning) {
		if tune.Block == 0 {
			m := mustCompile(t, patterns, opts, tune)
			checkMatches(t, "All", m, text, slices.Collect(m.AllString(text)), want)
			checkStream(t, m, text, slices.Chunk([]byte(text), 140_000), want)
		}
	})
}

// TestPiecesOfTheText has matches at every alignment and across every seam, with
// patterns long enough for the largest stride.
func TestPiecesOfTheText(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	for range rounds(8) {
		unit := oracle.Random(rng, []string{"a", "c", "G", " "}, 40+rng.IntN(400))
		text := strings.Repeat(unit, 90_000/len(unit))
		patterns, shortest := make([]string, 2+rng.IntN(40)), 8+rng.IntN(20)
		for i := range patterns {
			patterns[i] = text[rng.IntN(len(unit)):][:shortest+rng.IntN(3)]
		}
		checkLongText(t, patterns, text, randomOptions(rng))
	}
}

// TestLargeDictionary reaches what only size does: hasty anchors, several
// passes, and states without full rows.
func TestLargeDictionary(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	symbols := strings.Split("abcdefghijklmnop", "")
	patterns := []string{"ab", "cab"}
	for range 25_000 {
		patterns = append(patterns, []string{"", "https://www.example.test/"}[rng.IntN(2)]+oracle.Random(rng, symbols, 4+rng.IntN(12)))
	}
	var b strings.Builder
	for range 60 {
		b.WriteString(patterns[rng.IntN(len(patterns))] + oracle.Random(rng, symbols, rng.IntN(5)))
	}
	for _, mode := range []Mode{Overlapping, LeftmostLongest} {
		want := expected(patterns, b.String(), Options{Mode: mode})
		for _, name := range []string{"chosen", "marked q-grams", "automaton"} {
			checkSearches(t, reloaded(t, mustCompile(t, patterns, Options{Mode: mode}, engines[name])), b.String(), want)
		}
	}
}

// TestEveryPatternOfMany has enough patterns for two goroutines to build the filter.
func TestEveryPatternOfMany(t *testing.T) {
	var patterns []string
	var want []Match
	for i := range 50_000 {
		patterns = append(patterns, fmt.Sprintf("<%016x>", uint64(i)*0x9e3779b97f4a7c15))
		want = append(want, Match{i, 19 * i, 19*i + 18})
	}
	m, text := mustCompile(t, patterns, Options{}, tuning{}), strings.Join(patterns, " ")
	checkMatches(t, "All", m, text, slices.Collect(m.AllString(text)), want)
}

// TestLines has so few matches in each text that shift-or needs no Scanner.
func TestLines(t *testing.T) {
	rng, region := rand.New(rand.NewPCG(11, 12)), guard.New(t, 1000)
	for range rounds(400) {
		patterns, dense := randomCase(rng, 40)
		opts := randomOptions(rng)
		m := mustCompile(t, patterns, opts, engines["shift-or"])
		for range 10 {
			from := rng.IntN(len(dense))
			filler := func() string { return strings.Repeat("~", rng.IntN(2)*rng.IntN(140)) }
			text := filler() + dense[from:min(len(dense), from+rng.IntN(40))] + filler() + patterns[0][rng.IntN(2):]
			got := slices.Collect(m.All(guard.AtEnd(region, []byte(text))))
			checkMatches(t, "All", m, text, got, expected(patterns, text, opts))
		}
	}
}

// TestNestedPatterns has far more patterns end in one place than a flat list holds.
func TestNestedPatterns(t *testing.T) {
	eachEngine(t, func(t *testing.T, tune tuning) {
		rng := rand.New(rand.NewPCG(9, 10))
		for range rounds(60) {
			unit := oracle.Random(rng, []string{"a", " ", "é", "—", "𝒳"}, 1+rng.IntN(3))
			whole := strings.Repeat(unit, 30)
			patterns := make([]string, 40)
			for i := range patterns {
				patterns[i] = whole[:1+rng.IntN(len(whole))]
			}
			text := whole + oracle.Random(rng, []string{unit, unit, whole, " ", "a"}, 8)
			opts := Options{Mode: Mode(rng.IntN(3)), Words: rng.IntN(2) == 0}
			checkSearches(t, mustCompile(t, patterns, opts, tune), text, expected(patterns, text, opts))
		}
	})
}

func TestCompileErrors(t *testing.T) {
	long := make([]byte, MaxPatternLen+1)
	for want, c := range map[string]struct {
		patterns [][]byte
		opts     Options
	}{
		"pattern 1 is empty":   {patterns: [][]byte{{'a'}, nil}},
		"pattern 0 has 671088": {patterns: [][]byte{long}},
		"bytes in all":         {patterns: slices.Repeat([][]byte{long[1:]}, 61)},
		"unknown Mode(3)":      {opts: Options{Mode: 3}},
		"unknown Case(9)":      {opts: Options{Case: 9}},
	} {
		if _, err := Compile(c.patterns, c.opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
}

func TestCompileCopiesPatterns(t *testing.T) {
	p := []byte("Tok")
	m, err := Compile([][]byte{p}, Options{Case: FoldASCII})
	if err != nil {
		t.Fatal(err)
	}
	clear(p)
	if m.Pattern(0) != "Tok" || !m.ContainsString("a tOk") {
		t.Errorf("the pattern is now %q", m.Pattern(0))
	}
}

func TestConcurrentSearches(t *testing.T) {
	patterns, text := []string{"aaab", "aa", "baaa"}, strings.Repeat("a", 3000)+"b"
	m, want := mustCompile(t, patterns, Options{}, engines["handover"]), expected(patterns, text, Options{})
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			if !slices.Equal(slices.Collect(m.AllString(text)), want) || m.Size() == 0 {
				t.Error("wrong matches")
			}
		})
	}
	group.Wait()
}

func FuzzMatcher(f *testing.F) {
	f.Add("tok,tok_,ok", "tok_1 TOK", uint8(0), uint8(1))
	f.Add("ask,ёж,\xd0", "AS\u212a ЁЖ \xd0", uint8(16), uint8(3))
	f.Fuzz(func(t *testing.T, list, text string, rules, chunk uint8) {
		patterns := strings.FieldsFunc(list, func(r rune) bool { return r == ',' })
		opts := allOptions[int(rules)%len(allOptions)]
		want := expected(patterns, text, opts)
		for _, tune := range engines {
			m := mustCompile(t, patterns, opts, tune)
			checkSearches(t, m, text, want)
			checkStream(t, m, text, slices.Chunk([]byte(text), 1+int(chunk)), want)
		}
	})
}
