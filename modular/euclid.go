// Package modular provides Euclid's algorithm, linear Diophantine equations and
// arithmetic modulo any 64-bit number.
//
// Every result is exact, for zero, negative and extreme arguments too. A result
// that does not exist, or does not fit its type, is an error.
package modular

import (
	"errors"
	"fmt"
	"iter"
	"math/bits"
)

// The errors of this package wrap one of these.
var (
	ErrOverflow    = errors.New("result does not fit in 64 bits")
	ErrNoInverse   = errors.New("no inverse")
	ErrNoSolution  = errors.New("no integer solution")
	ErrZeroModulus = errors.New("modulus is zero")
)

// Integer is any integer type.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// GCD returns the greatest common divisor of a and b; GCD(0, 0) is 0. The result
// is unsigned because GCD(math.MinInt64, 0) is 2⁶³. It takes O(log min(|a|, |b|)) time.
func GCD[T Integer](a, b T) uint64 {
	x, y := abs(a), abs(b)
	for y != 0 {
		x, y = y, x%y
	}
	return x
}

// LCM returns the least positive common multiple of a and b, or 0 if either is 0.
// It fails with [ErrOverflow]. It takes O(log min(|a|, |b|)) time.
func LCM[T Integer](a, b T) (uint64, error) {
	if a == 0 || b == 0 {
		return 0, nil
	}
	high, low := bits.Mul64(abs(a)/GCD(a, b), abs(b))
	if high != 0 {
		return 0, fmt.Errorf("modular: lcm(%d, %d): %w", a, b, ErrOverflow)
	}
	return low, nil
}

// ExtendedGCD returns d = GCD(a, b) and the small x and y with ax + by = d:
// |x| ≤ max(1, |b|/2d) and |y| ≤ max(1, |a|/2d). For a = b = 0 all three are 0.
// It takes O(log min(|a|, |b|)) time.
func ExtendedGCD[T Integer](a, b T) (d uint64, x, y int64) {
	for step := range Steps(a, b) {
		d, x, y = step.Remainder, step.X, step.Y
	}
	return d, x, y
}

// Step is one row of the extended Euclidean algorithm: Remainder = aX + bY.
type Step struct {
	Remainder uint64
	X, Y      int64
}

// Steps yields the remainders of Euclid's algorithm that are not zero: |a|, |b|,
// and then each remainder of dividing the last but one by the last. The final one
// is GCD(a, b). There are O(log min(|a|, |b|)) steps, of O(1) time each.
func Steps[T Integer](a, b T) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		prev, cur := Step{abs(a), sign(a), 0}, Step{abs(b), 0, sign(b)}
		if prev.Remainder != 0 && !yield(prev) {
			return
		}
		// The products may wrap, but while the remainder is not zero the true
		// coefficients are below 2⁶³, so they come out right modulo 2⁶⁴.
		for cur.Remainder != 0 && yield(cur) {
			q := prev.Remainder / cur.Remainder
			prev, cur = cur, Step{prev.Remainder - q*cur.Remainder, prev.X - int64(q)*cur.X, prev.Y - int64(q)*cur.Y}
		}
	}
}

func abs[T Integer](a T) uint64 {
	if a < 0 {
		return -uint64(a)
	}
	return uint64(a)
}

func sign[T Integer](a T) int64 {
	if a < 0 {
		return -1
	}
	return 1
}
