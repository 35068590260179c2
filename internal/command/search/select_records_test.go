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
		var file, want strings.Builder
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
					fmt.Fprintf(&want, "\t%d\t%d\t%d\t%s\t%s\t%d\tr\n", 2*i+2, m.start, m.end, patterns[m.target], text[m.start:m.end], m.mismatches)
				}
			}
		}
		if got := findAll(t, mustCompile(t, q, patterns...), file.String(), rng.IntN(2)*3); got != want.String() {
			t.Fatalf("%q in %q, %+v:\n got %q\nwant %q", patterns, file.String(), q, got, want.String())
		}
	}
}

func TestBestComesBeforeLeftmost(t *testing.T) {
	q := Query{K: 1, Best: true, Options: strand.Options{Mode: strand.LeftmostLongest}}
	if got, want := findAll(t, mustCompile(t, q, "aab"), "aaab\nxab\n", 0), "\t1\t1\t4\taab\taab\t0\n\t2\t5\t8\taab\txab\t1\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
