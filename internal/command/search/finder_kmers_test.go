package search

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand"
	"github.com/strand/strand/approx"
	"github.com/strand/strand/internal/testutil/oracle"
)

func TestKmersAreTheDistinctPieces(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for range rounds(300) {
		q := Query{FASTA: true, BothStrands: rng.IntN(2) == 0, K: rng.IntN(5) / 4, Options: strand.Options{Mode: strand.Mode(rng.IntN(3))}}
		k, bases := 1+rng.IntN(40), strings.Split([]string{"AT", "ACGT", "AaCGTU", "AAAAAAAAT"}[rng.IntN(4)], "")
		var references, pieces []string
		var file strings.Builder
		seen := map[string]bool{}
		for i := range 1 + rng.IntN(3) {
			r := oracle.Random(rng, bases, 1+rng.IntN(90))
			references = append(references, r)
			for at := 0; at+k <= len(r); at++ {
				if key := strings.ToUpper(q.forward(r[at : at+k])); !seen[key] {
					seen[key], pieces = true, append(pieces, r[at:at+k])
				}
			}
			fmt.Fprintf(&file, ">r%d\n%s%s\n%s\n", i, oracle.Random(rng, bases, rng.IntN(40)), strings.ToLower(r[rng.IntN(len(r)):]), approx.ReverseComplement(r))
		}
		want := findAll(t, mustCompile(t, q, pieces...), file.String(), 0)
		q.Kmers = k
		s := mustCompile(t, q, references...)
		sequence := q.Searched([]byte(oracle.Random(rng, bases, rng.IntN(40)) + references[0]))
		all := s.Select(strand.Overlapping)
		if first, found := all.First(sequence); !found && len(references[0]) >= k || found && first != slices.Collect(all.All(sequence))[0] {
			t.Fatalf("%q in %q, %+v: the first match is %v, %v", references, sequence, q, first, found)
		}
		if got := findAll(t, s, file.String(), rng.IntN(2)*50); got != want || s.Len() != len(pieces) {
			t.Fatalf("%q in %q, %+v:\n got %q\nwant %q", references, file.String(), q, got, want)
		}
	}
}
