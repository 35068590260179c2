package approx

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/strand/strand/internal/testutil/oracle"
)

// naiveEdits fills the plain table, in which each cell has its least cost and
// the earliest start with that cost, and applies the rule for ends to its last row.
func naiveEdits(patterns []string, text string, o Options) []Match {
	var all []Match
	symbols, agree := split(text, o), agreeing(o)
	known := map[string][]int{} // for a symbol of the text: the cost of putting each of the pattern's on it
	for id, p := range patterns {
		clear(known)
		want := split(p, o)
		type cell struct{ cost, start int }
		column, fell, end := make([]cell, len(want)+1), false, 0
		restart := func() {
			for i := range column {
				column[i] = cell{i, end}
			}
		}
		restart()
		for j := 0; j <= len(symbols); j++ {
			here, match := column[len(want)], Match{Pattern: id, End: end}
			if j < len(symbols) {
				end += len(symbols[j])
			}
			if j == len(symbols) || o.Lines && strings.ContainsAny(symbols[j], "\r\n") {
				restart()
			} else {
				if known[symbols[j]] == nil {
					costs := make([]int, len(want))
					for i := range costs {
						if !agree(want[i], symbols[j]) {
							costs[i] = 1
						}
					}
					known[symbols[j]] = costs
				}
				diagonal := column[0]
				column[0] = cell{0, end}
				for i, cost := range known[symbols[j]] {
					best := cell{diagonal.cost + cost, diagonal.start}
					for _, c := range []cell{column[i], column[i+1]} {
						if c.cost++; c.cost < best.cost || c.cost == best.cost && c.start < best.start {
							best = c
						}
					}
					diagonal, column[i+1] = column[i+1], best
				}
			}
			next := column[len(want)].cost
			if here.cost == 0 || here.cost <= o.K && fell && next > here.cost {
				match.Start, match.Mismatches = here.start, here.cost
				all = append(all, match)
			}
			if next != here.cost {
				fell = next < here.cost
			}
		}
	}
	slices.SortFunc(all, inOrder)
	return all
}

var editMethods = []Method{Auto, Direct, Pieces}

func mustCompileEdits(t *testing.T, patterns []string, o Options, model model) *EditMatcher {
	t.Helper()
	m, err := compileEdits(patterns, o, model)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// inParts searches parts of the given size, each with no more around it than is promised.
func inParts(m *EditMatcher, text string, size int) (all []Match) {
	margin := 0
	if m.opts.Runes {
		margin = utf8.UTFMax
	}
	var seam Seam
	for at := 0; at < len(text); at += size {
		origin, end := max(0, at-m.MaxMatchLen()-margin), min(len(text), at+size)
		part, before := []byte(text[origin:min(len(text), end+1+margin)]), func() Seam { return seam }
		for match := range m.Part(part, at-origin, end-origin, before) {
			all = append(all, Match{match.Pattern, origin + match.Start, origin + match.End, match.Mismatches})
		}
		seam = m.Seam(part, at-origin, end-origin, before)
	}
	return all
}

// checkEdits holds every method against the oracle, on the whole text and in parts.
func checkEdits(t *testing.T, patterns []string, text string, o Options, model model, partSize int) {
	t.Helper()
	want := naiveEdits(patterns, text, o)
	for _, o.Method = range editMethods {
		m := mustCompileEdits(t, patterns, o, model)
		for how, got := range map[string][]Match{"whole": slices.Collect(m.All([]byte(text))), "in parts": inParts(m, text, partSize)} {
			if !slices.Equal(got, want) {
				t.Fatalf("%q in %q, %s (%d)\n%+v\n%+v\n got %v\nwant %v", patterns, text, how, partSize, o, model, got, want)
			}
		}
		if got := m.Count([]byte(text)); got != len(want) {
			t.Fatalf("%q in %q, %+v: counted %d, want %d", patterns, text, o, got, len(want))
		}
	}
}

func TestEditExamples(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		k             int
		want          []Match
	}{
		{"color", "the colour of it", 1, []Match{{0, 4, 10, 1}}},
		{"GATTACA", "TTGATACATT", 1, []Match{{0, 2, 8, 1}}},
		{"aa", "aaaa", 1, []Match{{0, 0, 2, 0}, {0, 1, 3, 0}, {0, 2, 4, 0}}},
		{"aab", "aaaaaa", 1, []Match{{0, 3, 6, 1}}},
		{"aab", "aabaaaaa", 1, []Match{{0, 0, 3, 0}}},
		{"abcd", "ab\ncd\nbcd", 1, []Match{{0, 6, 9, 1}}},
		{"ab", "", 1, nil},
	} {
		m := mustCompileEdits(t, []string{c.pattern}, Options{K: c.k, Lines: true}, defaultModel())
		if got := slices.Collect(m.All([]byte(c.text))); !slices.Equal(got, c.want) {
			t.Errorf("%q in %q: got %v, want %v", c.pattern, c.text, got, c.want)
		}
	}
	if n := mustCompileEdits(t, nil, Options{K: 1}, defaultModel()).Count([]byte("abc")); n != 0 {
		t.Errorf("no patterns have %d matches", n)
	}
}

