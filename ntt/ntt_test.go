package ntt

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strand/strand/internal/testutil/guard"
	"github.com/strand/strand/modular"
)

// randomResidues favours the extremes, where reductions go wrong.
func randomResidues(rng *rand.Rand, n int, p uint32) []uint32 {
	a := make([]uint32, n)
	for i := range a {
		a[i] = [...]uint32{0, p - 1, rng.Uint32N(p), rng.Uint32N(p)}[rng.IntN(4)]
	}
	return a
}

func naiveMod(a, b []uint32, p uint64) []uint32 {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	c := make([]uint32, len(a)+len(b)-1)
	for i, x := range a {
		for j, y := range b {
			c[i+j] = uint32((uint64(c[i+j]) + uint64(x)*uint64(y)) % p)
		}
	}
	return c
}

func TestMultiplyMod(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	sizes := [][2]int{{9000, 1}, {9000, 70}, {5000, 1500}}
	for n := range 34 {
		for m := range 34 {
			sizes = append(sizes, [2]int{n, m})
		}
	}
	for _, size := range sizes {
		a, b := randomResidues(rng, size[0], math.MaxUint32), randomResidues(rng, size[1], math.MaxUint32)
		want := naiveMod(a, b, Prime)
		if !slices.Equal(MultiplyMod(a, b), want) {
			t.Fatalf("lengths %v: wrong product", size)
		}
		for _, limit := range []int{2, 32} {
			if size[1] < 100 && !slices.Equal(multiply(a, b, newField(Prime), limit), want) {
				t.Fatalf("lengths %v, split for %d points: wrong product", size, limit)
			}
		}
	}
}

func TestMultiply(t *testing.T) {
	check := func(a, b []int64) {
		t.Helper()
		exact := make([]big.Int, len(a)+len(b)-1)
		for i, x := range a {
			for j, y := range b {
				exact[i+j].Add(&exact[i+j], new(big.Int).Mul(big.NewInt(x), big.NewInt(y)))
			}
		}
		got, err := Multiply(a, b)
		var want []int64
		for i := range exact {
			if !exact[i].IsInt64() {
				if !errors.Is(err, modular.ErrOverflow) {
					t.Fatalf("Multiply(%v, %v) = %v, %v; want overflow", a, b, got, err)
				}
				return
			}
			want = append(want, exact[i].Int64())
		}
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("Multiply(%v, %v) = %v, %v; want %v", a, b, got, err, want)
		}
	}
	extremes := []int64{0, 1, -1, 2, 1 << 32, -1 << 31, int64(primes[0]), math.MaxInt64, math.MinInt64}
	for _, x := range extremes {
		for _, y := range extremes {
			check([]int64{x}, []int64{y})
			check([]int64{x, y}, []int64{1, -1})
		}
	}
	rng := rand.New(rand.NewPCG(2, 2))
	random := func() []int64 {
		a, shift := make([]int64, 1+rng.IntN(30)), rng.IntN(64)
		for i := range a {
			a[i] = int64(rng.Uint64()) >> shift
		}
		return a
	}
	for range 1000 {
		check(random(), random())
	}
	// (1 + x)⁶⁰(1 − x)⁶⁰ fits although its terms do not.
	plus, minus := []int64{1}, []int64{1}
	for range 60 {
		plus, _ = Multiply(plus, []int64{1, 1})
		minus, _ = Multiply(minus, []int64{1, -1})
	}
	check(plus, minus)
}

func checkModulo[T uint32 | uint64](t *testing.T, a, b []T, m T) {
	t.Helper()
	var want []T
	if len(a) > 0 && len(b) > 0 {
		want = make([]T, len(a)+len(b)-1)
	}
	modulus, _ := modular.New(uint64(m))
	for i, x := range a {
		for j, y := range b {
			want[i+j] = T(modulus.Add(uint64(want[i+j]), modulus.Mul(uint64(x), uint64(y))))
		}
	}
	before := slices.Concat(a, b)
	if got, err := MultiplyModulo(a, b, m); err != nil || !slices.Equal(got, want) || !slices.Equal(before, slices.Concat(a, b)) {
		t.Fatalf("MultiplyModulo(%v, %v, %d) = %v, %v; want %v", a, b, m, got, err, want)
	}
}

