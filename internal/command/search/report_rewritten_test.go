package search

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand"
)

// marked returns file with # for each run of matches that overlap.
func marked(patterns []string, file string, q Query) string {
	var out strings.Builder
	done := 0
	for _, line := range scopes(file, q) {
		matches := naive(patterns, line.text, q)
		slices.SortStableFunc(matches, func(a, b match) int { return a.start - b.start })
		for _, m := range matches {
			if start := line.offset + m.start; start >= done {
				out.WriteString(file[done:start] + "#")
			}
			done = max(done, line.offset+m.end)
		}
	}
	return out.String() + file[done:]
}

func TestRewritersInPieces(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range rounds(1000) {
		patterns, file, q := draw(rng, 80)
		if q.FASTA || q.Glob {
			continue
		}
		s := mustCompile(t, q, patterns...)
		r, err := s.Replacer("#")
		if q.Mode == strand.Overlapping {
			r = s.Redactor("#")
		}
		var got strings.Builder
		w := r.NewWriter(&got)
		for piece := range slices.Chunk([]byte(file), 1+rng.IntN(40)) {
			if _, err := w.Write(piece); err != nil {
				t.Fatal(err)
			}
		}
		if want := marked(patterns, file, q); err != nil || w.Close() != nil || got.String() != want {
			t.Fatalf("%q in %q, %+v:\n got %q\nwant %q", patterns, file, q, &got, want)
		}
	}
}
