package oracle

import (
	"math/rand/v2"
	"strings"
)

// Strings returns every string of at most n symbols, shortest first.
func Strings(symbols []string, n int) []string {
	all := []string{""}
	for from := 0; n > 0; n-- {
		end := len(all)
		for _, s := range all[from:end] {
			for _, c := range symbols {
				all = append(all, s+c)
			}
		}
		from = end
	}
	return all
}

// Random returns a string of n random symbols.
func Random(rng *rand.Rand, symbols []string, n int) string {
	var b strings.Builder
	for range n {
		b.WriteString(symbols[rng.IntN(len(symbols))])
	}
	return b.String()
}
