package border_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/strand/strand/border"
)

func ExamplePrefix() {
	fmt.Println(border.PrefixString("ababaa"))
	fmt.Println(border.Prefix([]rune("мама")))
	fmt.Println(border.Prefix(strings.Fields("to be or not to be")))
	// Output:
	// [0 0 1 2 3 1]
	// [0 0 1 2]
	// [0 0 0 0 1 2]
}

func ExampleBorders() {
	fmt.Println(border.BordersString("abracadabra"))
	fmt.Println(border.Borders([]int{7, 7, 7}))
	// Output:
	// [1 4]
	// [1 2]
}

func ExamplePrefixCounts() {
	fmt.Println(border.PrefixCountsString("abab", "abab")[1:])
	fmt.Println(border.PrefixCounts([]rune("abab"), []rune("aabaabab"))[1:])
	// Output:
	// [2 2 1 1]
	// [5 3 2 1]
}

func ExampleZ() {
	fmt.Println(border.ZString("aaabaab"))
	fmt.Println(border.Z([]rune("мама")))
	// Output:
	// [0 2 1 0 2 1 0]
	// [0 0 2 0]
}

func ExampleAll() {
	for start := range border.AllString("ana", "bananas") {
		fmt.Println(start)
	}
	// Output:
	// 1
	// 3
}

func ExampleAllZ() {
	fmt.Println(slices.Collect(border.AllZ([]int{1, 2, 1}, []int{1, 2, 1, 2, 1})))
	fmt.Println(slices.Collect(border.AllZString("ana", "bananas")))
	// Output:
	// [0 2]
	// [1 3]
}

func ExampleCompile() {
	p := border.Compile([]rune("да"))
	for _, text := range []string{"да-да", "нет"} {
		fmt.Println(slices.Collect(p.All([]rune(text))))
	}
	// Output:
	// [0 3]
	// []
}

func ExamplePattern_Feed() {
	p := border.CompileString("needle")
	var state border.State
	for _, piece := range []string{"hay ne", "ed", "le hay nee"} {
		for start := range p.Feed(&state, []byte(piece)) {
			fmt.Println("found at", start)
		}
	}
	fmt.Println(state.Offset(), "read,", state.Matched(), "matched")
	// Output:
	// found at 4
	// 18 read, 3 matched
}

func ExampleFeedString() {
	p := border.CompileString("aa")
	var state border.State
	for _, piece := range []string{"ba", "aa"} {
		fmt.Println(slices.Collect(border.FeedString(p, &state, piece)))
	}
	// Output:
	// []
	// [1 2]
}

func ExamplePattern_Next() {
	var state border.State
	fmt.Println(border.CompileString("\r\n\r\n").Next(&state, []byte("head\r\n\r\nbody")))
	// Output: 8 true
}

func ExamplePeriod() {
	fmt.Println(border.PeriodString("abcabca"))
	fmt.Println(border.Period([]int{1, 2, 1}))
	// Output:
	// 3
	// 2
}

func ExamplePeriods() {
	fmt.Println(border.PeriodsString("abcabca"))
	fmt.Println(border.Periods([]int{1, 2, 1}))
	// Output:
	// [3 6 7]
	// [2 3]
}

func ExampleRoot() {
	fmt.Println(border.RootString("abcabc"))
	fmt.Println(border.Root([]int{1, 2, 1}))
	// Output:
	// abc 2
	// [1 2 1] 1
}

func ExampleRotation() {
	fmt.Println(border.RotationString("waterbottle", "erbottlewat"))
	fmt.Println(border.Rotation([]int{1, 2, 3}, []int{3, 2, 1}))
	// Output:
	// 3 true
	// 0 false
}

func ExampleDistinctRotations() {
	fmt.Println(border.DistinctRotationsString("ababab"))
	fmt.Println(border.DistinctRotations([]int{1, 2, 1}))
	// Output:
	// 2
	// 3
}

func ExampleLeastRotation() {
	s := "banana"
	shift := border.LeastRotationString(s)
	fmt.Println(shift, s[shift:]+s[:shift])
	fmt.Println(border.LeastRotation([]int{3, 1, 2}))
	// Output:
	// 5 abanan
	// 1
}

func ExampleLeastRotationFunc() {
	ring := []string{"three", "to", "four"}
	fmt.Println(border.LeastRotationFunc(ring, func(a, b string) int { return len(a) - len(b) }))
	// Output: 1
}

func ExampleOnline() {
	var o border.Online[rune]
	for _, c := range "abab" {
		o.Push(c)
	}
	fmt.Println(o.Len(), o.Border())
	o.Pop()
	fmt.Println(o.Push('a'))
	// Output:
	// 4 2
	// 1
}
