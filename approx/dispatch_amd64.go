//go:build !purego

package approx

import "golang.org/x/sys/cpu"

var vectorised = cpu.X86.HasAVX2

// scan does what scanGo does. The text must reach to the end of the last
// group, plus the largest offset of a term.
func scan(text []byte, n int, terms []term, need byte, g *group) int {
	if vectorised {
		return scanAVX2(&text[0], n, terms, need, &g.scores, &g.passed)
	}
	return scanGo(text, n, terms, need, g)
}
