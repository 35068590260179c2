package strand

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/strand/strand/internal/testutil/oracle"
)

func naiveReplace(patterns []string, text string, o Options, with func(Match) string) string {
	if o.Mode == Overlapping {
		o.Mode = LeftmostLongest
	}
	var out strings.Builder
	done := 0
	for _, m := range expected(patterns, text, o) {
		out.WriteString(text[done:m.Start] + with(m))
		done = m.End
	}
	return out.String() + text[done:]
}

func naiveMask(patterns []string, text string, o Options, mask string) string {
	o.Mode = Overlapping
	covered := make([]bool, len(text)+1)
	for _, m := range expected(patterns, text, o) {
		for i := m.Start; i < m.End; i++ {
			covered[i] = true
		}
	}
	var out strings.Builder
	for i := 0; i < len(text); {
		if n := slices.Index(covered[i:], false); n > 0 {
			out.WriteString(strings.Repeat(mask, utf8.RuneCountInString(text[i:i+n])))
			i += n
		} else {
			out.WriteByte(text[i])
			i++
		}
	}
	return out.String()
}

// naiveRedact starts a marker at each covered byte that no occurrence ties to the one before.
func naiveRedact(patterns []string, text string, o Options, marker string) string {
	o.Mode = Overlapping
	covered, tied := make([]bool, len(text)), make([]bool, len(text))
	for _, m := range expected(patterns, text, o) {
		for i := m.Start; i < m.End; i++ {
			covered[i], tied[i] = true, tied[i] || i > m.Start
		}
	}
	var out strings.Builder
	for i := range len(text) {
		if !covered[i] {
			out.WriteByte(text[i])
		} else if !tied[i] {
			out.WriteString(marker)
		}
	}
	return out.String()
}

