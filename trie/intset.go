package trie

import (
	"encoding/binary"
	"iter"
)

// IntSet is an ordered set of integers: a trie of their eight digits in base 256, most
// significant first. Each operation visits at most eight edges, whatever the size of
// the set. The zero value is empty. The rules for sharing and copying are those of [Map].
type IntSet struct {
	digits Map[struct{}]
}

// Flipping the sign bit puts negative numbers first, in order.
const signBit = 1 << 63

func toDigits(x int64) (digits [8]byte) {
	binary.BigEndian.PutUint64(digits[:], uint64(x)^signBit)
	return digits
}

// Insert adds x and reports whether it is new, in amortised O(1) time.
func (s *IntSet) Insert(x int64) bool {
	key := toDigits(x)
	return s.digits.Insert(string(key[:]), struct{}{})
}

// Contains reports whether x is in the set, in O(1) time.
func (s *IntSet) Contains(x int64) bool {
	key := toDigits(x)
	_, ok := s.digits.Get(string(key[:]))
	return ok
}

// Delete removes x and reports whether it was present, in amortised O(1) time.
func (s *IntSet) Delete(x int64) bool {
	key := toDigits(x)
	return s.digits.Delete(string(key[:]))
}

// Len returns the number of integers in O(1) time.
func (s *IntSet) Len() int { return s.digits.Len() }

// All yields the integers in increasing order, in O(1) time each. The loop body may
// insert and delete, as for [Map.WithPrefix].
func (s *IntSet) All() iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for key := range s.digits.All() {
			if !yield(int64(binary.BigEndian.Uint64([]byte(key)) ^ signBit)) {
				return
			}
		}
	}
}
