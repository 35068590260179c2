package border

import "slices"

// Period returns the smallest period of s: the least p ≥ 1 with s[i] = s[i+p]
// wherever both exist. It need not divide n. The empty string gives 0.
// It takes O(n) time, and 4 bytes of memory per symbol while n < 2³¹.
func Period[T comparable](s []T) int {
	// p is a period exactly when s has a border of length n − p.
	switch n := len(s); {
	case n == 0:
		return 0
	case fitsInt32(n):
		return n - int(prefix[int32](s)[n-1])
	default:
		return n - prefix[int](s)[n-1]
	}
}

// Periods returns all periods of s up to n, which is always one, in increasing
// order. The empty string has none. It takes O(n) time and memory.
func Periods[T comparable](s []T) []int {
	if len(s) == 0 {
		return nil
	}
	periods := Borders(s)
	slices.Reverse(periods)
	for i, k := range periods {
		periods[i] = len(s) - k
	}
	return append(periods, len(s))
}

// Root returns the primitive root of s: the shortest prefix which, repeated count
// times, makes s. The empty string gives an empty root and 0. The root shares the
// memory of s. It costs what [Period] costs.
func Root[T comparable](s []T) (root []T, count int) {
	if len(s) == 0 {
		return s, 0
	}
	// By Fine and Wilf's theorem, the smallest period divides every period up to n/2.
	p := Period(s)
	if len(s)%p != 0 {
		p = len(s)
	}
	return s[:p:p], len(s) / p
}
