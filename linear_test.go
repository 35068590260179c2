package strand

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
)

// A crowd is a dictionary and a text in which hundreds or thousands of patterns
// occur, or nearly occur, at each place. A search that spent any time on each
// would take the test far past its time limit.
type crowd struct {
	name     string
	patterns []string
	line     string // the text is many of these
	lines    int
	// The overlapping matches in a line, without and with Words.
	plain, words int64
}

// nested returns first followed by 0, 1, … n-1 times unit.
func nested(first, unit string, n int) []string {
	longest, all := first+strings.Repeat(unit, n), make([]string, n)
	for i := range all {
		all[i] = longest[:len(first)+i*len(unit)]
	}
	return all
}

func crowds() []crowd {
	const copies, depth, run = 30_000, 600, 150_000
	const inRun = depth*run - depth*(depth-1)/2
	needles := slices.Repeat([]string{"needle"}, copies)
	var spellings []string
	for capitals := range 1 << 15 {
		word := []byte("uncopyrightable")
		for i := range word {
			word[i] -= byte(capitals>>i&1) * ('a' - 'A')
		}
		spellings = append(spellings, string(word))
	}
	return []crowd{
		{"duplicates", needles, "a needle\n", copies, copies, copies},
		{"duplicates that start inside a word", needles, "aneedle\n", copies, copies, 0},
		{"duplicates that end inside a word", needles, "needles\n", copies, copies, 0},
		{"duplicates inside a match", append(needles, "éneedle", "needleé"), "éneedle needleé\n", copies, 2*copies + 2, 2},
		{"spellings", spellings, "uncopyrightable\n", copies, 1 << 15, 1 << 15},
		{"nested letters", nested("a", "a", depth), strings.Repeat("a", run) + "\n", 1, inRun, 0},
		{"nested wide letters", nested("я", "я", depth), strings.Repeat("я", run) + "\n", 1, inRun, 0},
		{"nested words", nested("a", " a", depth), strings.Repeat("a ", run) + "\n", 1, inRun, inRun},
		{"nested ends of words", nested("b", " ab", depth), strings.Repeat("ab ", run) + "\n", 1, inRun, 0},
		{"nested starts of words", nested("a", "b a", depth), strings.Repeat("ab ", run) + "\n", 1, inRun, 0},
		{"nested stray bytes", nested("\x80", "\x80", depth), strings.Repeat("\x80", run) + "\n", 1, inRun, inRun},
		{"nested parts of letters", nested("\x8f", "я", depth), strings.Repeat("я", run) + "\n", 1, inRun, depth},
		{"long near miss", []string{strings.Repeat("a ", run/2) + "b", "b" + strings.Repeat(" a", run/2), "a"}, strings.Repeat("a ", run) + "\n", 1, run, run},
	}
}

func TestLinearTime(t *testing.T) {
	for i, c := range crowds() {
		for j, opts := range allOptions {
			if testing.Short() && (i+j)%5 != 0 {
				continue
			}
			t.Run(fmt.Sprintf("%s/%v/%v/words=%v", c.name, opts.Mode, opts.Case, opts.Words), func(t *testing.T) {
				m, text := mustCompile(t, c.patterns, opts, tuning{}), bytes.Repeat([]byte(c.line), c.lines)
				total := checkCrowdCounts(t, m, text)
				if want := c.want(opts); opts.Mode == Overlapping && total != want {
					t.Errorf("%d matches, want %d", total, want)
				}
				checkCrowdSearches(t, m, text, total)
			})
		}
	}
}

func (c crowd) want(opts Options) int64 {
	perLine := c.plain
	switch {
	case c.name == "spellings" && opts.Case == CaseSensitive:
		perLine = 1
	case c.name == "nested parts of letters" && opts.Case == FoldUnicode:
		perLine = 0
	case opts.Words:
		perLine = c.words
	}
	return perLine * int64(c.lines)
}

// checkCrowdCounts checks that all ways to count agree, and returns the total.
func checkCrowdCounts(t *testing.T, m *Matcher, text []byte) int64 {
	t.Helper()
	counts := make([]int64, m.Len())
	total, err := m.CountReader(t.Context(), bytes.NewReader(text), counts)
	if err != nil {
		t.Fatal(err)
	}
	var found []int
	var sum int64
	for id, n := range counts {
		if sum += n; n > 0 {
			found = append(found, id)
		}
	}
	if n := m.Count(text); sum != total || int64(n) != min(total, int64(^uint(0)>>1)) {
		t.Errorf("CountReader gives %d, its counts %d, and Count %d", total, sum, n)
	}
	if !slices.Equal(m.Counts(nil, text), counts) || !slices.Equal(m.Which(nil, text), found) {
		t.Error("Counts or Which differs from CountReader")
	}
	return total
}

// checkCrowdSearches runs the searches that report fewer results than the text has bytes.
func checkCrowdSearches(t *testing.T, m *Matcher, text []byte, total int64) {
	t.Helper()
	for line := range bytes.Lines(text) {
		if m.Contains(line) != (total > 0) {
			t.Fatalf("Contains is %v for a line, with %d matches in all", total == 0, total)
		}
	}
	replacer, err := m.Replacer("#")
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range []*Replacer{replacer, m.Masker('#'), m.Redactor("#")} {
		var streamed bytes.Buffer
		writeInChunks(t, r.NewWriter(&streamed), text)
		if whole := r.Append(nil, text); bytes.Equal(whole, text) != (total == 0) || !bytes.Equal(streamed.Bytes(), whole) {
			t.Errorf("with %d matches, the text becomes %.40q, and as a stream %.40q", total, whole, streamed.Bytes())
		}
	}
	if total > int64(len(text)) {
		return
	}
	var listed, streamed int64
	for range m.All(text) {
		listed++
	}
	writeInChunks(t, m.NewStream(func(StreamMatch) error { streamed++; return nil }), text)
	if listed != total || streamed != total {
		t.Errorf("All gives %d matches and a stream %d, want %d", listed, streamed, total)
	}
}

func writeInChunks(t *testing.T, w io.WriteCloser, text []byte) {
	t.Helper()
	for chunk := range slices.Chunk(text, 999) {
		if _, err := w.Write(chunk); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
}
