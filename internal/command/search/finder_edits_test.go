package search

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/files/scan"
	"github.com/strand/strand/internal/testutil/oracle"
)

// checkEdits holds the search of a file against that of each whole line or
// record in memory, which package approx holds against the plain table.
func checkEdits(t *testing.T, patterns []string, file string, q Query, piece int) {
	t.Helper()
	q.Edits = true
	s := mustCompile(t, q, patterns...)
	var want strings.Builder
	for _, scope := range scopes(file, q) {
		for m := range s.Select(q.Mode).All(q.Searched([]byte(scope.text))) {
			fmt.Fprintf(&want, "\t%d\t%d\t%d\t%s\t%s\t%d", scope.lines[min(m.Start, len(scope.lines)-1)], scope.offset+m.Start, scope.offset+m.End,
				patterns[m.Pattern/q.strands()], output.Field(scope.text[m.Start:m.End], false), m.Cost)
			if q.FASTA {
				want.WriteString("\t" + scope.name)
			}
			if q.BothStrands {
				want.WriteString([]string{"\t+", "\t-"}[m.Pattern%2])
			}
			want.WriteByte('\n')
		}
	}
	if got := findAll(t, s, file, piece); got != want.String() {
		t.Fatalf("%q in %.200q, %+v, pieces of %d:\n got %.400q\nwant %.400q", patterns, file, q, piece, got, want.String())
	}
}

func TestEditsInPieces(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for round := range rounds(200) {
		size, piece := 80, 1+rng.IntN(12)
		switch {
		case round%50 == 0:
			size, piece = scan.BlockSize+50_000, 0
		case round%5 == 0:
			size, piece = 3000, 1+rng.IntN(400)
		}
		patterns, file, q := draw(rng, size)
		q.Glob, q.K = false, 1+rng.IntN(2)
		for i := range patterns {
			patterns[i] = "aa" + strings.ReplaceAll(patterns[i], "*", "a")
		}
		patterns = q.Distinct(patterns) // as Select would give only one of each
		checkEdits(t, patterns, file, q, piece)
	}
}

// Whether the end of a run is a match depends on how it began, chunks earlier.
func TestEditsLevelAcrossChunks(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for round := range rounds(40) {
		q := Query{K: 1, FASTA: round%2 == 0, Options: strand.Options{Mode: strand.Mode(round % 3)}}
		longest, piece := 1000, 1+rng.IntN(300)
		if round%8 < 2 {
			longest, piece = 2*scan.BlockSize, 0
		}
		file := ">r\n"
		for range 6 {
			file += oracle.Random(rng, []string{"AAAC", "GGGG", "\n>r\n"}, 2) + strings.Repeat("A", rng.IntN(longest))
		}
		checkEdits(t, []string{"AAAC", "AAAT"}, file, q, piece)
	}
}

func TestEditsOfWholeWordsAndLines(t *testing.T) {
	const text = "colors, the olor; colo.\ncolour\r\ndiscolor col or\nxcolorx\ncolor!"
	for want, q := range map[string]Query{
		"colors|olor|colo|colour|col or|color": {Options: strand.Options{Words: true}},
		"colour|color!":                        {WholeLines: true},
	} {
		q.K, q.Edits = 1, true
		var got []string
		for m := range mustCompile(t, q, "color").Select(strand.Overlapping).All([]byte(text)) {
			got = append(got, text[m.Start:m.End])
		}
		if !slices.Equal(got, strings.Split(want, "|")) {
			t.Errorf("got %q, want %s", got, want)
		}
	}
}
