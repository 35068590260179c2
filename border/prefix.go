// Package border provides the prefix function, the Z-function, and what follows
// from them: search for one pattern, periods and rotations.
//
// A border of s is a string shorter than s that is both its prefix and its suffix.
//
// Functions take a slice of any comparable type: []byte, []rune, words, tokens. Each
// has a twin whose name ends in String, which reads the bytes of a string without
// copying them; pass []rune(s) to count in characters. No symbol is reserved, and
// empty input is valid. Symbols are compared with ==, and each must equal itself,
// which rules out NaN. Below, n is the length of s or text and m that of pattern.
package border

import "slices"

// Prefix returns the prefix function of s: element i is the length of the longest
// border of s[:i+1]. It takes O(n) time.
func Prefix[T comparable](s []T) []int { return prefix[int](s) }

// length is the element type of a table. Tables that stay inside the package
// use int32 where it suffices, which halves their memory.
type length interface{ int32 | int }

func prefix[L length, T comparable](s []T) []L {
	pi := make([]L, len(s))
	k, common := 0, firstIsCommon(s)
	for i := 1; i < len(s); i++ {
		// The last two lines are the whole algorithm. What comes before them takes
		// the steps that need no retreat, in tighter loops.
		if k == 0 && common {
			i = skipToPair(s, pi, i)
		} else if k == 0 {
			i = skipToFirst(s, i)
		}
		for ; i < len(s)-1 && s[i] == s[k]; i++ {
			k++
			pi[i] = L(k)
		}
		k = advance(s, pi, k, s[i])
		pi[i] = L(k)
	}
	return pi
}

// advance is the step of the Knuth–Morris–Pratt automaton. If s[:k] is the longest
// proper prefix of s that ends a text, it returns the length of the longest prefix
// that ends the text followed by c. The candidates are s[:k] and its borders, longest
// first. Each retreat undoes an earlier advance, so a step takes amortised O(1) time.
func advance[L length, T comparable](s []T, pi []L, k int, c T) int {
	for s[k] != c {
		if k == 0 {
			return 0
		}
		k = int(pi[k-1])
	}
	return k + 1
}

// Borders returns the lengths of the borders of s that are not empty, in
// increasing order. It takes O(n) time and memory.
func Borders[T comparable](s []T) []int {
	if fitsInt32(len(s)) {
		return borders(prefix[int32](s))
	}
	return borders(prefix[int](s))
}

// borders follows the chain of longest borders: a border of a border is a border,
// and there are no others.
func borders[L length](pi []L) []int {
	var lengths []int
	for k := len(pi); k > 0 && pi[k-1] > 0; {
		k = int(pi[k-1])
		lengths = append(lengths, k)
	}
	slices.Reverse(lengths)
	return lengths
}

func fitsInt32(n int) bool { return n == int(int32(n)) }

// PrefixCounts returns m + 1 numbers: element k says how often pattern[:k] occurs
// in text, overlaps included. The empty prefix occurs n + 1 times. To count the
// prefixes of s in s itself, pass it twice. It takes O(m + n) time and O(m) memory.
func PrefixCounts[T comparable](pattern, text []T) []int {
	counts := make([]int, len(pattern)+1)
	if len(pattern) > 0 {
		// Count the longest prefix that ends at each place, then hand each
		// count down to the longest border, which ends there too.
		pi := Prefix(pattern)
		k := 0
		for _, c := range text {
			if k == len(pattern) {
				k = pi[k-1]
			}
			k = advance(pattern, pi, k, c)
			counts[k]++
		}
		for k := len(pattern); k > 0; k-- {
			counts[pi[k-1]] += counts[k]
		}
	}
	counts[0] = len(text) + 1
	return counts
}
