package search

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/files/scan"
)

func randomText(rng *rand.Rand, length int, parts []string) string {
	var b strings.Builder
	for b.Len() < length {
		b.WriteString(parts[rng.IntN(len(parts))])
	}
	return b.String()
}

// textForCuts is random around the ends of blocks, and has no match elsewhere.
func textForCuts(rng *rand.Rand, length int, parts []string) string {
	const busy = 4 << 10
	var b strings.Builder
	for at := 0; at < length; at += scan.BlockSize {
		b.WriteString(randomText(rng, 2*busy, parts))
		b.WriteString(strings.Repeat(".", at+scan.BlockSize-busy-b.Len()))
	}
	return b.String()
}

// searchText returns what search prints for a file that holds text.
func searchText(t *testing.T, text string, compress bool, search func(*scan.File) error) string {
	t.Helper()
	var stored, out bytes.Buffer
	if compress { // which also makes the file a stream
		w, _ := gzip.NewWriterLevel(&stored, gzip.NoCompression)
		if _, err := w.Write([]byte(text)); err != nil || w.Close() != nil {
			t.Fatal("cannot compress")
		}
	} else {
		stored.WriteString(text)
	}
	path := filepath.Join(t.TempDir(), "text")
	if err := os.WriteFile(path, stored.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	run := &scan.Run{Threads: 3, Out: &out, Failed: func(err error) { t.Error(err) }}
	err := run.Files(func(yield func(string, error) bool) { yield(path, nil) }, func(f *scan.File) error {
		f.Name = "f"
		return search(f)
	})
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// records returns the matches in the whole text, as find prints them.
func records(m *strand.Matcher, text string) string {
	var ends []int
	for i := range len(text) {
		if text[i] == '\n' {
			ends = append(ends, i)
		}
	}
	var b strings.Builder
	for x := range m.AllString(text) {
		line, _ := slices.BinarySearch(ends, x.Start)
		fmt.Fprintf(&b, "f\t%d\t%d\t%d\t%s\t%s\n", line+1, x.Start, x.End,
			output.Field(m.Pattern(x.Pattern), false), output.Field(text[x.Start:x.End], false))
	}
	return b.String()
}

func TestCutsDoNotChangeMatches(t *testing.T) {
	rng, rounds := rand.New(rand.NewPCG(2, 2)), 36
	if testing.Short() {
		rounds = 6
	}
	for round := range rounds {
		parts, length := []string{"k", "K", "\u212a", "я", " ", " ", "\x84", "\n"}, 3*scan.BlockSize
		if round%4 == 3 { // one long line
			parts, length = parts[:7], 7*scan.BlockSize
		}
		text := "k\nk\n" + textForCuts(rng, length, parts) + "\nk k"
		var patterns []string
		for range 1 + rng.IntN(4) {
			patterns = append(patterns, randomText(rng, 1+rng.IntN(5), parts[:len(parts)-rng.IntN(2)]))
		}
		if round%5 == 4 {
			patterns = append(patterns, text[scan.BlockSize-100:][:2*scan.MaxOverlap])
		}
		opts := strand.Options{Mode: strand.Mode(round % 3), Case: strand.Case(rng.IntN(3)), Words: rng.IntN(2) == 0}
		m, err := strand.Compile(patterns, opts)
		if err != nil {
			t.Fatal(err)
		}
		s, compress, want := Exact(m), rng.IntN(2) == 0, records(m, text)
		got := searchText(t, text, compress, func(f *scan.File) error {
			found, err := s.Find(f, &Format{})
			if found != (want != "") {
				t.Errorf("round %d: found is %v", round, found)
			}
			return err
		})
		if got != want {
			t.Errorf("round %d, %+v: wrong records", round, opts)
		}
		for _, byPattern := range []bool{false, true} {
			tally := s.NewTally(byPattern)
			searchText(t, text, compress, tally.Count)
			counts, total := tally.Sum()
			if total != int64(m.CountString(text)) || byPattern && !slices.Equal(counts, m.Counts(nil, []byte(text))) {
				t.Errorf("round %d, %+v: wrong counts %v, total %d", round, opts, counts, total)
			}
		}
	}
}