func TestMultiplyModulo(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	moduli := []uint64{1, 2, 3, 4, 9, 17, 65, 257, 1e9, 1e9 + 7, Prime, uint64(primes[0]), math.MaxInt32, 3221225473,
		math.MaxUint32, 1 << 32, 1<<32 + 17, 1<<61 - 1, 1 << 63, math.MaxUint64}
	for size := range 64 {
		moduli = append(moduli, rng.Uint64()>>size|1)
	}
	for _, m := range moduli {
		random := func(n int) (wide []uint64, narrow []uint32) {
			for range n {
				x := [...]uint64{0, m - 1, rng.Uint64N(m), rng.Uint64()}[rng.IntN(4)]
				wide, narrow = append(wide, x), append(narrow, uint32(x))
			}
			return wide, narrow
		}
		for _, size := range [][2]int{{0, 3}, {3, 0}, {1, 1}, {2, 1}, {8, 9}, {9, 9}, {70, 31}, {1500, 3}} {
			a, a32 := random(size[0])
			b, b32 := random(size[1])
			checkModulo(t, a, b, m)
			checkModulo(t, a32, b32, max(1, uint32(m)))
		}
		largest := slices.Repeat([]uint64{m - 1}, 127) // the exact product comes closest to its bound
		checkModulo(t, largest, largest, m)
	}
	if _, err := MultiplyModulo([]uint32{1}, nil, 0); !errors.Is(err, modular.ErrZeroModulus) {
		t.Errorf("modulo 0: error %v", err)
	}
}

func TestPrimes(t *testing.T) {
	for _, p := range primes {
		if !modular.IsPrime(uint64(p)) || p < 1<<30 || p >= 1<<31 || maxLen(p) < 1<<24 {
			t.Errorf("%d does not serve", p)
		}
	}
}

func TestPlanMultipliesCyclically(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for _, p := range []uint32{3, 17, 65537, Prime, 2130706433, math.MaxInt32} {
		for n := 1; n <= min(maxLen(p), 8*leafLen); n *= 2 {
			plan, err := NewPlan(n, p)
			if err != nil {
				t.Fatal(err)
			}
			// A product with c·xˢ is a rotation by s, times c.
			a, b, s, c := randomResidues(rng, n, p), make([]uint32, n), rng.IntN(n), rng.Uint32N(p)
			b[s] = c
			want, got := make([]uint32, n), make([]uint32, n)
			for i, x := range a {
				want[(i+s)%n] = uint32(uint64(x) * uint64(c) % uint64(p))
			}
			plan.Forward(a)
			plan.Forward(b)
			plan.MulAdd(got, a, b)
			plan.Inverse(got)
			if !slices.Equal(got, want) {
				t.Fatalf("%d points modulo %d: wrong product", n, p)
			}
		}
	}
}

func TestNewPlanRefuses(t *testing.T) {
	for _, c := range []struct {
		n     int
		prime uint32
	}{{0, Prime}, {-4, Prime}, {12, Prime}, {1 << 24, Prime}, {1, 0}, {1, 1}, {1, 2}, {8, 9}, {8, 3221225473}} {
		if _, err := NewPlan(c.n, c.prime); err == nil {
			t.Errorf("NewPlan(%d, %d) succeeded", c.n, c.prime)
		}
	}
}

func guarded(t *testing.T, a []uint32) []uint32 { return guard.AtEnd(guard.New(t, 4*len(a)), a) }

func TestKernelsEqualTwins(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for _, p := range []uint32{17, Prime, math.MaxInt32} {
		f := newField(p)
		for n := 2; n <= 128; n *= 2 {
			check := func(name string, kernel, twin func(a []uint32)) {
				want := randomResidues(rng, n, p)
				got := guarded(t, want)
				kernel(got)
				twin(want)
				if !slices.Equal(got, want) {
					t.Fatalf("%s of %d residues modulo %d = %v, want %v", name, n, p, got, want)
				}
			}
			for half := 1; half < n; half *= 2 {
				values := randomResidues(rng, n/(2*half), p)
				roots := factors{guarded(t, values), guarded(t, values)}
				for k, w := range values {
					roots.set(k, f.factor(w))
				}
				check("splitLevel", func(a []uint32) { f.splitLevel(a, half, roots) }, func(a []uint32) { f.splitLevelGo(a, half, roots) })
				check("joinLevel", func(a []uint32) { f.joinLevel(a, half, roots) }, func(a []uint32) { f.joinLevelGo(a, half, roots) })
			}
			w, x, y := f.factor(rng.Uint32N(p)), guarded(t, randomResidues(rng, n, p)), guarded(t, randomResidues(rng, n, p))
			check("mulAll", func(a []uint32) { f.mulAll(a, w) }, func(a []uint32) { f.mulAllGo(a, w) })
			check("mulAdd", func(a []uint32) { f.mulAdd(a, x, y) }, func(a []uint32) { f.mulAddGo(a, x, y) })
		}
	}
}
