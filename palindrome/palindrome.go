// Package palindrome finds all palindromes of a sequence in linear time, by
// Manacher's algorithm.
//
// A sequence of n symbols has 2n − 1 centres: centre 2i is symbol i, and centre 2i + 1
// is the gap after it. The palindromes around one centre nest, so the longest
// describes them all. No symbol is reserved, and empty input is valid. Symbols are
// compared with ==, and each must equal itself, which rules out NaN.
package palindrome

import (
	"iter"
	"math"

	"github.com/strand/strand/internal/text/view"
)

// Index knows the longest palindrome around every centre of a sequence. It holds
// 8 bytes per symbol, twice that from 2³¹ symbols on, and does not keep the sequence.
// It is safe for concurrent use.
type Index struct {
	n int
	// The length at each centre is in one of these.
	narrow []int32
	wide   []int
}

// New indexes the palindromes of s in O(n) time.
func New[T comparable](s []T) *Index {
	if len(s) <= math.MaxInt32 {
		return &Index{n: len(s), narrow: manacher[int32](s)}
	}
	return &Index{n: len(s), wide: manacher[int](s)}
}

// NewString is [New] for the bytes of a string, which it does not copy.
// Pass []rune(s) to New to find palindromes of characters.
func NewString(s string) *Index { return New(view.Bytes(s)) }

// manacher returns the length of the longest palindrome around each centre.
// The palindrome s[start:end] has centre start + end − 1.
func manacher[L int32 | int, T comparable](s []T) []L {
	lengths := make([]L, max(0, 2*len(s)-1))
	// The palindrome around pivot ends at right, and none so far ends later. Inside
	// it, a centre looks like its mirror image. Only symbols from right on are
	// compared, and each that matches moves right.
	pivot, right := 0, 0
	for c := range lengths {
		end := c/2 + 1
		if end < right {
			mirrored := lengths[2*pivot-c]
			if int(mirrored) < 2*right-c-1 {
				lengths[c] = mirrored
				continue
			}
			end = right
		}
		start := c + 1 - end
		for start > 0 && end < len(s) && s[start-1] == s[end] {
			start--
			end++
		}
		lengths[c] = L(end - start)
		pivot, right = c, end
	}
	return lengths
}

// Centers returns the number of centres: 2n − 1, or 0 for the empty sequence.
// It takes O(1) time.
func (x *Index) Centers() int { return max(0, 2*x.n-1) }

// Length returns the length of the longest palindrome around a centre, in O(1) time.
// It is odd for a symbol, even for a gap, and 0 for a centre that does not exist.
func (x *Index) Length(center int) int {
	switch {
	case uint(center) < uint(len(x.narrow)):
		return int(x.narrow[center])
	case uint(center) < uint(len(x.wide)):
		return x.wide[center]
	}
	return 0
}

// IsPalindrome reports whether s[start:end] reads the same backwards, in O(1) time.
// An empty range does; a range that is not within s does not.
func (x *Index) IsPalindrome(start, end int) bool {
	return 0 <= start && start <= end && end <= x.n && x.Length(start+end-1) >= end-start
}

// Maximal yields the start and end of each palindrome that is not empty and cannot
// grow around its centre, in order of centre. It takes O(n) time.
func (x *Index) Maximal() iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for c := range x.Centers() {
			length := x.Length(c)
			if start := (c + 1 - length) / 2; length > 0 && !yield(start, start+length) {
				return
			}
		}
	}
}

// Longest returns the range s[start:end] of the longest palindrome, the leftmost of
// several, in O(n) time.
func (x *Index) Longest() (start, end int) {
	for s, e := range x.Maximal() {
		if e-s > end-start {
			start, end = s, e
		}
	}
	return start, end
}

// Count returns the number of ranges that are palindromes and not empty, in O(n)
// time. Equal palindromes at different places count separately.
func (x *Index) Count() int64 {
	var count int64
	for c := range x.Centers() {
		count += int64(x.Length(c)+1) / 2
	}
	return count
}
