package ntt

import (
	"fmt"
	"math/bits"

	"github.com/strand/strand/modular"
)

// MultiplyMod returns the product of two polynomials modulo [Prime]: element k
// is the sum of a[i]·b[k−i]. If either is empty, so is the product.
//
// It takes O(n log n) time for a product of n ≤ 2²³ coefficients. Longer
// inputs are split into pieces, and each pair of pieces costs one transform.
func MultiplyMod(a, b []uint32) []uint32 {
	return multiply(a, b, newField(Prime), maxLen(Prime))
}

// primes are the moduli of Multiply and MultiplyModulo. Each is over 2³⁰ and allows 2²⁴ points.
// Together they exceed any sum of products of two 64-bit values.
var primes = [...]uint32{2013265921, 1811939329, 2113929217, 1711276033, 1107296257, 2130706433, 1224736769}

// Multiply returns the product of two polynomials over the integers. If a
// coefficient does not fit in an int64, the error wraps [modular.ErrOverflow].
//
// It does the work of [MultiplyMod] once for every 30 bits that a coefficient
// could have, and joins the results by the Chinese remainder theorem.
func Multiply(a, b []int64) ([]int64, error) {
	if len(a) == 0 || len(b) == 0 {
		return nil, nil
	}
	return combine(multiplyInFields(a, b, magnitudeBits(a)+magnitudeBits(b)))
}

// multiplyInFields returns a·b modulo enough primes to tell its coefficients,
// given that each a[i]·b[j] is below 2^termBits in magnitude.
func multiplyInFields[T coefficient](a, b []T, termBits int) ([]field, [][]uint32) {
	// Every coefficient is below 2^size in magnitude; its sign takes one more bit.
	size := termBits + bits.Len(uint(min(len(a), len(b))))
	fields := make([]field, size/30+1)
	residues := make([][]uint32, len(fields))
	for i := range fields {
		fields[i] = newField(primes[i])
		residues[i] = multiply(a, b, fields[i], maxLen(primes[i]))
	}
	return fields, residues
}

func magnitudeBits(a []int64) int {
	var all uint64
	for _, x := range a {
		all |= uint64(max(x, -x)) // the least int64 gives 2⁶³, as it should
	}
	return bits.Len64(all)
}

// inverses returns, at [i][j], the inverse of prime j modulo prime i, for j < i.
func inverses(fields []field) (inverse [len(primes)][len(primes)]factor) {
	for i, f := range fields {
		for j := range i {
			inverse[i][j] = f.factor(f.invert(fields[j].p % f.p))
		}
	}
	return inverse
}

// combine returns the integers of least magnitude that have the given
// residues, by Garner's algorithm: x = d₀ + p₀(d₁ + p₁(d₂ + …)), |dᵢ| < pᵢ/2.
func combine(fields []field, residues [][]uint32) ([]int64, error) {
	inverse, product := inverses(fields), make([]int64, len(residues[0]))
	var digits [len(primes)]int64
	for k := range product {
		x, weight := int64(0), int64(1)
		for i, f := range fields {
			d := residues[i][k]
			for j := range i {
				d = f.mul(f.sub(d, residue(f, digits[j])), inverse[i][j])
			}
			if digits[i] = int64(d); d > f.p/2 {
				digits[i] -= int64(f.p)
			}
			x, weight = x+digits[i]*weight, weight*int64(f.p)
		}
		// x is right modulo 2⁶⁴. If it wrapped, it lost one of its residues.
		for i, f := range fields {
			if residue(f, x) != residues[i][k] {
				return nil, fmt.Errorf("ntt: coefficient %d: %w", k, modular.ErrOverflow)
			}
		}
		product[k] = x
	}
	return product, nil
}

// multiply returns a·b in f, by transforms of at most limit ≥ 2 points. It
// multiplies each piece of the shorter factor by each piece of the longer, and
// adds the products where they overlap.
func multiply[T coefficient](a, b []T, f field, limit int) []uint32 {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(b) == 0 {
		return nil
	}
	product := make([]uint32, len(a)+len(b)-1)
	// Past eight times the shorter factor, a longer transform adds more levels
	// than it saves in overlap. Below 1,024 points, calls cost more than levels.
	n := 2
	for n < limit && n < len(product) && (n/8 < len(b) || n < 1024) {
		n *= 2
	}
	stepB := len(b)
	if len(product) > n {
		stepB = min(stepB, n/2)
	}
	stepA := n - stepB + 1

	plan := newPlan(n, f)
	x, y, xy := make([]uint32, n), make([]uint32, n), make([]uint32, n)
	transform := func(dst []uint32, src []T) {
		for i, c := range src {
			dst[i] = residue(f, c)
		}
		clear(dst[len(src):])
		plan.Forward(dst)
	}
	for j := 0; j < len(b); j += stepB {
		transform(y, b[j:min(j+stepB, len(b))])
		for i := 0; i < len(a); i += stepA {
			transform(x, a[i:min(i+stepA, len(a))])
			clear(xy)
			plan.MulAdd(xy, x, y)
			plan.Inverse(xy)
			for k, c := range xy[:min(n, len(product)-i-j)] {
				product[i+j+k] = f.add(product[i+j+k], c)
			}
		}
	}
	return product
}
