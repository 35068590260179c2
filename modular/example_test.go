package modular_test

import (
	"fmt"
	"log"
	"math"

	"github.com/strand/strand/modular"
)

func ExampleGCD() {
	fmt.Println(modular.GCD(-240, 46), modular.GCD[int64](math.MinInt64, 0))
	// Output: 2 9223372036854775808
}

func ExampleLCM() {
	fmt.Println(modular.LCM(4, 6))
	fmt.Println(modular.LCM[int64](math.MaxInt64, 3))
	// Output:
	// 12 <nil>
	// 0 modular: lcm(9223372036854775807, 3): result does not fit in 64 bits
}

func ExampleExtendedGCD() {
	d, x, y := modular.ExtendedGCD(240, 46)
	fmt.Printf("240·%d + 46·%d = %d\n", x, y, d)
	// Output: 240·-9 + 46·47 = 2
}

func ExampleSteps() {
	for step := range modular.Steps(21, 15) {
		fmt.Printf("%d = 21·%d + 15·%d\n", step.Remainder, step.X, step.Y)
	}
	// Output:
	// 21 = 21·1 + 15·0
	// 15 = 21·0 + 15·1
	// 6 = 21·1 + 15·-1
	// 3 = 21·-2 + 15·3
}

func ExampleSolve() {
	s, err := modular.Solve(6, 10, 8)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("x = %d + %dk, y = %d - %dk\n", s.X, s.StepX, s.Y, s.StepY)
	// Output: x = 3 + 5k, y = -1 - 3k
}

func ExampleModulus() {
	m, err := modular.New(12)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.Value(), m.Reduce(-1), m.Add(9, 5), m.Sub(2, 5), m.Mul(7, 7), m.Pow(2, 100))
	fmt.Println(m.Inverse(5))
	fmt.Println(m.Div(3, 7))
	fmt.Println(m.Div(3, 8))
	// Output:
	// 12 11 2 9 1 4
	// 5 <nil>
	// 9 <nil>
	// 0 modular: 8 has no inverse modulo 12: both are multiples of 4
}

func ExampleIsPrime() {
	fmt.Println(modular.IsPrime(1<<61-1), modular.IsPrime(561))
	// Output: true false
}
