package strandbeam

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/memfs"

	"github.com/strand/strand"
	"github.com/strand/strand/blocklist"
	"github.com/strand/strand/internal/testutil/oracle"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func compile(t *testing.T, opts strand.Options, patterns ...string) *dictionary {
	t.Helper()
	m, err := strand.Compile(patterns, opts)
	check(t, err)
	return &dictionary{finder: newExact(m)}
}

func split(t *testing.T, path string, opts FileOptions) (parts []part) {
	t.Helper()
	check(t, (&splitFn{opts}).ProcessElement(t.Context(), path, func(p part) { parts = append(parts, p) }))
	return parts
}

// each returns a Beam iterator over values.
func each[T any](values ...T) func(*T) bool {
	return func(v *T) bool {
		if len(values) == 0 {
			return false
		}
		*v, values = values[0], values[1:]
		return true
	}
}

// searchParts does what the pipelines do, without a runner.
func searchParts(t *testing.T, dict *dictionary, parts []part) (matches []Match, counts []int64) {
	t.Helper()
	finder, counter := &findInPartFn{searcher: searcher{dict: dict}}, &countInPartFn{searcher: searcher{dict: dict}}
	counts = make([]int64, dict.Len())
	keep := func(m Match) { matches = append(matches, m) }
	unnumbered := make(map[string][]batch)
	var tallies []tally
	for _, p := range parts {
		check(t, finder.ProcessElement(t.Context(), p,
			func(key string, b batch) { unnumbered[key] = append(unnumbered[key], b) },
			func(_ string, n tally) { tallies = append(tallies, n) }))
		check(t, counter.ProcessElement(t.Context(), p, func(id, n int64) { counts[id] += n }))
	}
	slices.Reverse(tallies)
	earlier := make(map[string][]int64)
	sumEarlierLines(parts[0].File, each(tallies...), func(key string, lines int64) { earlier[key] = append(earlier[key], lines) })
	for _, p := range parts {
		key := partKey(p.File, p.Start)
		addEarlierLines(key, each(earlier[key]...), each(unnumbered[key]...), keep)
	}
	return matches, counts
}

// compare checks the parts of a file against one search of its whole text.
func compare(t *testing.T, dict *dictionary, text string, parts []part) {
	t.Helper()
	var want []Match
	wantCounts := make([]int64, dict.Len())
	for m := range dict.AllString(text) {
		want = append(want, Match{
			parts[0].File, 1 + int64(strings.Count(text[:m.Start], "\n")), int64(m.Start), int64(m.End),
			int64(m.Pattern), []byte(dict.Pattern(m.Pattern)), []byte(text[m.Start:m.End]), dict.source(m.Pattern),
		})
		wantCounts[m.Pattern]++
	}
	matches, counts := searchParts(t, dict, parts)
	if !reflect.DeepEqual(matches, want) || !slices.Equal(counts, wantCounts) {
		t.Fatalf("in %.200q, parts %.20v:\ngot  %.20v, counts %v\nwant %.20v", text, parts, matches, counts, want)
	}
}

func TestEverySplitGivesTheMatchesOfTheWhole(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	symbols := []string{"a", "a", "k", "K", "\u212a", "\n", " ", "_", "\xe2"}
	path := filepath.Join(t.TempDir(), "text")
	for range 150 {
		patterns := make([]string, 1+rng.IntN(4))
		for i := range patterns {
			patterns[i] = oracle.Random(rng, symbols, 1+rng.IntN(3))
		}
		dict := compile(t, strand.Options{Mode: strand.Mode(rng.IntN(3)), Case: strand.Case(rng.IntN(3)), Words: rng.IntN(3) == 0}, patterns...)
		text := oracle.Random(rng, append(patterns, symbols...), 1+rng.IntN(16))
		stored := []string{"", "\ufeff"}[rng.IntN(2)] + text
		check(t, os.WriteFile(path, []byte(stored), 0o666))
		for size := range int64(len(stored)) {
			compare(t, dict, text, split(t, path, FileOptions{SplitSize: size + 1}))
		}
	}
}

func TestEverySplitOfABlocklistSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	symbols := []string{"a.b", "a", ".", "-", "%2F", ":", "::1", "1.1.1.1", "/", "\n", " ", ","}
	path := filepath.Join(t.TempDir(), "text")
	for round := range 60 {
		entries := []string{"a.b\n1.0.0.0/8\n1.1.1.1\n", "a.b\na/a,\n::/0\n", "*.a\n"}[round%3]
		l, _, err := blocklist.Compile([]blocklist.Source{{Name: "list", Text: []byte(entries)}}, blocklist.Options{Mode: strand.Mode(rng.IntN(3))})
		check(t, err)
		dict, text := &dictionary{finder: newList(l)}, oracle.Random(rng, symbols, 20)
		size, sizes := int64(1), int64(len(text))
		if round < 3 { // longer than a read
			text = oracle.Random(rng, symbols, 2000) + strings.Repeat("a.", 200_000) + "b " + text
			size, sizes = 1<<20, 1
		}
		check(t, os.WriteFile(path, []byte(text), 0o666))
		for more := range sizes {
			compare(t, dict, text, split(t, path, FileOptions{SplitSize: size + more}))
		}
	}
}

func TestPartsLongerThanARead(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	long := strings.Repeat("xy\n", 100_000)
	filler := []string{"the ", "quick\n", "brown ", "fox\n"}
	text := oracle.Random(rng, filler, 150_000) + long + "xy\n" + oracle.Random(rng, filler, 150_000)
	local := filepath.Join(t.TempDir(), "text")
	check(t, os.WriteFile(local, []byte(text), 0o666))
	memfs.Write("memfs://long", []byte(text))
	for mode := range strand.Mode(3) {
		dict := compile(t, strand.Options{Mode: mode}, long, "fox\nfox\nfox\nfox\nfox\n", "x\nfox\nfox\nfox\nquick")
		compare(t, dict, text, split(t, local, FileOptions{SplitSize: 700_000}))
		parts := split(t, "memfs://long", FileOptions{SplitSize: 1000})
		if len(parts) != maxSkippingParts {
			t.Fatalf("a file that cannot seek has %d parts", len(parts))
		}
		compare(t, dict, text, parts)
	}
}

func TestPartsShareTheWork(t *testing.T) {
	const line, lines, size = "a line of a log\n", 1000, 1000
	path := filepath.Join(t.TempDir(), "log")
	check(t, os.WriteFile(path, []byte(strings.Repeat(line, lines)), 0o666))
	for _, p := range split(t, path, FileOptions{SplitSize: size}) {
		check(t, p.read(t.Context(), compile(t, strand.Options{}, "a log"), FileOptions{}, func(text io.Reader, _ int64) error {
			n, err := io.Copy(io.Discard, text)
			if n < int64(size-len(line)) || n > int64(size+len(line)) {
				return fmt.Errorf("part %+v has %d bytes", p, n)
			}
			return err
		}))
	}
}

func TestAFileThatChangesAfterItsSplit(t *testing.T) {
	text := strings.Repeat("ab\n", 10)
	path := filepath.Join(t.TempDir(), "log")
	check(t, os.WriteFile(path, []byte(text), 0o666))
	dict, parts := compile(t, strand.Options{}, "ab"), split(t, path, FileOptions{SplitSize: 10})

	check(t, os.WriteFile(path, []byte(text+text), 0o666))
	compare(t, dict, text+text, parts)

	check(t, os.Truncate(path, 15))
	for _, p := range parts[1:] {
		err := (&countInPartFn{searcher: searcher{dict: dict}}).ProcessElement(t.Context(), p, func(int64, int64) {})
		if !errors.Is(err, errShrunk) || !strings.Contains(err.Error(), path) {
			t.Errorf("part %+v of a shrunk file: %v", p, err)
		}
	}
}

func TestACancelledSearchStops(t *testing.T) {
	memfs.Write("memfs://cancelled", []byte("ab"))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	fn := &findInPartFn{searcher: searcher{dict: compile(t, strand.Options{}, "ab")}}
	if _, err := fn.find(ctx, part{File: "memfs://cancelled"}, func(Match) {}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
