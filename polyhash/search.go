package polyhash

import (
	"iter"
	"slices"
)

// All yields the start of every occurrence of pattern in text, overlaps included, in
// increasing order, by the Rabin–Karp algorithm. The empty pattern occurs at each of
// 0 … n. Each hit is verified, so the answer is exact with any base. It takes O(1)
// memory and O(m + n) time, plus O(m) for each collision.
func (h *Hasher[T]) All(pattern, text []T) iter.Seq[int] {
	return func(yield func(int) bool) {
		// The distance between two occurrences is a period of the pattern. When it
		// comes again, only the symbols past the last occurrence need checking,
		// which keeps aaa… in aaaaaa… linear.
		m := len(pattern)
		last, period := -m, m
		for start := range h.AllUnverified(pattern, text) {
			known := 0
			if start-last == period {
				known = max(0, m-period)
			}
			if !slices.Equal(pattern[known:], text[start+known:start+m]) {
				continue
			}
			if last, period = start, start-last; !yield(start) {
				return
			}
		}
	}
}

// AllUnverified is [Hasher.All] without the verification. It always takes O(m + n)
// time and misses nothing, but a collision makes it yield a false position: with a
// random base, the chance of any is below mn/2⁶⁰.
func (h *Hasher[T]) AllUnverified(pattern, text []T) iter.Seq[int] {
	return func(yield func(int) bool) {
		m := len(pattern)
		if m > len(text) {
			return
		}
		want := h.Sum(pattern)
		value := h.Sum(text[:m]).value
		for start := 0; ; start++ { // value is the hash of text[start:start+m]
			if value == want.value && !yield(start) || start+m == len(text) {
				return
			}
			value = cut(h.extend(value, text[start+m]), h.digit(text[start]), want.power+1)
		}
	}
}
