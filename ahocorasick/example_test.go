package ahocorasick_test

import (
	"fmt"
	"log"

	"github.com/strand/strand/ahocorasick"
)

func Example() {
	patterns := []string{"ring", "king", "in"}
	a, err := ahocorasick.New(patterns)
	if err != nil {
		log.Fatal(err)
	}
	text := []byte("ringing")
	for m := range a.All(text) {
		fmt.Println(patterns[m.Pattern], m.Start, m.End)
	}
	fmt.Println(a.Count(text), a.Counts(text))
	// Output:
	// in 1 3
	// ring 0 4
	// in 4 6
	// 3 [1 0 2]
}

func ExampleAutomaton_Step() {
	a, err := ahocorasick.New([]string{"abc", "b"})
	if err != nil {
		log.Fatal(err)
	}
	s := ahocorasick.Root
	for _, c := range []byte("abx") {
		s = a.Step(s, c)
		fmt.Printf("%c: state %d, parent %d, depth %d, link %d, %d ending\n",
			c, s, a.Parent(s), a.Depth(s), a.Link(s), a.Endings(s))
	}
	// Output:
	// a: state 1, parent 0, depth 1, link 0, 0 ending
	// b: state 3, parent 1, depth 2, link 2, 1 ending
	// x: state 0, parent 0, depth 0, link 0, 0 ending
}
