// Package polyhash provides polynomial hashes of sequences, grids and volumes, and
// Rabin–Karp search.
//
// The hash of s, of length n, is
//
//	d(s[0])·bⁿ⁻¹ + d(s[1])·bⁿ⁻² + … + d(s[n−1])  mod 2⁶¹ − 1
//
// for a base b, where the digit d(c) is c + 1. No digit is 0, so leading zero bytes
// change the hash.
//
// # Collisions
//
// Two different sequences of at most n symbols differ by a polynomial in b that has
// fewer than n roots. With the random base of [New] they collide with probability
// below n/2⁶⁰, whatever they are, provided they were chosen without sight of the
// base or of any hash. For a million symbols that is less than 1 in 10¹². Among k
// comparisons, the chance of any collision is at most k times that. For boxes, n is
// the sum of the lengths of the sides. Symbols that are digested (see [New]) add about
// 2⁻⁶¹ for each comparison.
//
// A fixed base carries no such bound: whoever knows it can construct collisions.
// These hashes are not cryptographic.
package polyhash

import (
	"fmt"
	"hash/maphash"
	"math/rand/v2"
)

// Hasher hashes sequences of T. Only hashes from the same Hasher, or from the same
// fixed base, can be compared. Make one with [New] or [WithBase]. It is safe for
// concurrent use. Every symbol must equal itself, which rules out NaN.
type Hasher[T comparable] struct {
	// A sequence uses base alone. Each further axis needs a base of its own, or
	// symbols on a diagonal could swap places unnoticed.
	base, rowBase, layerBase uint64

	digit func(T) uint64 // from 1 to Prime − 1
}

// New returns a hasher with a random base, in O(1) time. Bytes and runes are digits as
// they stand; symbols of any other type are first digested by [maphash.Comparable], with
// a random seed.
func New[T comparable]() *Hasher[T] {
	return &Hasher[T]{toBase(rand.Uint64()), toBase(rand.Uint64()), toBase(rand.Uint64()), digitFunc[T]()}
}

func digitFunc[T comparable]() func(T) uint64 {
	if f, ok := any(exactDigit[byte]).(func(T) uint64); ok {
		return f
	}
	if f, ok := any(exactDigit[rune]).(func(T) uint64); ok {
		return f
	}
	seed := maphash.MakeSeed()
	return func(c T) uint64 { return maphash.Comparable(seed, c)%(Prime-1) + 1 }
}

// Symbol is an integer type narrow enough for each value to have a digit of its own.
type Symbol interface {
	~uint8 | ~uint16 | ~uint32 | ~int8 | ~int16 | ~int32
}

func exactDigit[T Symbol](c T) uint64 { return uint64(uint32(c)) + 1 }

// WithBase returns a hasher whose hashes are the same in every run and on every machine.
// The base must be from 2 to Prime − 2, and should be large: one below the size of the
// alphabet makes even short strings collide. A negative symbol c counts as c + 2³².
// It takes O(1) time.
func WithBase[T Symbol](base uint64) (*Hasher[T], error) {
	if base < 2 || base > Prime-2 {
		return nil, fmt.Errorf("polyhash: base %d is not from 2 to %d", base, uint64(Prime-2))
	}
	more := rand.NewPCG(base, base)
	return &Hasher[T]{base, toBase(more.Uint64()), toBase(more.Uint64()), exactDigit[T]}, nil
}

// toBase maps 64 random bits to a base, passing over 0, 1 and −1.
func toBase(bits uint64) uint64 { return bits%(Prime-3) + 2 }

// Base returns the base b in O(1) time.
func (h *Hasher[T]) Base() uint64 { return h.base }

// Sum returns the hash of s in O(n) time.
func (h *Hasher[T]) Sum(s []T) Hash {
	value, power := uint64(0), uint64(1)
	for _, c := range s {
		value, power = h.extend(value, c), mul(power, h.base)
	}
	return newHash(value, power)
}

// extend is a step of Horner's rule: it turns the hash of s into that of s followed by c.
func (h *Hasher[T]) extend(value uint64, c T) uint64 { return add(mul(value, h.base), h.digit(c)) }

// Hash is the hash of a sequence. It can be compared with == and used as a map key.
// The zero value is the hash of the empty sequence.
type Hash struct {
	value uint64
	power uint64 // bⁿ − 1, which is 0 for the empty sequence
}

func newHash(value, power uint64) Hash { return Hash{value, power - 1} }

// Value returns the value of the polynomial, which is below [Prime], in O(1) time.
func (x Hash) Value() uint64 { return x.value }

// Concat returns the hash of x's sequence followed by y's, in O(1) time.
func (x Hash) Concat(y Hash) Hash {
	return newHash(add(mul(x.value, y.power+1), y.value), mul(x.power+1, y.power+1))
}
