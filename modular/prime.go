package modular

import "math/bits"

// witnesses are the first twelve primes. The least composite that passes the
// Miller–Rabin test for all of them exceeds 2⁷⁸.
var witnesses = [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}

// IsPrime reports whether n is prime, by a Miller–Rabin test that is exact for
// every 64-bit number. It takes O(log n) time.
func IsPrime(n uint64) bool {
	if n < 2 {
		return false
	}
	for _, p := range witnesses {
		if n%p == 0 {
			return n == p
		}
	}
	// Write n − 1 = odd·2^twos. Modulo a prime only ±1 square to 1, so a^odd is 1,
	// or it reaches −1 within twos − 1 squarings.
	m := Modulus{n - 1}
	twos := bits.TrailingZeros64(n - 1)
	for _, a := range witnesses {
		x := m.Pow(a, (n-1)>>twos)
		if x == 1 {
			continue
		}
		for i := 1; i < twos && x != n-1; i++ {
			x = m.Mul(x, x)
		}
		if x != n-1 {
			return false
		}
	}
	return true
}
