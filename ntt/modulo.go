package ntt

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/strand/strand/modular"
)

// MultiplyModulo returns the product of two polynomials modulo any m, prime or
// not. The coefficients need not be reduced. If either polynomial is empty, so
// is the product. A modulus of 0 is an error that wraps [modular.ErrZeroModulus].
//
// It does the work of [MultiplyMod] once for every 30 bits that a coefficient of
// the exact product could have: three times for 10⁹ + 7, and five times for a
// modulus of 64 bits. For a prime that suits a [Plan] of that length, once does.
func MultiplyModulo[T uint32 | uint64](a, b []T, m T) ([]T, error) {
	modulus, err := modular.New(uint64(m))
	if err != nil {
		return nil, fmt.Errorf("ntt: %w", modular.ErrZeroModulus)
	}
	if len(a) == 0 || len(b) == 0 {
		return nil, nil
	}
	product := make([]T, len(a)+len(b)-1)
	if p := uint32(m); m > 2 && m <= math.MaxInt32 && maxLen(p) >= len(product) && modular.IsPrime(uint64(p)) {
		for k, c := range multiply(a, b, newField(p), maxLen(p)) {
			product[k] = T(c)
		}
		return product, nil
	}
	a, bitsA := reduced(a, m)
	b, bitsB := reduced(b, m)
	fields, residues := multiplyInFields(a, b, bitsA+bitsB)

	// Garner's algorithm writes a coefficient as d₀ + p₀d₁ + p₀p₁d₂ + …, 0 ≤ dᵢ < pᵢ.
	// With the weights taken modulo m, that sum fits in 128 bits.
	inverse, weights := inverses(fields), [len(primes)]uint64{1}
	for i := 1; i < len(fields); i++ {
		weights[i] = modulus.Mul(weights[i-1], uint64(fields[i-1].p))
	}
	var digits [len(primes)]uint32
	for k := range product {
		var high, low uint64
		for i, f := range fields {
			d := residues[i][k]
			for j := range i {
				d = f.mul(f.sub(d, f.reduce(digits[j])), inverse[i][j]) // no prime is twice another
			}
			digits[i] = d
			h, l := bits.Mul64(uint64(d), weights[i])
			var carry uint64
			low, carry = bits.Add64(low, l, 0)
			high += h + carry
		}
		product[k] = T(bits.Rem64(high, low, uint64(m)))
	}
	return product, nil
}

// reduced returns a copy of a modulo m, and the number of bits in its largest element.
func reduced[T uint32 | uint64](a []T, m T) ([]T, int) {
	var all T
	rest := make([]T, len(a))
	for i, x := range a {
		if x >= m {
			x %= m
		}
		rest[i], all = x, all|x
	}
	return rest, bits.Len64(uint64(all))
}
