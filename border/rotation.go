package border

import "cmp"

// Rotation reports whether b is a rotation of a, and returns the least shift for
// which b is a[shift:] followed by a[:shift]. It takes O(n) time and memory.
func Rotation[T comparable](a, b []T) (shift int, ok bool) {
	if len(a) != len(b) {
		return 0, false
	}
	// The rotations of a are the substrings of aa that have its length.
	p := newPattern(b)
	var state State
	for range 2 {
		if _, found := p.Next(&state, a); found {
			return int(state.Offset() - int64(len(b))), true
		}
	}
	return 0, false
}

// DistinctRotations returns how many different strings the n rotations of s are,
// which is the length of its [Root]: 0 for the empty string. It costs what [Period] costs.
func DistinctRotations[T comparable](s []T) int {
	root, _ := Root(s)
	return len(root)
}

// LeastRotation returns the least shift for which s[shift:] followed by s[:shift]
// comes first in lexicographic order. It takes O(n) time and O(1) memory.
func LeastRotation[T cmp.Ordered](s []T) int { return LeastRotationFunc(s, cmp.Compare[T]) }

// LeastRotationFunc is [LeastRotation] with symbols ordered by compare, which works
// as for [slices.SortFunc].
func LeastRotationFunc[T any](s []T, compare func(a, b T) int) int {
	n := len(s)
	at := func(shift, k int) T {
		if k >= n-shift {
			k -= n
		}
		return s[shift+k]
	}
	// Of the shifts before rival only best can be least, and the two agree on k symbols.
	// When one loses, so do the k shifts after it, each to its counterpart.
	best, rival, k := 0, 1, 0
	for rival < n && k < n {
		switch order := compare(at(best, k), at(rival, k)); {
		case order == 0:
			k++
		case order < 0:
			rival, k = rival+k+1, 0
		default:
			best = max(best+k+1, rival)
			rival, k = best+1, 0
		}
	}
	return best
}
