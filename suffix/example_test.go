package suffix_test

import (
	"fmt"
	"log"

	"github.com/strand/strand/suffix"
)

func Example() {
	a, err := suffix.New([]byte("abracadabra"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Contains([]byte("cad")), a.HasSuffix([]byte("cad")))
	fmt.Println(a.Count([]byte("bra")), a.Index([]byte("bra")), a.Positions([]byte("bra")))
	fmt.Println(a.Distinct())
	// Output:
	// true false
	// 2 1 [1 8]
	// 54
}

// An automaton can be queried, extended and queried again.
func ExampleAutomaton_Extend() {
	var a suffix.Automaton[rune]
	for _, c := range "мама" {
		if err := a.Extend(c); err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%c %d %d\n", c, a.Count([]rune("ма")), a.Distinct())
	}
	// Output:
	// м 0 1
	// а 1 3
	// м 1 5
	// а 2 7
}

func ExampleAutomaton_Kth() {
	text := []byte("aba")
	a, err := suffix.New(text)
	if err != nil {
		log.Fatal(err)
	}
	for k := int64(1); k <= a.Distinct(); k++ {
		s, _ := a.Kth(k)
		fmt.Printf("%d %s\n", k, text[s.Start:s.End])
	}
	// Output:
	// 1 a
	// 2 ab
	// 3 aba
	// 4 b
	// 5 ba
}

func ExampleAutomaton_LongestRepeat() {
	text := []byte("banana")
	a, err := suffix.New(text)
	if err != nil {
		log.Fatal(err)
	}
	s := a.LongestRepeat()
	fmt.Printf("%s at %v\n", text[s.Start:s.End], a.Positions(text[s.Start:s.End]))
	// Output: ana at [1 3]
}

func ExampleAutomaton_Edges() {
	text := []byte("abb")
	a, err := suffix.New(text)
	if err != nil {
		log.Fatal(err)
	}
	for s := range suffix.State(a.NumStates()) {
		longest := a.Longest(s)
		fmt.Printf("%d %q", s, text[longest.Start:longest.End])
		if link, ok := a.Link(s); ok {
			fmt.Printf(" link %d", link)
		}
		for c, next := range a.Edges(s) {
			fmt.Printf(" %c→%d", c, next)
		}
		fmt.Println()
	}
	// Output:
	// 0 "" a→1 b→4
	// 1 "a" link 0 b→2
	// 2 "ab" link 4 b→3
	// 3 "abb" link 4
	// 4 "b" link 0 b→3
}

// The matching statistics of a second text that arrives in pieces.
func ExampleCursor() {
	a, err := suffix.New([]byte("abracadabra"))
	if err != nil {
		log.Fatal(err)
	}
	var lengths []int
	cursor := a.Cursor()
	for _, piece := range []string{"cad", "abxbr", "ac"} {
		for _, match := range cursor.Steps([]byte(piece)) {
			lengths = append(lengths, match.Len())
		}
	}
	fmt.Println(lengths)
	// Output: [1 2 3 4 5 0 1 2 3 4]
}

func ExampleLongestCommon() {
	first := []byte("understanding")
	spans, err := suffix.LongestCommon(first, []byte("standard"), []byte("bystander"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %v\n", first[spans[0].Start:spans[0].End], spans)
	// Output: stand [{5 10} {0 5} {2 7}]
}
