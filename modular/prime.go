package modular

import "math/bits"

// IsPrime reports whether n is prime, by a Miller–Rabin test that is exact for
// every 64-bit number. It takes O(log n) time.
func IsPrime(n uint64) bool {
	// The divisors are constants, so that the compiler multiplies in place of dividing.
	const smallPrimes uint64 = 1<<2 | 1<<3 | 1<<5 | 1<<7 | 1<<11 | 1<<13 | 1<<17 | 1<<19 | 1<<23 | 1<<29 | 1<<31 | 1<<37
	switch {
	case n <= 37:
		return smallPrimes>>n&1 != 0
	case n%2 == 0, n%3 == 0, n%5 == 0, n%7 == 0, n%11 == 0, n%13 == 0, n%17 == 0, n%19 == 0, n%23 == 0, n%29 == 0, n%31 == 0, n%37 == 0:
		return false
	case n < 41*41:
		return true
	}
	// No composite in its range passes for all the bases of Jaeschke's set, or of
	// Sinclair's. Base 2 goes first and alone, because it stops nearly all of them.
	m := newMontgomery(n)
	if n < 4_759_123_141 {
		return m.passes(2, 7, 61)
	}
	return m.passes(2) && m.passes(325, 9375, 28178, 450775, 9780504, 1795265022)
}

// passes reports whether n is a strong probable prime to each of up to six bases below it.
//
// Write n − 1 = odd·2^twos. Modulo a prime only ±1 square to 1, so base^odd is 1,
// or it reaches −1 within twos − 1 squarings.
func (m montgomery) passes(bases ...uint64) bool {
	var squares, powers [6]uint64
	for i, base := range bases {
		squares[i] = m.from(base)
		powers[i] = squares[i]
	}
	// The bases advance together: a product waits for the one before it, and
	// meanwhile the CPU has time for the others.
	twos := bits.TrailingZeros64(m.n - 1)
	for e := m.n >> twos >> 1; e > 0; e >>= 1 {
		for i := range squares[:len(bases)] {
			squares[i] = m.mul(squares[i], squares[i])
		}
		if e&1 != 0 {
			for i := range squares[:len(bases)] {
				powers[i] = m.mul(powers[i], squares[i])
			}
		}
	}
	minusOne := m.n - m.one
	for _, x := range powers[:len(bases)] {
		if x == m.one {
			continue
		}
		for i := 1; i < twos && x != minusOne; i++ {
			x = m.mul(x, x)
		}
		if x != minusOne {
			return false
		}
	}
	return true
}
