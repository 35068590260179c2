package modular

import "math/bits"

// montgomery multiplies modulo an odd n without dividing. It holds the number x as x·2⁶⁴ mod n.
type montgomery struct {
	n, one  uint64
	inverse uint64 // 1/n modulo 2⁶⁴
}

func newMontgomery(n uint64) montgomery {
	m := montgomery{n: n, one: -n % n, inverse: n} // n·n ≡ 1 modulo 8
	for range 5 {
		m.inverse *= 2 - n*m.inverse // Newton's step doubles the correct bits
	}
	return m
}

// from converts an x below n.
func (m montgomery) from(x uint64) uint64 {
	_, rem := bits.Div64(x, 0, m.n)
	return rem
}

// mul subtracts from ab the multiple of n that has the same low half, and drops that half.
func (m montgomery) mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	multiple, _ := bits.Mul64(low*m.inverse, m.n)
	diff, borrow := bits.Sub64(high, multiple, 0)
	return diff + m.n&-borrow
}
