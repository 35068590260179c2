package modular

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestModulus(t *testing.T) {
	values := samples[uint64]()
	for _, n := range values {
		m, err := New(n)
		if errors.Is(err, ErrZeroModulus) != (n == 0) {
			t.Fatalf("New(%d): error %v", n, err)
		}
		if err != nil {
			continue
		}
		for _, a := range values {
			for _, b := range values {
				check := func(name string, got uint64, want *big.Int) {
					if want.Mod(want, toBig(n)); got != want.Uint64() {
						t.Fatalf("%s(%d, %d) mod %d = %d, want %d", name, a, b, n, got, want)
					}
				}
				check("Reduce", m.Reduce(int64(a)), toBig(int64(a)))
				check("Add", m.Add(a, b), combination(a, 1, b, 1))
				check("Sub", m.Sub(a, b), combination(a, 1, b, -1))
				check("Mul", m.Mul(a, b), product(a, b))
				check("Pow", m.Pow(a, b), new(big.Int).Exp(toBig(a), toBig(b), toBig(n)))
				q, err := m.Div(a, b)
				if errors.Is(err, ErrNoInverse) != (GCD(b, n) != 1) || q >= n {
					t.Fatalf("Div(%d, %d) mod %d = %d, %v", a, b, n, q, err)
				}
				if err == nil {
					check("Div", a%n, product(q, b))
				}
			}
		}
	}
}

func TestIsPrime(t *testing.T) {
	for n := range uint64(20000) {
		want := n >= 2
		for d := uint64(2); d*d <= n; d++ {
			want = want && n%d != 0
		}
		if IsPrime(n) != want {
			t.Fatalf("IsPrime(%d) = %t", n, !want)
		}
	}
	// Composites that fool ever more bases, among them the first to fool 2, 7 and 61,
	// primes that divide a base, and the square of a prime.
	large := []uint64{4759123141, 407521, 299210837, 1373653, 25326001, 3215031751, 2152302898747, 3474749660383, 341550071728321, 3825123056546413051, 4294967291 * 4294967291}
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range uint64(2000) {
		large = append(large, ^i, 1<<61-i, 4759123141-1000+i, i<<40+1, rng.Uint64(), rng.Uint64()>>(i%64))
	}
	// If p and 2p − 1 are prime, their product fools many bases.
	for range 100_000 {
		p := rng.Uint64N(3e9)>>rng.IntN(16) | 3
		if IsPrime(p) && IsPrime(2*p-1) {
			large = append(large, p*(2*p-1))
		}
	}
	for _, n := range large {
		if want := toBig(n).ProbablyPrime(0); IsPrime(n) != want { // exact below 2⁶⁴
			t.Fatalf("IsPrime(%d) = %t", n, !want)
		}
	}
}
