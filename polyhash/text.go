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
	hasher  *Hasher[T]
	symbols []T
	prefix  []uint64 // prefix[i] hashes symbols[:i], after whatever Slice has cut off in front
	power   []uint64
}

// Text hashes the prefixes of s, in O(n) time and 16 bytes per symbol. It keeps s,
// which must not change afterwards.
func (h *Hasher[T]) Text(s []T) Text[T] {
	prefix := make([]uint64, len(s)+1)
	for i, c := range s {
		prefix[i+1] = h.extend(prefix[i], c)
	}
	return Text[T]{h, slices.Clip(s), prefix, powers(h.base, len(s))}
}

// Len returns the number of symbols in O(1) time.
func (t Text[T]) Len() int { return len(t.symbols) }

// Slice returns the substring [start:end] in O(1) time. As in a slice expression,
// a range that is not within t is a programming error and panics.
func (t Text[T]) Slice(start, end int) Text[T] {
	t.symbols, t.prefix = t.symbols[start:end:end], t.prefix[start:]
	return t
}

// Hash returns what [Hasher.Sum] returns for the symbols of t, in O(1) time.
func (t Text[T]) Hash() Hash { return t.head(t.Len()) }

// head returns the hash of the first n symbols.
func (t Text[T]) head(n int) Hash {
	if n == 0 {
		return Hash{}
	}
	return newHash(cut(t.prefix[n], t.prefix[0], t.power[n]), t.power[n])
}

// Equal reports whether t and u hold the same symbols, barring a collision, in O(1)
// time. Texts from different hashers are compared symbol by symbol, in O(n) time.
func (t Text[T]) Equal(u Text[T]) bool { return t.Len() == u.Len() && t.sameHead(u, t.Len()) }

func (t Text[T]) sameHead(u Text[T], n int) bool {
	if t.hasher != u.hasher {
		return slices.Equal(t.symbols[:n], u.symbols[:n])
	}
	return t.head(n) == u.head(n)
}

// CommonPrefix returns the length of the longest common prefix of t and u, barring
// a collision. It is a binary search that takes O(log n) steps of [Text.Equal].
func (t Text[T]) CommonPrefix(u Text[T]) int {
	return sort.Search(min(t.Len(), u.Len()), func(i int) bool { return !t.sameHead(u, i+1) })
}

// Compare returns −1, 0 or +1 as t comes before, equals or comes after u in
// lexicographic order, barring a collision. It costs what [Text.CommonPrefix] costs.
func Compare[T cmp.Ordered](t, u Text[T]) int {
	if n := t.CommonPrefix(u); n < t.Len() && n < u.Len() {
		return cmp.Compare(t.symbols[n], u.symbols[n])
	}
	return cmp.Compare(t.Len(), u.Len())
}
