package grep

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/command/search"
)

// Dense matches change the selector's gait, and long lists lose their redundant
// patterns. Neither may change which lines are selected.
func TestSelectsTheLinesThatHoldAPattern(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	random := func(n int, alphabet string) string {
		letters, out := []rune(alphabet), make([]rune, n)
		for i := range out {
			out[i] = letters[rng.IntN(len(letters))]
		}
		return string(out)
	}
	for round := range 200 {
		patterns := []string{random(1+rng.IntN(3), "abя"), random(1+rng.IntN(2), "abc")}
		for range []int{0, 20, 2 * redundancySample}[round%3] {
			patterns = append(patterns, random(2+rng.IntN(8), "abcdяЯ"))
		}
		if round%5 == 0 {
			patterns = append(patterns, slices.Repeat([]string{random(2, "aя")}, 100)...)
		}
		if round%7 == 0 {
			patterns = append(patterns, "d\nd")
		}
		var q search.Query
		if round%2 == 0 {
			q.Case = strand.FoldUnicode
		}
		fold := func(s string) string {
			if q.Case == strand.FoldUnicode {
				return strings.ToLower(s)
			}
			return s
		}
		var text string
		var want []int
		for range 60 {
			line := random(rng.IntN(1<<rng.IntN(10)), []string{"a", "ab", "d", "dЯc", "abcdAяЯ"}[rng.IntN(5)])
			text += line + "\n"
			if line = fold(line); slices.ContainsFunc(patterns, func(p string) bool { return strings.Contains(line, fold(p)) }) {
				want = append(want, len(text))
			}
		}
		s, err := Compile(slices.Clone(patterns), q, Options{MaxCount: -1})
		if err != nil {
			t.Fatal(err)
		}
		whole, err := strand.Compile(patterns, q.Options) // as --dict gives it
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range []*Search{s, New(search.Exact(whole), s.Options)} {
			var got []int
			s.matching([]byte(text), func(_, next int) bool {
				got = append(got, next)
				return true
			})
			if !slices.Equal(got, want) {
				t.Fatalf("round %d: lines end at %v, want %v", round, got, want)
			}
		}
	}
}
