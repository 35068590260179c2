package approx

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/testutil/oracle"
)

func spans(t *testing.T, pattern string, c strand.Case) func(text string) [][]int {
	t.Helper()
	g, err := CompileGlob(pattern, c)
	if err != nil {
		t.Fatal(err)
	}
	return func(text string) (all [][]int) {
		for start, end := range g.All([]byte(text)) {
			all = append(all, []int{start, end})
		}
		if g.Contains([]byte(text)) != (all != nil) {
			t.Fatalf("%q in %q: Contains disagrees with All", pattern, text)
		}
		return all
	}
}

func TestGlobEqualsLazyRegexp(t *testing.T) {
	texts := oracle.Strings([]string{"a", "b"}, 7)
	for _, pattern := range oracle.Strings([]string{"a", "b", "*"}, 5) {
		core := strings.Trim(pattern, "*")
		if core == "" {
			if _, err := CompileGlob(pattern, strand.CaseSensitive); err == nil {
				t.Errorf("%q was accepted", pattern)
			}
			continue
		}
		find, re := spans(t, pattern, strand.CaseSensitive), regexp.MustCompile(strings.ReplaceAll(core, "*", ".*?"))
		for _, text := range texts {
			if got, want := find(text), re.FindAllStringIndex(text, -1); !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("%q in %q: got %v, want %v", pattern, text, got, want)
			}
		}
	}
}

func TestGlobEscapesAndCase(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		want          []int
	}{
		{`a\*b`, "axb a*b", []int{4, 7}},
		{`a\\*b`, `ab a\xb`, []int{3, 7}},
		{`\d*\`, `\d \`, []int{0, 4}},
		{"я*k", "xЯ\n\u212a", []int{1, 7}},
	} {
		if got := spans(t, c.pattern, strand.FoldUnicode)(c.text); len(got) != 1 || !slices.Equal(got[0], c.want) {
			t.Errorf("%q in %q: got %v, want %v", c.pattern, c.text, got, c.want)
		}
	}
}
