package search

import (
	"bytes"
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/files/scan"
	"github.com/strand/strand/internal/testutil/oracle"
	"github.com/strand/strand/internal/text/word"
)

// A scope is what no match may leave: a line, or a record.
type scope struct {
	name, text string
	offset     int
	lines      []int // of each base; a line has only one
}

func scopes(file string, q Query) (all []scope) {
	offset := 0
	for i, line := range strings.Split(file, "\n") {
		text := strings.TrimSuffix(line, "\r")
		switch {
		case !q.FASTA:
			all = append(all, scope{text: text, offset: offset, lines: []int{i + 1}})
		case strings.HasPrefix(text, ">"):
			all = append(all, scope{name: text[1:]})
		case text != "":
			s := &all[len(all)-1]
			s.text, s.lines = s.text+text, append(s.lines, slices.Repeat([]int{i + 1}, len(text))...)
		}
		offset += len(line) + 1
	}
	return all
}

type match struct{ target, start, end, mismatches int }

func symbolLen(s string, q Query) int {
	if q.Bytes {
		return 1
	}
	_, size := utf8.DecodeRuneInString(s)
	return size
}

func agree(p, t string, q Query) bool {
	if q.FASTA {
		p, t = strings.ToUpper(p), strings.ToUpper(t)
	}
	if q.nucleic() {
		p, t = strings.ReplaceAll(p, "U", "T"), strings.ReplaceAll(t, "U", "T")
	}
	return p == t || p == q.Wildcard || q.Case == strand.FoldUnicode && !q.Bytes && utf8.ValidString(p+"a"+t) && strings.EqualFold(p, t) ||
		q.IUPAC && (p == "R" && (t == "A" || t == "G") || p == "Y" && (t == "C" || t == "T"))
}

// lay puts a pattern on text at start.
func lay(pattern, text string, start int, q Query) (m match, ok bool) {
	m = match{start: start, end: start}
	for pattern != "" && m.end < len(text) && m.mismatches <= q.K {
		i, j := symbolLen(pattern, q), symbolLen(text[m.end:], q)
		if !agree(pattern[:i], text[m.end:m.end+j], q) {
			m.mismatches++
		}
		pattern, m.end = pattern[i:], m.end+j
	}
	return m, pattern == "" && m.mismatches <= q.K
}

// naive states the rules for one scope directly.
func naive(targets []string, text string, q Query) (all []match) {
	for target, pattern := range targets {
		parts := []string{pattern}
		if q.Glob {
			parts = strings.FieldsFunc(pattern, func(c rune) bool { return c == '*' })
		}
		for at, taken, start := 0, 0, 0; at < len(text); {
			m, ok := lay(parts[taken], text, at, q)
			if at += symbolLen(text[at:], q); !ok {
				continue
			}
			if taken == 0 {
				start = m.start
			}
			if taken = (taken + 1) % len(parts); q.Glob {
				at = m.end
			}
			if taken == 0 {
				all = append(all, match{target, start, m.end, m.mismatches})
			}
		}
	}
	if bytes := []byte(text); q.Words {
		all = slices.DeleteFunc(all, func(m match) bool { return word.Before(bytes, m.start) || word.After(bytes, m.end) })
	}
	if q.Mode == strand.Overlapping {
		slices.SortFunc(all, func(a, b match) int { return cmp.Or(a.end-b.end, a.start-b.start, a.target-b.target) })
		return all
	}
	if q.Mode == strand.LeftmostLongest {
		slices.SortStableFunc(all, func(a, b match) int { return b.end - a.end })
	}
	slices.SortStableFunc(all, func(a, b match) int { return a.start - b.start })
	var taken []match
	for _, m := range all {
		if len(taken) == 0 || m.start >= taken[len(taken)-1].end {
			taken = append(taken, m)
		}
	}
	return taken
}

var complement = strings.NewReplacer("A", "T", "a", "t", "T", "A", "U", "A", "C", "G", "G", "C", "R", "Y", "Y", "R")

// expected returns the records without their file names, and the counts.
func expected(patterns []string, file string, q Query) (string, []int64) {
	var targets []string
	for _, p := range patterns {
		if targets = append(targets, p); q.BothStrands {
			other := []byte(complement.Replace(p))
			slices.Reverse(other)
			targets = append(targets, string(other))
		}
	}
	var out strings.Builder
	counts, strands := make([]int64, len(patterns)), len(targets)/len(patterns)
	for _, s := range scopes(file, q) {
		for _, m := range naive(targets, s.text, q) {
			counts[m.target/strands]++
			fmt.Fprintf(&out, "\t%d\t%d\t%d\t%s\t%s\t%d", s.lines[min(m.start, len(s.lines)-1)], s.offset+m.start, s.offset+m.end,
				patterns[m.target/strands], output.Field(s.text[m.start:m.end], false), m.mismatches)
			if q.FASTA {
				out.WriteString("\t" + s.name)
			}
			if q.BothStrands {
				out.WriteString([]string{"\t+", "\t-"}[m.target%2])
			}
			out.WriteByte('\n')
		}
	}
	return out.String(), counts
}

