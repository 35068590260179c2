package border

import "iter"

// Z returns the Z-function of s: element i is the length of the longest common
// prefix of s and s[i:], except that element 0 is 0. It takes O(n) time.
func Z[T comparable](s []T) []int {
	z := make([]int, len(s))
	b, common := box{}, firstIsCommon(s)
	for i := 1; i < len(s); i++ {
		if common {
			i = skipToPair(s, z, i)
		} else {
			i = skipToFirst(s, i)
		}
		if z[i], b = commonPrefix(s, z, s, i, b); b.right == len(s) {
			repeat(z, i)
			break
		}
	}
	return z
}

// repeat completes z once a match reaches the end. Its start is then a period of the
// string, so the values before it come round again, cut off at the end.
func repeat(z []int, period int) {
	for ; period < len(z); period *= 2 { // twice a period is a period
		rest := z[period:]
		for j, k := range z[:min(period, len(rest))] {
			rest[j] = min(k, len(rest)-j)
		}
		rest[0] = len(rest)
	}
}

// AllZ yields the same positions as [All], by way of the Z-function. It takes
// O(m + n) time and O(m) memory.
func AllZ[T comparable](pattern, text []T) iter.Seq[int] {
	return func(yield func(int) bool) {
		if len(pattern) > len(text) {
			return
		}
		z := Z(pattern)
		var b box
		for i := range len(text) - len(pattern) + 1 {
			var k int
			if k, b = commonPrefix(pattern, z, text, i, b); k == len(pattern) && !yield(i) {
				return
			}
		}
	}
}

// box is the match that reaches furthest right so far: text[left:right] is a prefix of the pattern.
type box struct{ left, right int }

// commonPrefix returns the length of the longest common prefix of pattern and text[i:],
// and the new box. Inside the box the text repeats the pattern, so z has the answer.
// Only symbols past the box are compared, and each that is equal moves its end.
func commonPrefix[T comparable](pattern []T, z []int, text []T, i int, b box) (int, box) {
	k := 0
	if i < b.right {
		if k = b.right - i; z[i-b.left] < k {
			return z[i-b.left], b
		}
	}
	for rest := text[i:]; k < len(rest) && k < len(pattern) && pattern[k] == rest[k]; {
		k++
	}
	return k, box{i, i + k}
}