func TestEditsOnAllShortStrings(t *testing.T) {
	tiny := defaultModel()
	tiny.minStep, tiny.cell = 1, 1e-9
	longest := 6
	if testing.Short() {
		longest = 4
	}
	texts := oracle.Strings([]string{"a", "b", "\n"}, longest)
	for _, pattern := range oracle.Strings([]string{"a", "b"}, 4)[1:] {
		for k := range len(pattern) {
			o := Options{K: k, Lines: true, Method: editMethods[1+(k+len(pattern))%2]}
			m := mustCompileEdits(t, []string{pattern}, o, tiny)
			for _, text := range texts {
				want := naiveEdits([]string{pattern}, text, o)
				if whole, parts := slices.Collect(m.All([]byte(text))), inParts(m, text, 1); !slices.Equal(whole, want) || !slices.Equal(parts, want) {
					t.Fatalf("%q in %q, %+v: got %v, and %v in parts; want %v", pattern, text, o, whole, parts, want)
				}
			}
		}
	}
}

// edited returns s after n random edits.
func edited(rng *rand.Rand, s string, symbols []string, n int) string {
	parts := append(strings.Split(s, ""), "")
	for range n {
		i := rng.IntN(len(parts))
		parts[i] = []string{"", parts[i]}[rng.IntN(2)] + oracle.Random(rng, symbols, rng.IntN(2))
	}
	return strings.Join(parts, "")
}

func TestRandomEdits(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 13))
	for range rounds(700) {
		symbols := randomSymbols(rng)
		text, o := oracle.Random(rng, symbols, rng.IntN(1<<rng.IntN(12))), randomOptions(rng, symbols)
		patterns := make([]string, 1+rng.IntN(5))
		for i := range patterns {
			patterns[i] = edited(rng, sample(rng, text, symbols, 1<<rng.IntN(9)), symbols, rng.IntN(o.K+1))
			for len(split(patterns[i], o)) <= o.K {
				patterns[i] += oracle.Random(rng, symbols, 1)
			}
		}
		checkEdits(t, patterns, text, o, distorted(rng), 1+len(text)/20+rng.IntN(len(text)+1)>>rng.IntN(8))
	}
}

// Patterns of several blocks, with K on either side of a block's size.
func TestLongEdits(t *testing.T) {
	rng := rand.New(rand.NewPCG(14, 14))
	for round := range rounds(25) {
		symbols := strings.Split([]string{"ACGT", "ab", "aaaaaaaaaaaaaaab", "abcdefghijklmnop"}[round%4], "")
		k := []int{1, 9, 63, 64, 65, 130}[rng.IntN(6)]
		pattern, text := oracle.Random(rng, symbols, max(k+1, 64*(1+rng.IntN(8))+rng.IntN(3)-1)), ""
		for range 4 {
			text += oracle.Random(rng, symbols, rng.IntN(900)) + edited(rng, pattern, symbols, rng.IntN(2*k+1)) + "\n"[:rng.IntN(2)]
		}
		checkEdits(t, []string{pattern}, text, Options{K: k, Lines: round%3 == 0}, distorted(rng), 300+rng.IntN(900))
	}
}

