package ntt_test

import (
	"fmt"
	"log"

	"github.com/strand/strand/ntt"
)

func ExampleMultiply() {
	// (1 + 2x)(3 − x + 4x²)
	fmt.Println(ntt.Multiply([]int64{1, 2}, []int64{3, -1, 4}))
	// Output: [3 5 2 8] <nil>
}

func ExampleMultiplyMod() {
	fmt.Println(ntt.MultiplyMod([]uint32{1, 1}, []uint32{1, ntt.Prime - 1}))
	// Output: [1 0 998244352]
}

func ExampleMultiplyModulo() {
	// (10⁹ + 2x)(10⁹ + 3x), where 10⁹ is −7
	fmt.Println(ntt.MultiplyModulo([]uint64{1e9, 2}, []uint64{1e9, 3}, 1e9+7))
	// Output: [49 999999972 6] <nil>
}

func ExamplePlan() {
	plan, err := ntt.NewPlan(4, ntt.Prime)
	if err != nil {
		log.Fatal(err)
	}
	filter := []uint32{1, 1, 0, 0}
	plan.Forward(filter) // once for all signals
	for _, signal := range [][]uint32{{1, 2, 3, 0}, {5, 0, 5, 0}} {
		product := make([]uint32, plan.Len())
		plan.Forward(signal)
		plan.MulAdd(product, signal, filter)
		plan.Inverse(product)
		fmt.Println(product)
	}
	// Output:
	// [1 3 5 3]
	// [5 5 5 5]
}
