package approx_test

import (
	"fmt"
	"log"

	"github.com/strand/strand"
	"github.com/strand/strand/approx"
)

func ExampleMatcher_All() {
	m, err := approx.Compile([]string{"grey", "caf?"}, approx.Options{K: 1, Runes: true, Wildcards: "?"})
	if err != nil {
		log.Fatal(err)
	}
	text := []byte("a gray café")
	for match := range m.All(text) {
		fmt.Printf("%s %+v\n", text[match.Start:match.End], match)
	}
	// Output:
	// gray {Pattern:0 Start:2 End:6 Mismatches:1}
	// café {Pattern:1 Start:7 End:12 Mismatches:0}
}

func ExampleMatcher_Distances() {
	m, err := approx.Compile([]string{"ACG"}, approx.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for start, mismatches := range m.Distances(0, []byte("TACGCG")) {
		fmt.Println(start, mismatches)
	}
	// Output:
	// 0 3
	// 1 0
	// 2 3
	// 3 1
}

func ExampleIUPAC() {
	primer := "GGRTC"
	m, err := approx.Compile([]string{primer, approx.ReverseComplement(primer)},
		approx.Options{Classes: approx.IUPAC(), Case: strand.FoldASCII})
	if err != nil {
		log.Fatal(err)
	}
	for match := range m.All([]byte("ttGGATCaagacccaa")) {
		fmt.Printf("%d %c\n", match.Start, "+-"[match.Pattern])
	}
	// Output:
	// 2 +
	// 9 -
}

func ExampleGlob() {
	g, err := approx.CompileGlob("user=*denied", strand.CaseSensitive)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.First([]byte("09:14 user=ann access denied twice")))
	// Output: 6 28 true
}

func ExampleEditMatcher() {
	m, err := approx.CompileEdits([]string{"color"}, approx.Options{K: 1})
	if err != nil {
		log.Fatal(err)
	}
	text := []byte("the colour of colr")
	for match := range m.All(text) {
		fmt.Printf("%s at %d, %d edit\n", text[match.Start:match.End], match.Start, match.Mismatches)
	}
	// Output:
	// colour at 4, 1 edit
	// colr at 14, 1 edit
}