// Whether the end of a level stretch is a match depends on its start, windows away.
func TestLevelCostAcrossWindows(t *testing.T) {
	run := strings.Repeat("a", 2*defaultModel().minStep+5)
	checkEdits(t, []string{"aaab", "baaa", "aaaca"}, "aaab"+run+"xxxx"+run, Options{K: 1}, defaultModel(), 50_000)
}

// Windows of the real size, with matches across the ends of their slices.
func TestEditsInFullWindows(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 15))
	bases := []string{"A", "C", "G", "T"}
	patterns := []string{oracle.Random(rng, bases, 20), oracle.Random(rng, bases, 33), "ACGTNNRYACGTTGCAIC"}
	var text strings.Builder
	for text.Len() < 70_000 {
		text.WriteString(oracle.Random(rng, bases, rng.IntN(200)) + edited(rng, patterns[rng.IntN(3)], bases, rng.IntN(6)))
	}
	checkEdits(t, patterns, text.String(), Options{K: 3, Classes: IUPAC()}, defaultModel(), 30_001)
}

func TestEditsOnWideAlphabet(t *testing.T) {
	var all []string
	for c := range rune(600) {
		all = append(all, string('一'+c))
	}
	rng := rand.New(rand.NewPCG(16, 16))
	symbols := []string{all[0], all[256], all[512], all[1], all[257], all[255], all[254], "x", "\n"}
	for range rounds(40) {
		text := oracle.Random(rng, symbols, 300)
		patterns := []string{sample(rng, text, symbols, 40) + "xx" + all[0], strings.Join(all, "")}
		o := Options{K: rng.IntN(4), Runes: true, Lines: rng.IntN(2) == 0, TextWildcards: oracle.Random(rng, symbols, rng.IntN(2))}
		checkEdits(t, patterns, text, o, distorted(rng), 100)
	}
}

// distance is the plain table for two whole strings of bytes.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

func TestBetween(t *testing.T) {
	rng := rand.New(rand.NewPCG(17, 17))
	for range rounds(300) {
		k, symbols := rng.IntN(4), strings.Split("aaaabbbb\n", "")
		text := oracle.Random(rng, symbols, rng.IntN(100))
		patterns := []string{oracle.Random(rng, symbols, k+1+rng.IntN(6)), oracle.Random(rng, symbols, k+1+rng.IntN(6))}
		starts, ends := randomBytes(rng, len(text)+1, 0, 1), randomBytes(rng, len(text)+1, 0, 1)
		var want []Match
		for id, p := range patterns {
			for end := range ends {
				best := Match{Mismatches: k + 1}
				for start := end - 1; start >= max(0, end-len(p)-k) && text[start] != '\n'; start-- {
					if cost := distance(p, text[start:end]); starts[start]+ends[end] == 2 && cost < best.Mismatches {
						best = Match{id, start, end, cost}
					}
				}
				if best.Mismatches <= k {
					want = append(want, best)
				}
			}
		}
		slices.SortFunc(want, inOrder)
		m := mustCompileEdits(t, patterns, Options{K: k, Lines: true}, distorted(rng))
		got := slices.Collect(m.Between([]byte(text), func(i int) bool { return starts[i] == 1 }, func(i int) bool { return ends[i] == 1 }))
		if !slices.Equal(got, want) {
			t.Fatalf("%q in %q, K = %d, from %v to %v:\n got %v\nwant %v", patterns, text, k, starts, ends, got, want)
		}
	}
}

func TestCompileEditsRefuses(t *testing.T) {
	for want, o := range map[string]Options{
		"negative":                {K: -1},
		"pattern 1 has 2 symbols": {K: 2, Runes: true},
		"pattern 0 has 3 symbols": {K: 3},
		"not edits":               {Method: Convolution},
	} {
		if _, err := CompileEdits([]string{"abc", "да"}, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: error %v, want %q", o, err, want)
		}
	}
}
