package polyhash

import "math/bits"

// Prime is the modulus of all hashes, 2⁶¹ − 1.
const Prime = 1<<61 - 1

// These functions take and return numbers below Prime. They do the work of
// modular.Modulus without its division, since 2⁶¹ ≡ 1.

func add(a, b uint64) uint64 {
	// If the sum is below Prime, the second operand wraps around and is the larger.
	return min(a+b, a+b-Prime)
}

func sub(a, b uint64) uint64 { return min(a-b, a-b+Prime) }

func mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return add(high<<3|low>>61, low&Prime)
}

// powers returns base⁰ … baseⁿ.
func powers(base uint64, n int) []uint64 {
	p := make([]uint64, n+1)
	p[0] = 1
	for i := range n {
		p[i+1] = mul(p[i], base)
	}
	return p
}

// cut returns the hash of y, given those of xy and x, and base^len(y).
func cut(whole, head, power uint64) uint64 { return sub(whole, mul(head, power)) }
