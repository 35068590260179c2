package polyhash

import (
	"cmp"
	"slices"
	"sort"
)

// Text is a sequence with the hashes of its prefixes, from which the hash of any
// substring follows in O(1) time. Like a slice, it is a small value that refers to
// shared memory. The zero value is empty. It is safe for concurrent use.
type Text[T comparable] struct {
	whole         *hashed[T] // may be nil if the text is empty
	start, length int        // three words in all, so that calls pass them in registers
}

// hashed is what a Text and its slices share.
type hashed[T comparable] struct {
	hasher  *Hasher[T]
	symbols []T
	prefix  []uint64 // prefix[i] hashes symbols[:i]
	power   []uint64
}

// Text hashes the prefixes of s, in O(n) time and 16 bytes per symbol. It keeps s,
// which must not change afterwards.
func (h *Hasher[T]) Text(s []T) Text[T] {
	prefix := make([]uint64, len(s)+1)
	for i, c := range s {
		prefix[i+1] = h.extend(prefix[i], c)
	}
	return Text[T]{&hashed[T]{h, s, prefix, powers(h.base, len(s))}, 0, len(s)}
}

// Len returns the number of symbols in O(1) time.
func (t Text[T]) Len() int { return t.length }

func (t Text[T]) symbols() []T {
	if t.length == 0 {
		return nil
	}
	return t.whole.symbols[t.start:][:t.length]
}

// Slice returns the substring [start:end] in O(1) time. As in a slice expression,
// a range that is not within t is a programming error and panics.
func (t Text[T]) Slice(start, end int) Text[T] {
	if start < 0 || start > end || end > t.length {
		panic("polyhash: slice bounds out of range")
	}
	return Text[T]{t.whole, t.start + start, end - start}
}

// Hash returns what [Hasher.Sum] returns for the symbols of t, in O(1) time.
func (t Text[T]) Hash() Hash {
	if t.length == 0 {
		return Hash{}
	}
	return newHash(t.head(t.length), t.whole.power[t.length])
}

// head returns the value of the hash of the first n > 0 symbols.
func (t Text[T]) head(n int) uint64 {
	return cut(t.whole.prefix[t.start+n], t.whole.prefix[t.start], t.whole.power[n])
}

// Equal reports whether t and u hold the same symbols, barring a collision, in O(1)
// time. Texts from different hashers are compared symbol by symbol, in O(n) time.
func (t Text[T]) Equal(u Text[T]) bool {
	if t.length != u.length || t.length == 0 || t.whole.hasher != u.whole.hasher {
		return slices.Equal(t.symbols(), u.symbols())
	}
	return t.head(t.length) == u.head(t.length)
}

const (
	// directSymbols are compared one by one, which costs less than the hashes that would cover them.
	directSymbols = 32
	// stride is how fast the tested length grows. A large one adds few steps to the binary search.
	stride = 8
)

// CommonPrefix returns the length k of the longest common prefix of t and u, barring
// a collision, in O(log k) time. Texts from different hashers take O(k).
func (t Text[T]) CommonPrefix(u Text[T]) int {
	n := min(t.length, u.length)
	same := n // the length that is to be found equal before hashes take over
	if n > directSymbols && t.whole.hasher == u.whole.hasher {
		same = directSymbols
	}
	theirs := u.symbols()
	for i, c := range t.symbols()[:same] {
		if c != theirs[i] {
			return i
		}
	}
	for same < n {
		next := n
		if same < n/stride {
			next = same * stride
		}
		if t.head(next) != u.head(next) {
			return same + sort.Search(next-same-1, func(i int) bool { return t.head(same+i+1) != u.head(same+i+1) })
		}
		same = next
	}
	return n
}

// Compare returns −1, 0 or +1 as t comes before, equals or comes after u in
// lexicographic order, barring a collision. It costs what [Text.CommonPrefix] costs.
func Compare[T cmp.Ordered](t, u Text[T]) int {
	if n := t.CommonPrefix(u); n < t.length && n < u.length {
		return cmp.Compare(t.symbols()[n], u.symbols()[n])
	}
	return cmp.Compare(t.length, u.length)
}
