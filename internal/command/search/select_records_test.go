package search

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/testutil/oracle"
)

func TestBestAndCircular(t *testing.T) {
	rng, bases := rand.New(rand.NewPCG(6, 6)), []string{"A", "A", "C"}
	for range rounds(300) {
		q := Query{FASTA: true, K: rng.IntN(3), Best: rng.IntN(2) == 0, Circular: rng.IntN(3) > 0}
		patterns := []string{oracle.Random(rng, bases, 1+rng.IntN(8)), oracle.Random(rng, bases, 3)}
		patterns = append(patterns, patterns[:rng.IntN(2)]...)
		var file, want strings.Builder
		counts, total := make([]int64, len(patterns)), int64(0)
		for i := range 4 {
			record := oracle.Random(rng, bases, rng.IntN(20))
			fmt.Fprintf(&file, ">r\n%s\n", record)
			text := record
			if q.Circular {
				text += record
			}
			all := slices.DeleteFunc(naive(patterns, text, q), func(m match) bool { return m.start >= len(record) || m.end-m.start > len(record) })
			for _, m := range all {
				if !q.Best || !slices.ContainsFunc(all, func(other match) bool { return other.mismatches < m.mismatches }) {
					counts[m.target], total = counts[m.target]+1, total+1
					fmt.Fprintf(&want, "\t%d\t%d\t%d\t%s\t%s\t%d\tr\n", 2*i+2, m.start, m.end, patterns[m.target], text[m.start:m.end], m.mismatches)
				}
			}
		}
		s := mustCompile(t, q, patterns...)
		if got := findAll(t, s, file.String(), rng.IntN(2)*3); got != want.String() {
			t.Fatalf("%q in %q, %+v:\n got %q\nwant %q", patterns, file.String(), q, got, want.String())
		}
		byPattern := rng.IntN(2) == 0
		tally := s.NewTally(byPattern)
		run(t, file.String(), 0, tally.Count)
		if got, sum := tally.Sum(); sum != total || byPattern && !slices.Equal(got, counts) {
			t.Fatalf("%q in %q, %+v: counts %v and %d, want %v and %d", patterns, file.String(), q, got, sum, counts, total)
		}
	}
}

// With edits, the matches of a ring are those in the middle of many copies of it.
func TestEditsInRings(t *testing.T) {
	rng, bases := rand.New(rand.NewPCG(7, 7)), []string{"A", "A", "A", "A", "A", "A", "C"}
	for range rounds(2000) {
		q := Query{FASTA: true, Edits: true, K: 1 + rng.IntN(2)}
		pattern, ring := oracle.Random(rng, bases, 2+rng.IntN(4))+"C", oracle.Random(rng, bases, 1+rng.IntN(30))
		var want []Match
		for m := range mustCompile(t, q, pattern).finder.All([]byte(strings.Repeat(ring, 40))) {
			m.Start, m.End = m.Start-20*len(ring), m.End-20*len(ring)
			if m.Start >= 0 && m.Start < len(ring) && m.End-m.Start <= len(ring) {
				want = append(want, m)
			}
		}
		q.Circular = true
		s := mustCompile(t, q, pattern)
		if got := slices.Collect(s.finder.All(goRound([]byte(ring), len(ring), s.overrun))); !slices.Equal(got, want) {
			t.Fatalf("%s in %s, %d edits: got %v, want %v", pattern, ring, q.K, got, want)
		}
	}
}

func TestBestComesBeforeLeftmost(t *testing.T) {
	q := Query{K: 1, Best: true, Options: strand.Options{Mode: strand.LeftmostLongest}}
	if got, want := findAll(t, mustCompile(t, q, "aab"), "aaab\nxab\n", 0), "\t1\t1\t4\taab\taab\t0\n\t2\t5\t8\taab\txab\t1\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
