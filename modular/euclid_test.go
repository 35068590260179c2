package modular

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// samples returns small, extreme and random numbers, signed and unsigned alike.
func samples[T int64 | uint64]() []T {
	// The last two are the largest Fibonacci numbers that fit: Euclid's worst case.
	values := []uint64{0, 1, 2, 3, 4, 6, 7, 12, 1 << 32, 1 << 62, 1<<63 - 2, 1<<63 - 1, 1 << 63, 7540113804746346429, 12200160415121876738}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 8 {
		values = append(values, rng.Uint64()>>rng.IntN(40))
	}
	var all []T
	for i, v := range values {
		if testing.Short() && i%3 != 0 {
			continue
		}
		all = append(all, T(v), T(-v))
	}
	return all
}

func toBig[T Integer](a T) *big.Int {
	if a < 0 {
		return big.NewInt(int64(a))
	}
	return new(big.Int).SetUint64(uint64(a))
}

func product[T, U Integer](a T, b U) *big.Int { return new(big.Int).Mul(toBig(a), toBig(b)) }

func combination[T Integer](a T, x int64, b T, y int64) *big.Int {
	return new(big.Int).Add(product(a, x), product(b, y))
}

func TestEuclid(t *testing.T) {
	checkEuclid(t, samples[int64]())
	checkEuclid(t, samples[uint64]())
	if testing.Short() {
		return
	}
	var all []int8
	for a := range 256 {
		all = append(all, int8(a))
	}
	checkEuclid(t, all)
}

func checkEuclid[T Integer](t *testing.T, values []T) {
	t.Helper()
	for _, a := range values {
		for _, b := range values {
			want := new(big.Int).GCD(nil, nil, toBig(a), toBig(b))
			d, x, y := ExtendedGCD(a, b)
			if d != want.Uint64() || GCD(a, b) != d || combination(a, x, b, y).Cmp(want) != 0 {
				t.Fatalf("%d, %d: GCD = %d, ExtendedGCD = %d, %d, %d, want %d", a, b, GCD(a, b), d, x, y, want)
			}
			lcm := new(big.Int)
			if d != 0 {
				lcm.Abs(product(a, b)).Quo(lcm, want)
				if abs(x) > max(1, abs(b)/d/2) || abs(y) > max(1, abs(a)/d/2) {
					t.Fatalf("ExtendedGCD(%d, %d): %d and %d are too large", a, b, x, y)
				}
			}
			if got, err := LCM(a, b); errors.Is(err, ErrOverflow) == lcm.IsUint64() || err == nil && got != lcm.Uint64() {
				t.Fatalf("LCM(%d, %d) = %d, %v, want %d", a, b, got, err, lcm)
			}
			for s := range Steps(a, b) {
				if s.Remainder == 0 || combination(a, s.X, b, s.Y).Cmp(toBig(s.Remainder)) != 0 {
					t.Fatalf("Steps(%d, %d) yields %+v", a, b, s)
				}
			}
		}
	}
}

func TestSolveDescribesExactlyTheSolutions(t *testing.T) {
	const limit = 6
	for i := range int64(13 * 13 * 13) {
		a, b, c := i%13-limit, i/13%13-limit, i/169-limit
		s, err := Solve(a, b, c)
		described := map[[2]int64]bool{}
		for k := int64(-30); k <= 30 && err == nil; k++ {
			described[[2]int64{s.X + k*s.StepX, s.Y - k*s.StepY}] = true
		}
		for x := int64(-limit); x <= limit; x++ {
			for y := int64(-limit); y <= limit; y++ {
				if got := s.Every || described[[2]int64{x, y}]; got != (a*x+b*y == c) {
					t.Fatalf("Solve(%d, %d, %d) = %+v, %v is wrong about %d, %d", a, b, c, s, err, x, y)
				}
			}
		}
		if err == nil && b != 0 && (s.X < 0 || uint64(s.X) >= abs(s.StepX)) {
			t.Fatalf("Solve(%d, %d, %d): %d is not the least x", a, b, c, s.X)
		}
	}
}

func TestSolveExtremes(t *testing.T) {
	values := samples[int64]()
	for _, a := range values {
		for _, b := range values {
			for _, c := range values {
				s, err := Solve(a, b, c)
				d := GCD(a, b)
				var want error
				switch {
				case c != 0 && (d == 0 || abs(c)%d != 0):
					want = ErrNoSolution
				case c == math.MinInt64 && (a == -1 && b == 0 || a == 0 && b == -1):
					want = ErrOverflow
				}
				if !errors.Is(err, want) || err == nil && (combination(a, s.X, b, s.Y).Cmp(toBig(c)) != 0 ||
					product(s.StepX, d).Cmp(toBig(b)) != 0 || product(s.StepY, d).Cmp(toBig(a)) != 0) {
					t.Fatalf("Solve(%d, %d, %d) = %+v, %v, want error %v", a, b, c, s, err, want)
				}
			}
		}
	}
}