func mustReplacer(tb testing.TB, m *Matcher, with ...string) *Replacer {
	tb.Helper()
	r, err := m.Replacer(with...)
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

// checkRewrites holds each kind of replacer against the oracle: on bytes, on a
// string, and on a stream for each size of chunk.
func checkRewrites(tb testing.TB, patterns []string, text string, o Options, tune tuning, chunks ...int) {
	tb.Helper()
	m := mustCompile(tb, patterns, o, tune)
	table := slices.Clone(patterns) // output that would match if it were searched
	slices.Reverse(table)
	table[0] = ""
	check := func(kind string, r *Replacer, want string) {
		tb.Helper()
		got := map[string]string{"Replace": r.Replace(text), "Append": string(r.Append([]byte("x"), []byte(text))[1:])}
		for _, size := range chunks {
			var out strings.Builder
			w := r.NewWriter(&out)
			for chunk := range slices.Chunk([]byte(text), size) {
				if n, err := w.Write(chunk); n != len(chunk) || err != nil {
					tb.Fatalf("Write of %d bytes = %d, %v", len(chunk), n, err)
				}
			}
			if err := w.Close(); err != nil {
				tb.Fatal(err)
			}
			got[fmt.Sprint("writes of ", size)] = out.String()
		}
		for how, got := range got {
			if got != want {
				tb.Fatalf("%s, %s: %s\n got %.300q\nwant %.300q", kind, how, describe(m, text), got, want)
			}
		}
	}
	check("table", mustReplacer(tb, m, table...), naiveReplace(patterns, text, o, func(m Match) string { return table[m.Pattern] }))
	check("one text", mustReplacer(tb, m, "<>"), naiveReplace(patterns, text, o, func(Match) string { return "<>" }))
	check("callback", m.ReplacerFunc(func(dst []byte, m StreamMatch) []byte {
		return fmt.Appendf(dst, "[%d %d %d %s]", m.Pattern, m.Start, m.End, m.Text)
	}), naiveReplace(patterns, text, o, func(m Match) string {
		return fmt.Sprintf("[%d %d %d %s]", m.Pattern, m.Start, m.End, text[m.Start:m.End])
	}))
	mask := []rune("*█")[len(text)%2]
	check("mask", m.Masker(mask), naiveMask(patterns, text, o, string(mask)))
	marker := []string{"<>", "", patterns[0][:1]}[len(text)%3]
	check("redact", m.Redactor(marker), naiveRedact(patterns, text, o, marker))
}

func TestRewriteAllShortStrings(t *testing.T) {
	symbols := []string{"\xd0", "\xb6"} // together, one character
	words := oracle.Strings(symbols, 3)[1:]
	for i, a := range words {
		for _, b := range words[i:] {
			for _, text := range oracle.Strings(symbols, min(5, rounds(24))) {
				checkRewrites(t, []string{a, b}, text, Options{Mode: Mode(i % 3), Seed: 1}, tuning{}, 1, 2)
			}
		}
	}
}

func TestRewriteRandom(t *testing.T) {
	eachEngine(t, func(t *testing.T, tune tuning) {
		rng := rand.New(rand.NewPCG(6, 1))
		for range rounds(60) {
			patterns, text := randomCase(rng, rng.IntN(400))
			checkRewrites(t, patterns, text, randomOptions(rng), tune, 1, 2+rng.IntN(40))
		}
	})
}

func TestRewriteLongTexts(t *testing.T) {
	long := strings.Repeat("жa", 200)
	for _, c := range []struct {
		patterns []string
		unit     string
	}{
		{[]string{"жж", "ж"}, "ж"},                // one run from end to end
		{[]string{"a", long + "b"}, long + "bжa"}, // a late occurrence joins many runs
		{[]string{"needle"}, strings.Repeat("hay ", 9000) + "needle"},
	} {
		text := strings.Repeat(c.unit, rounds(streamChunk+9999)/len(c.unit)+1)
		checkRewrites(t, c.patterns, text, Options{}, tuning{}, 101, len(text))
	}
}

func TestMaskSkipsNestedMatches(t *testing.T) {
	var patterns []string
	for n := range 30 {
		patterns = append(patterns, strings.Repeat("a", n+1), strings.Repeat("a ", n)+"a", "aa", strings.Repeat("é", n+1))
	}
	text := strings.Repeat("a", 90) + "b" + strings.Repeat("a ", 50) + "ab " + strings.Repeat("Éé", 25) + " " + strings.Repeat("a", 20)
	for _, o := range []Options{{}, {Words: true}, {Case: FoldUnicode}, {Case: FoldUnicode, Words: true}} {
		checkRewrites(t, patterns, text, o, tuning{Automaton: true}, 1, 7, 100)
	}

	m, err := Compile(patterns, Options{})
	if err != nil {
		t.Fatal(err)
	}
	run := []byte(strings.Repeat("a", 100_000))
	s := m.start(run)
	defer s.Release()
	s.Covering = true
	seen := 0
	for s.Next() {
		seen += len(s.Matches)
	}
	if seen > 2*len(run) {
		t.Errorf("masking %d bytes looked at %d matches", len(run), seen)
	}
}

func TestReplacerTable(t *testing.T) {
	m := mustCompile(t, []string{"a", "b", "c"}, Options{}, tuning{})
	for _, with := range [][]string{nil, {"1", "2"}, {"1", "2", "3", "4"}} {
		if _, err := m.Replacer(with...); err == nil {
			t.Errorf("%d replacements for 3 patterns were accepted", len(with))
		}
	}
	with := []string{"1", "2", "3"}
	r := mustReplacer(t, m, with...)
	with[0] = "changed"
	if got := r.Replace("cab"); got != "312" || m.Options().Mode != Overlapping {
		t.Errorf("got %q, and the matcher's mode is %v", got, m.Options().Mode)
	}
	if got := mustReplacer(t, mustCompile(t, nil, Options{}, tuning{})).Replace("abc"); got != "abc" {
		t.Errorf("no patterns turned abc into %q", got)
	}
}

type writeFunc func([]byte) (int, error)

func (f writeFunc) Write(p []byte) (int, error) { return f(p) }

func TestRewriteStaysSmall(t *testing.T) {
	m := mustCompile(t, []string{"a", "aaa"}, Options{}, tuning{})
	text := bytes.Repeat([]byte("a"), 3*streamChunk)
	for want, r := range map[int]*Replacer{
		len(text):           m.Masker('*'),
		2:                   m.Redactor("<>"),
		len(text) * 300:     mustCompile(t, []string{"a"}, Options{}, tuning{}).Redactor(strings.Repeat("x", 300)),
		len(text) / 3 * 300: mustReplacer(t, m, strings.Repeat("x", 300)),
	} {
		total, largest := 0, 0
		w := r.NewWriter(writeFunc(func(p []byte) (int, error) {
			total, largest = total+len(p), max(largest, len(p))
			return len(p), nil
		}))
		_, err := w.Write(text)
		if err = errors.Join(err, w.Close()); err != nil || total != want || largest > streamChunk+300 {
			t.Errorf("wrote %d bytes, want %d; %d at once; error %v", total, want, largest, err)
		}
	}
}

func TestRewritePassesOnWholeLines(t *testing.T) {
	m := mustCompile(t, []string{"key", "a longer key"}, Options{Case: FoldUnicode, Words: true}, tuning{})
	for _, r := range []*Replacer{m.Masker('*'), m.Redactor("***"), mustReplacer(t, m, "***")} {
		var out strings.Builder
		if _, err := io.WriteString(r.NewWriter(&out), "my KEY\n"); err != nil || out.String() != "my ***\n" {
			t.Errorf("got %q, %v before Close", out.String(), err)
		}
	}
}

func TestRewriteErrors(t *testing.T) {
	r := mustCompile(t, []string{"ab"}, Options{}, tuning{}).Masker('*')
	full := errors.New("full")
	for want, result := range map[error]error{full: full, io.ErrShortWrite: nil} {
		calls := 0
		w := r.NewWriter(writeFunc(func([]byte) (int, error) { calls++; return 0, result }))
		_, first := io.WriteString(w, "ab\n")
		_, second := io.WriteString(w, "ab\n")
		if last := w.Close(); !errors.Is(first, want) || !errors.Is(second, want) || !errors.Is(last, want) || calls != 1 {
			t.Errorf("got %v, %v, %v in %d calls; want %v", first, second, last, calls, want)
		}
	}

	var out strings.Builder
	w := r.NewWriter(&out)
	_, err := io.WriteString(w, "aba")
	if err = errors.Join(err, w.Close(), w.Close()); err != nil {
		t.Fatal(err)
	}
	if _, err := io.WriteString(w, "b"); err == nil || out.String() != "**a" {
		t.Errorf("after Close: error %v, output %q", err, out.String())
	}
}

func FuzzRewrite(f *testing.F) {
	f.Add("abcd,cdef", "xabcdefx", uint8(0), uint8(1))
	f.Add("ж,\xb6k", "ЖжK\u212a\xd0", uint8(7), uint8(2))
	f.Fuzz(func(t *testing.T, list, text string, options, chunk uint8) {
		patterns := strings.FieldsFunc(list, func(c rune) bool { return c == ',' })
		if len(patterns) > 0 {
			checkRewrites(t, patterns, text, allOptions[int(options)%len(allOptions)], tuning{}, 1+int(chunk))
		}
	})
}
