package palindrome

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand/internal/testutil/oracle"
)

func naive(s string) bool { return len(s) < 2 || s[0] == s[len(s)-1] && naive(s[1:len(s)-1]) }

func TestIndex(t *testing.T) {
	for _, s := range oracle.Samples() {
		check(t, s, NewString(s))
		check(t, s, &Index{n: len(s), wide: manacher[int](strings.Split(s, ""))})
	}
}

func check(t *testing.T, s string, x *Index) {
	t.Helper()
	var count int64
	var longest [2]int
	widest := make([][2]int, max(0, 2*len(s)-1))
	for start := range len(s) + 1 {
		for end := start; end <= len(s); end++ {
			want := naive(s[start:end])
			if x.IsPalindrome(start, end) != want {
				t.Fatalf("%q: IsPalindrome(%d, %d) = %t", s, start, end, !want)
			}
			if !want || start == end {
				continue
			}
			count++
			if end-start > longest[1]-longest[0] {
				longest = [2]int{start, end}
			}
			if w := &widest[start+end-1]; end > w[1] {
				*w = [2]int{start, end}
			}
		}
	}
	if start, end := x.Longest(); [2]int{start, end} != longest || x.Count() != count || x.Centers() != len(widest) {
		t.Fatalf("%q: longest %d:%d, count %d, %d centres; want %v, %d", s, start, end, x.Count(), x.Centers(), longest, count)
	}
	for c, w := range widest {
		if got := x.Length(c); got != w[1]-w[0] {
			t.Fatalf("%q: Length(%d) = %d, want %d", s, c, got, w[1]-w[0])
		}
	}
	var maximal [][2]int
	for start, end := range x.Maximal() {
		maximal = append(maximal, [2]int{start, end})
	}
	if want := slices.DeleteFunc(widest, func(w [2]int) bool { return w[0] == w[1] }); !slices.Equal(maximal, want) {
		t.Fatalf("%q: Maximal = %v, want %v", s, maximal, want)
	}
}

func TestOutOfRange(t *testing.T) {
	x := NewString("aaa")
	for _, r := range [][2]int{{-1, 1}, {2, 1}, {1, 4}, {4, 4}, {math.MinInt, math.MaxInt}} {
		if x.IsPalindrome(r[0], r[1]) {
			t.Errorf("IsPalindrome(%d, %d) = true", r[0], r[1])
		}
	}
	if x.Length(-1) != 0 || x.Length(5) != 0 {
		t.Error("a centre that does not exist has a length")
	}
}

func TestCountPast32Bits(t *testing.T) {
	const n = 200_000
	if got, want := New(make([]byte, n)).Count(), int64(n*(n+1)/2); got != want {
		t.Errorf("got %d, want %d", got, want)
	}
}