// run searches a file or, if piece is not 0, a pipe that gets so many bytes at a time.
func run(t *testing.T, file string, piece int, search func(*scan.File) error) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "text")
	if piece == 0 {
		if err := os.WriteFile(path, []byte(file), 0o600); err != nil {
			t.Fatal(err)
		}
	} else {
		r, w, err := os.Pipe()
		if err != nil {
			t.Skip(err)
		}
		defer func(stdin *os.File) { os.Stdin = stdin; r.Close() }(os.Stdin)
		path, os.Stdin = input.Stdin, r
		go func() {
			defer w.Close()
			for p := range slices.Chunk([]byte(file), piece) {
				_, _ = w.Write(p) // the results show a failure
				time.Sleep(time.Microsecond)
			}
		}()
	}
	var out bytes.Buffer
	r := scan.Run{Threads: 3, Out: &out, Input: input.Options{Raw: true}, Failed: func(err error) { t.Error(err) }}
	if err := r.Files(func(yield func(string, error) bool) { yield(path, nil) }, func(f *scan.File) error {
		f.Name = ""
		return search(f)
	}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func findAll(t *testing.T, s *Search, file string, piece int) string {
	t.Helper()
	var found bool
	out := run(t, file, piece, func(f *scan.File) (err error) {
		found, err = s.Find(f, &Format{})
		return err
	})
	if found != (out != "") {
		t.Errorf("found = %v with %d bytes of records", found, len(out))
	}
	return out
}

func mustCompile(t *testing.T, q Query, patterns ...string) *Search {
	t.Helper()
	q.Cost = "mismatches"
	s, err := Compile(Patterns{Texts: patterns}, q)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func check(t *testing.T, patterns []string, file string, q Query, piece int) {
	t.Helper()
	s := mustCompile(t, q, patterns...)
	want, wantCounts := expected(patterns, file, q)
	if got := findAll(t, s, file, piece); got != want {
		at := 0
		for at < min(len(got), len(want)) && got[at] == want[at] {
			at++
		}
		at = max(0, at-40)
		t.Fatalf("%.50q in %.200q, %+v, pieces of %d:\n got …%.200q\nwant …%.200q", patterns, file, q, piece, got[at:], want[at:])
	}
	if !q.FASTA {
		var inMemory []match
		for m := range s.Select(q.Mode).All([]byte(file)) {
			inMemory = append(inMemory, match{m.Pattern, m.Start, m.End, m.Cost})
		}
		var want []match
		for _, line := range scopes(file, q) {
			for _, m := range naive(patterns, line.text, q) {
				want = append(want, match{m.target, line.offset + m.start, line.offset + m.end, m.mismatches})
			}
		}
		if s.twins != nil {
			want = slices.DeleteFunc(want, func(m match) bool {
				return !slices.ContainsFunc(s.twins, func(group []int) bool { return group[0] == m.target })
			})
		}
		if !slices.Equal(inMemory, want) {
			t.Fatalf("%.50q in %.200q, %+v: wrong matches in memory", patterns, file, q)
		}
	}
	tally := s.NewTally(true)
	run(t, file, piece, tally.Count)
	if got, _ := tally.Sum(); !slices.Equal(got, wantCounts) {
		t.Fatalf("%.50q in %.200q, %+v, pieces of %d: counts %v, want %v", patterns, file, q, piece, got, wantCounts)
	}
}

// draw returns a random search in a file of about size symbols.
func draw(rng *rand.Rand, size int) (patterns []string, file string, q Query) {
	coin := func() bool { return rng.IntN(2) == 0 }
	q.FASTA, q.Glob = coin(), rng.IntN(3) == 0
	symbols := []string{"a", "a", "b", " ", "я", "Я", "😀", "\xff"}
	if q.FASTA {
		symbols = strings.Split("AaCGTURY", "")
		q.BothStrands, q.IUPAC = coin(), coin()
	} else if q.Bytes = rng.IntN(4) == 0; coin() {
		q.Case = strand.FoldUnicode
	}
	if !q.Glob {
		q.K, q.Mode, q.Words = rng.IntN(3), strand.Mode(rng.IntN(3)), !q.FASTA && coin()
	}
	var text strings.Builder
	end := []string{"\n", "\r\n"}[rng.IntN(2)]
	for record := 0; text.Len() < size; record++ {
		line := oracle.Random(rng, symbols, rng.IntN(1+size>>rng.IntN(6)))
		if !q.FASTA {
			text.WriteString(line + end)
			continue
		}
		fmt.Fprint(&text, ">r", record, end)
		for bases := range slices.Chunk([]byte(line), 1+size/100+rng.IntN(10)) {
			text.WriteString(string(bases) + end)
		}
	}
	if file = text.String(); coin() {
		file = strings.TrimSuffix(file, end)
	}
	if coin() {
		q.Wildcard, symbols = "?", append(symbols, "?")
	}
	for range 1 + rng.IntN(3) {
		pattern := oracle.Random(rng, symbols, 1+rng.IntN(5))
		for q.Glob && coin() {
			pattern += "*" + oracle.Random(rng, symbols, rng.IntN(3))
		}
		patterns = append(patterns, pattern)
	}
	for rng.IntN(3) == 0 {
		twin := patterns[rng.IntN(len(patterns))]
		if !q.FASTA && coin() {
			twin = strings.ReplaceAll(twin, "я", "Я")
		}
		patterns = slices.Insert(patterns, rng.IntN(len(patterns)+1), twin)
	}
	return patterns, file, q
}

func rounds(n int) int {
	if testing.Short() {
		return n / 5
	}
	return n
}

func TestSmallFilesAndPipes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range rounds(400) {
		patterns, file, q := draw(rng, 80)
		check(t, patterns, file, q, rng.IntN(2)*(1+rng.IntN(12)))
	}
}

func TestManyChunks(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range rounds(10) {
		patterns, file, q := draw(rng, scan.BlockSize+50_000)
		check(t, patterns, file, q, rng.IntN(2)*50_001)
	}
}

// Every place of a match around the end of the first chunk.
func TestChunkBorder(t *testing.T) {
	for _, q := range []Query{{K: 1}, {K: 1, Options: strand.Options{Mode: strand.LeftmostLongest}}, {Glob: true}} {
		pattern := map[bool]string{false: "GATTACA", true: "GA*CA"}[q.Glob]
		for _, q.FASTA = range []bool{false, true} {
			s := mustCompile(t, q, pattern)
			header, record := "", ""
			if q.FASTA {
				header, record = ">r\n", "\tr"
			}
			for start := scan.BlockSize - 9; start <= scan.BlockSize+1; start++ {
				want := fmt.Sprintf("\t%d\t%d\t%d\t%s\tGATTACA\t0%s\n", 1+len(header)/3, start, start+7, pattern, record)
				if got := findAll(t, s, header+strings.Repeat("N", start)+"GATTACANNNNNNNN", 0); got != want {
					t.Errorf("%+v: got %q, want %q", q, got, want)
				}
			}
		}
	}
}

func TestPatternLongerThanABlock(t *testing.T) {
	text := oracle.Random(rand.New(rand.NewPCG(3, 3)), strings.Split("ACGT", ""), 12*scan.BlockSize)
	start, end := 7*scan.BlockSize+100, 8*scan.BlockSize+500
	pattern := "N" + text[start+1:end]
	for header, q := range map[string]Query{"": {K: 1}, ">r\n": {K: 1, FASTA: true}} {
		got := strings.Fields(findAll(t, mustCompile(t, q, pattern), header+text, 0))
		if len(got) < 6 || len(got) > 7 || got[1] != fmt.Sprint(start) || got[4] != text[start:end] || got[5] != "1" {
			t.Errorf("%+v: got %.20q", q, got)
		}
	}
}

func TestGlobSpansChunks(t *testing.T) {
	s := mustCompile(t, Query{Glob: true}, "a*b", "c*d")
	gap := strings.Repeat("0123456789", scan.BlockSize/4)
	if got, want := findAll(t, s, "c\na"+gap+"bd", 0), fmt.Sprintf("\t2\t2\t%d\ta*b\ta%sb\t0\n", len(gap)+4, gap); got != want {
		t.Errorf("got %.40q, want %.40q", got, want)
	}
	if testing.Short() {
		return
	}
	// The first match is too long to hold, and the second just fits.
	gap = strings.Repeat("-", maxGlobText/2)
	got := findAll(t, s, "a"+gap+"c"+gap+gap[3:]+"bd", 0)
	want := fmt.Sprintf("\t1\t0\t%d\ta*b\t\t0\n\t1\t%d\t%d\tc*d\tc%sbd\t0\n", 3*len(gap), len(gap)+1, 3*len(gap)+1, gap+gap[3:])
	if got != want {
		t.Errorf("got %.60q, want %.60q", got, want)
	}
}
