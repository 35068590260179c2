package modular

import (
	"fmt"
	"math/bits"
)

// Modulus does arithmetic modulo a number m from 1 to 2⁶⁴ − 1, prime or not.
// Arguments need not be reduced; results lie in [0, m). The zero value has m = 1.
type Modulus struct {
	largest uint64 // m − 1, so that no Modulus divides by zero
}

// New returns the arithmetic modulo m, in O(1) time. It fails with [ErrZeroModulus].
func New(m uint64) (Modulus, error) {
	if m == 0 {
		return Modulus{}, fmt.Errorf("modular: %w", ErrZeroModulus)
	}
	return Modulus{m - 1}, nil
}

// Value returns m in O(1) time.
func (m Modulus) Value() uint64 { return m.largest + 1 }

// Reduce returns a mod m, which unlike a % m is never negative. It takes O(1) time.
func (m Modulus) Reduce(a int64) uint64 {
	if a < 0 {
		return m.Sub(0, abs(a))
	}
	return m.reduce(uint64(a))
}

// Add returns (a + b) mod m in O(1) time.
func (m Modulus) Add(a, b uint64) uint64 {
	sum, carry := bits.Add64(m.reduce(a), m.reduce(b), 0)
	if carry != 0 || sum > m.largest {
		sum -= m.Value()
	}
	return sum
}

// Sub returns (a − b) mod m in O(1) time.
func (m Modulus) Sub(a, b uint64) uint64 {
	diff, borrow := bits.Sub64(m.reduce(a), m.reduce(b), 0)
	if borrow != 0 {
		diff += m.Value()
	}
	return diff
}

// Mul returns ab mod m in O(1) time.
func (m Modulus) Mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	_, rem := bits.Div64(m.reduce(high), low, m.Value())
	return rem
}

// Pow returns aⁿ mod m, with 0⁰ = 1, in O(log n) time. For a negative exponent,
// raise the [Modulus.Inverse].
func (m Modulus) Pow(a, n uint64) uint64 {
	result := m.reduce(1)
	for ; n > 0; n >>= 1 { // result·aⁿ stays the same
		if n&1 != 0 {
			result = m.Mul(result, a)
		}
		a = m.Mul(a, a)
	}
	return result
}

// Inverse returns the x with ax ≡ 1 (mod m). It fails with [ErrNoInverse] unless
// GCD(a, m) is 1. It takes O(log m) time.
func (m Modulus) Inverse(a uint64) (uint64, error) {
	d, x, _ := ExtendedGCD(a, m.Value())
	if d != 1 {
		return 0, fmt.Errorf("modular: %d has %w modulo %d: both are multiples of %d", a, ErrNoInverse, m.Value(), d)
	}
	return m.Reduce(x), nil
}

// Div returns a times the inverse of b. It fails with [ErrNoInverse] unless
// GCD(b, m) is 1. It takes O(log m) time.
func (m Modulus) Div(a, b uint64) (uint64, error) {
	inverse, err := m.Inverse(b)
	if err != nil {
		return 0, err
	}
	return m.Mul(a, inverse), nil
}

func (m Modulus) reduce(a uint64) uint64 {
	if a <= m.largest {
		return a
	}
	return a % m.Value()
}
