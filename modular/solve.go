package modular

import (
	"fmt"
	"math/big"
)

// Solutions describes all integer solutions of ax + by = c. They are
//
//	x = X + k·StepX,  y = Y − k·StepY
//
// for every integer k, where StepX = b/d, StepY = a/d and d = GCD(a, b).
type Solutions struct {
	X, Y         int64
	StepX, StepY int64

	// Every is set for 0x + 0y = 0, which every pair solves. The other fields are then 0.
	Every bool
}

// Solve returns all integer solutions of ax + by = c. X is the least x that is not
// negative, or the next x on either side if its y does not fit an int64; for b = 0,
// Y is 0. Solve fails with [ErrNoSolution] unless GCD(a, b) divides c, and with
// [ErrOverflow] if no solution fits. It takes O(log min(|a|, |b|)) time.
func Solve(a, b, c int64) (Solutions, error) {
	fail := func(err error) (Solutions, error) {
		return Solutions{}, fmt.Errorf("modular: %dx + %dy = %d: %w", a, b, c, err)
	}
	d, u, _ := ExtendedGCD(a, b)
	switch {
	case d == 0 && c == 0:
		return Solutions{Every: true}, nil
	case d == 0 || abs(c)%d != 0:
		return fail(ErrNoSolution)
	}
	stepX, stepY, rest := quotient(b, d), quotient(a, d), quotient(c, d)
	if b == 0 { // a/d is ±1
		x := new(big.Int).Mul(big.NewInt(rest), big.NewInt(stepY))
		if !x.IsInt64() {
			return fail(ErrOverflow)
		}
		return Solutions{X: x.Int64(), StepY: stepY}, nil
	}

	// au ≡ d (mod b), so the solutions have x ≡ u·c/d (mod b/d), and y = (c − ax)/b.
	m := Modulus{abs(stepX) - 1}
	least := m.Mul(m.Reduce(u), m.Reduce(rest))
	for _, k := range [...]int64{0, -1, 1} {
		x := new(big.Int).Mul(big.NewInt(k), big.NewInt(stepX))
		x.Add(x, new(big.Int).SetUint64(least))
		y := new(big.Int).Mul(big.NewInt(a), x)
		y.Sub(big.NewInt(c), y).Quo(y, big.NewInt(b))
		if x.IsInt64() && y.IsInt64() {
			return Solutions{X: x.Int64(), Y: y.Int64(), StepX: stepX, StepY: stepY}, nil
		}
	}
	return fail(ErrOverflow)
}

// quotient returns a/d, for a divisor d of a that may be 2⁶³.
func quotient(a int64, d uint64) int64 { return sign(a) * int64(abs(a)/d) }
