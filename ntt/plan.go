// Package ntt multiplies polynomials exactly by the number-theoretic
// transform: the fast Fourier transform with residues modulo a prime in place
// of complex numbers, so that nothing is rounded.
//
// [Multiply] multiplies two polynomials over the integers, [MultiplyMod] modulo
// [Prime], and [MultiplyModulo] modulo any number. A [Plan] serves many products
// of one size, and lets a factor be transformed once and used often.
package ntt

import (
	"fmt"
	"math"

	"github.com/strand/strand/modular"
)

// Prime is the customary modulus, 119·2²³ + 1. It allows transforms of up to
// 2²³ points.
const Prime = 998244353

// A Plan holds the tables for transforms of one length modulo one prime, 8
// bytes for each point. It is safe for concurrent use.
//
// Its methods work in place on slices of Len() residues, each below the prime,
// and panic on a slice of another length. To multiply a and b modulo xⁿ − 1,
// call Forward on both, MulAdd into zeros, and Inverse on the result.
type Plan struct {
	field
	n                int
	forward, inverse factors // the roots of unity, and their inverses
	scale            factor  // 1/n
}

// NewPlan returns a plan for n points, in O(n) time. The prime must be odd and
// below 2³¹, and n a power of two that divides prime − 1.
func NewPlan(n int, prime uint32) (*Plan, error) {
	if prime == 2 || prime > math.MaxInt32 || !modular.IsPrime(uint64(prime)) {
		return nil, fmt.Errorf("ntt: %d is not an odd prime below 2^31", prime)
	}
	if n < 1 || n&(n-1) != 0 {
		return nil, fmt.Errorf("ntt: length %d is not a power of two", n)
	}
	if n > maxLen(prime) {
		return nil, fmt.Errorf("ntt: length %d is over %d, the longest transform modulo %d", n, maxLen(prime), prime)
	}
	return newPlan(n, newField(prime)), nil
}

// maxLen returns the largest power of two that divides prime − 1.
func maxLen(prime uint32) int { return int((prime - 1) & -(prime - 1)) }

func newPlan(n int, f field) *Plan {
	// The order of a non-residue holds every factor 2 of p − 1.
	g := uint32(2)
	for f.pow(g, (f.p-1)/2) == 1 {
		g++
	}
	return &Plan{
		field:   f,
		n:       n,
		forward: f.roots(n, g),
		inverse: f.roots(n, f.invert(g)),
		scale:   f.factor(f.invert(uint32(n))),
	}
}

// roots returns the first n/2 powers of an n-th root of unity, in bit-reversed
// order. Then roots[2k] and roots[2k+1] are square roots of ±roots[k].
func (f field) roots(n int, nonResidue uint32) factors {
	r := factors{make([]uint32, n/2), make([]uint32, n/2)}
	if n > 1 {
		r.set(0, f.factor(1))
	}
	for done := 1; done < n/2; done *= 2 {
		step := f.factor(f.pow(nonResidue, (f.p-1)/uint32(4*done)))
		for k := range done {
			r.set(done+k, f.factor(f.mul(r.value[k], step)))
		}
	}
	return r
}

// Len returns the number of points.
func (p *Plan) Len() int { return p.n }

// Forward replaces the coefficients of a polynomial by its values at the n-th
// roots of unity, in bit-reversed order. It takes O(n log n) time.
func (p *Plan) Forward(a []uint32) {
	p.check(a)
	p.split(a, 0)
}

// Inverse undoes Forward. It takes O(n log n) time.
func (p *Plan) Inverse(a []uint32) {
	p.check(a)
	p.join(a, 0)
	p.mulAll(a, p.scale)
}

// MulAdd adds a[i]·b[i] to sum[i], for every i. A sum of several products thus
// needs only one Inverse.
func (p *Plan) MulAdd(sum, a, b []uint32) {
	p.check(sum)
	p.check(a)
	p.check(b)
	p.mulAdd(sum, a, b)
}

func (p *Plan) check(a []uint32) {
	if len(a) != p.n {
		panic(fmt.Sprintf("ntt: %d residues given to a plan for %d", len(a), p.n))
	}
}

// leafLen is the length up to which a block is transformed level by level.
// Its 16 KiB stay in the first-level cache meanwhile.
const leafLen = 4096

// split transforms a, the k-th block of its length 2h.
//
// Invariant: a holds the polynomial modulo x²ʰ − w², where w is root k. The
// butterflies leave the remainders modulo xʰ − w and xʰ + w in its halves, and
// a remainder modulo x − w is the value at w.
func (p *Plan) split(a []uint32, k int) {
	if half := len(a) / 2; len(a) > leafLen {
		p.splitLevel(a, half, p.forward.from(k))
		p.split(a[:half], 2*k)
		p.split(a[half:], 2*k+1)
		return
	}
	for half := len(a) / 2; half > 0; half, k = half/2, 2*k {
		p.splitLevel(a, half, p.forward.from(k))
	}
}

// join undoes split, but for a factor of len(a).
func (p *Plan) join(a []uint32, k int) {
	if half := len(a) / 2; len(a) > leafLen {
		p.join(a[:half], 2*k)
		p.join(a[half:], 2*k+1)
		p.joinLevel(a, half, p.inverse.from(k))
		return
	}
	for half := 1; half < len(a); half *= 2 {
		p.joinLevel(a, half, p.inverse.from(k*(len(a)/(2*half))))
	}
}
