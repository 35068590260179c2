package search

import (
	"slices"
	"testing"

	"github.com/strand/strand"
)

func TestTwinsAreThePatternsThatMatchAlike(t *testing.T) {
	patterns, folded := []string{"kt", "KT", "\u212At", "ku", "kt", "\xff", "\xfe"}, strand.Options{Case: strand.FoldUnicode}
	for _, c := range []struct {
		q    Query
		want twins
	}{
		{Query{}, twins{{0, 4}, {1}, {2}, {3}, {5}, {6}}},
		{Query{Options: folded}, twins{{0, 1, 2, 4}, {3}, {5}, {6}}},
		{Query{Options: folded, Bytes: true}, twins{{0, 1, 4}, {2}, {3}, {5}, {6}}},
		{Query{FASTA: true, IUPAC: true}, twins{{0, 1, 3, 4}, {2}, {5}, {6}}},
	} {
		if got, _ := findTwins(patterns, c.q); !slices.EqualFunc(got, c.want, slices.Equal) {
			t.Errorf("%+v: got %v, want %v", c.q, got, c.want)
		}
	}
}
