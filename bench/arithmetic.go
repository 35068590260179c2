package main

import (
	"bytes"
	"math/big"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
	"github.com/strand/strand/modular"
	"github.com/strand/strand/ntt"
	"github.com/strand/strand/polyhash"
)

var arithmeticSection = race.Section{
	Name: "arithmetic", Title: "Hashes and arithmetic",
	Note: "`polyhash.Compare` beside a bisection of the whole length; one call of `modular.IsPrime` beside a textbook Miller–Rabin test; " +
		"`ntt.MultiplyModulo`, whose answer is the sum of the coefficients.",
	Rows: func() []race.Row {
		return []race.Row{
			{Name: "sorting the suffixes of 500,000 random letters", Entrants: suffixSorts, Columns: []race.Column{race.Versus("bisection").AtLeast(10)}},
			{Name: "1,000 primes of 64 bits", Entrants: primeTests, Columns: []race.Column{race.Versus("textbook").AtLeast(2)}},
			{Name: "two polynomials of 2¹⁹ coefficients", Entrants: func() []race.Entrant {
				return []race.Entrant{product("modulo 10⁹ + 7", 1e9+7), product("modulo 2⁶⁴ − 1", 1<<64-1), product("modulo 998,244,353", ntt.Prime)}
			}},
		}
	},
}

func suffixSorts() []race.Entrant {
	const n = 500_000
	rng, letters, starts := rand.New(rand.NewPCG(1, 2)), make([]byte, n), make([]int, n)
	for i := range letters {
		letters[i], starts[i] = byte('a'+rng.IntN(26)), i
	}
	text := polyhash.New[byte]().Text(letters)
	sorting := func(name string, compare func(a, b int) int) race.Entrant {
		return race.Job(name, func() []int { return slices.SortedFunc(slices.Values(starts), compare) }, digest)
	}
	return []race.Entrant{
		sorting("Compare", func(a, b int) int { return polyhash.Compare(text.Slice(a, n), text.Slice(b, n)) }),
		sorting("bisection", func(a, b int) int {
			same := sort.Search(n-max(a, b), func(i int) bool { return !text.Slice(a, a+i+1).Equal(text.Slice(b, b+i+1)) })
			return bytes.Compare(letters[a+same:], letters[b+same:])
		}),
	}
}

func primeTests() []race.Entrant {
	probablyPrime := func(n uint64) bool { return new(big.Int).SetUint64(n).ProbablyPrime(0) } // exact below 2⁶⁴
	var primes []uint64
	for rng := rand.New(rand.NewPCG(1, 2)); len(primes) < 1000; {
		if n := rng.Uint64() | 1<<63; probablyPrime(n) {
			primes = append(primes, n)
		}
	}
	test := func(name string, isPrime func(uint64) bool) race.Entrant {
		return race.Call(name, func() race.Answer { return counting(primes, isPrime) })
	}
	return race.PerCall(len(primes), test("IsPrime", modular.IsPrime), test("textbook", textbookIsPrime), test("math/big", probablyPrime))
}

// product squares a polynomial. The value at 1 of the result is the square of the polynomial's.
func product(name string, m uint64) race.Entrant {
	rng, modulus, a := rand.New(rand.NewPCG(1, 2)), must.Get(modular.New(m)), make([]uint64, 1<<19)
	for i := range a {
		a[i] = rng.Uint64N(m)
	}
	atOne := func(p []uint64) (sum uint64) {
		for _, c := range p {
			sum = modulus.Add(sum, c)
		}
		return sum
	}
	return race.Job(name, func() []uint64 { return must.Get(ntt.MultiplyModulo(a, a, m)) },
		func(p []uint64) race.Answer { return race.Answer{Count: int64(atOne(p))} },
	).Wanting(func() int64 { return int64(modulus.Pow(atOne(a), 2)) })
}
