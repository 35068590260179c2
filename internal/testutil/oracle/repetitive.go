package oracle

import (
	"math/rand/v2"
	"strings"
)

// Repetitive returns a string of n random symbols with many borders, periods and
// palindromes: it grows by a new symbol, by a copy of a prefix, or by a mirror image.
func Repetitive(rng *rand.Rand, symbols []string, n int) string {
	var s []string
	for len(s) < n {
		end, k := len(s), rng.IntN(len(s)+1)
		switch rng.IntN(3) {
		case 0:
			s = append(s, symbols[rng.IntN(len(symbols))])
		case 1:
			s = append(s, s[:k]...)
		default:
			for i := range k {
				s = append(s, s[end-1-i])
			}
		}
	}
	return strings.Join(s[:n], "")
}

// Samples returns inputs for an algorithm on one string: every string of up to 10
// bytes over two values, of up to 6 over three, and some longer repetitive ones.
// They include the bytes that textbook code reserves as separators.
func Samples() []string {
	three := []string{"\x00", "#", "\xff"}
	samples := append(Strings([]string{"a", "b"}, 10), Strings(three, 6)...)
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		samples = append(samples, Repetitive(rng, three, rng.IntN(120)))
	}
	return samples
}

// Searches returns inputs for a search, as pattern and text: all short pairs over two
// bytes, the empty pattern included, and some longer repetitive ones.
func Searches() [][2]string {
	symbols := []string{"\x00", "#"}
	var pairs [][2]string
	for _, text := range Strings(symbols, 8) {
		for _, pattern := range Strings(symbols, 4) {
			pairs = append(pairs, [2]string{pattern, text})
		}
	}
	rng := rand.New(rand.NewPCG(3, 4))
	for range 1000 {
		text := Repetitive(rng, symbols, 1+rng.IntN(200))
		rest := text[rng.IntN(len(text)):]
		pairs = append(pairs, [2]string{rest[:rng.IntN(min(len(rest), 40))], text})
	}
	return pairs
}

// Starts returns every position at which pattern occurs in text.
func Starts(pattern, text string) []int {
	var starts []int
	for i := range len(text) + 1 {
		if strings.HasPrefix(text[i:], pattern) {
			starts = append(starts, i)
		}
	}
	return starts
}

// CommonPrefix returns the length of the longest common prefix of a and b.
func CommonPrefix(a, b string) int {
	n := min(len(a), len(b))
	for a[:n] != b[:n] {
		n--
	}
	return n
}
