package polyhash_test

import (
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/strand/strand/polyhash"
)

func ExampleNew() {
	h := polyhash.New[string]()
	fmt.Println(h.Sum(strings.Fields("to be")) == h.Sum(strings.Fields(" to\tbe ")))
	// Output: true
}

func ExampleWithBase() {
	h, err := polyhash.WithBase[byte](1000) // far too small, but easy to read
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(polyhash.SumString(h, "abc").Value())
	fmt.Println(polyhash.SumString(h, "\x00abc").Value())
	// Output:
	// 98099100
	// 1098099100
}

func ExampleHash_Concat() {
	h := polyhash.New[byte]()
	head, tail := h.Sum([]byte("hay")), h.Sum([]byte("stack"))
	fmt.Println(head.Concat(tail) == h.Sum([]byte("haystack")))
	// Output: true
}

func ExampleText() {
	h := polyhash.New[byte]()
	t := polyhash.TextString(h, "abracadabra")
	fmt.Println(t.Slice(4, 7).Hash() == polyhash.SumString(h, "cad"))
	fmt.Println(t.Slice(0, 4).Equal(t.Slice(7, 11)))
	fmt.Println(t.CommonPrefix(t.Slice(7, t.Len())))
	// Output:
	// true
	// true
	// 4
}

// Sorting the suffixes of a text gives its suffix array.
func ExampleCompare() {
	t := polyhash.New[rune]().Text([]rune("banana"))
	starts := []int{0, 1, 2, 3, 4, 5}
	slices.SortFunc(starts, func(i, j int) int {
		return polyhash.Compare(t.Slice(i, t.Len()), t.Slice(j, t.Len()))
	})
	fmt.Println(starts)
	// Output: [5 3 1 0 4 2]
}

func ExampleWindow() {
	w, err := polyhash.New[rune]().Window(3)
	if err != nil {
		log.Fatal(err)
	}
	trigrams := map[polyhash.Hash]bool{}
	for _, c := range "banana" {
		if hash := w.Push(c); w.Full() {
			trigrams[hash] = true
		}
	}
	fmt.Println(len(trigrams))
	// Output: 3
}

func ExampleHasher_All() {
	fmt.Println(slices.Collect(polyhash.New[rune]().All([]rune("ана"), []rune("ананас"))))
	// Output: [0 2]
}

func ExampleHasher_AllUnverified() {
	h, err := polyhash.WithBase[byte](2) // so small that "ac" and "ba" collide
	if err != nil {
		log.Fatal(err)
	}
	pattern, text := []byte("ac"), []byte("ba ac")
	fmt.Println(slices.Collect(h.AllUnverified(pattern, text)), slices.Collect(h.All(pattern, text)))
	// Output: [0 3] [3]
}

func ExampleGrid() {
	h := polyhash.New[byte]()
	grid, err := polyhash.GridString(h, []string{
		"#..#.",
		".#..#",
		"..#..",
	})
	if err != nil {
		log.Fatal(err)
	}
	block, err := polyhash.GridString(h, []string{"#.", ".#"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(slices.Collect(grid.All(block)))

	var origin polyhash.Cell
	fmt.Println(grid.Hash(origin, block.Size()) == block.Hash(origin, block.Size()))
	// Output:
	// [{0 0} {0 3} {1 1}]
	// true
}

func ExampleVolume() {
	h := polyhash.New[int]()
	volume, err := h.Volume([][][]int{{{0, 7}, {0, 0}}, {{0, 8}, {7, 0}}, {{0, 0}, {8, 0}}})
	if err != nil {
		log.Fatal(err)
	}
	pillar, err := h.Volume([][][]int{{{7}}, {{8}}})
	if err != nil {
		log.Fatal(err)
	}
	for start := range volume.All(pillar) {
		fmt.Printf("%+v\n", start)
	}
	// Output:
	// {Layer:0 Row:0 Column:1}
	// {Layer:1 Row:1 Column:0}
}

func ExampleAllString() {
	h := polyhash.New[byte]()
	fmt.Println(slices.Collect(polyhash.AllString(h, "ana", "bananas")))
	fmt.Println(slices.Collect(polyhash.AllUnverifiedString(h, "ana", "bananas")))
	// Output:
	// [1 3]
	// [1 3]
}

func ExampleHasher_Base() {
	h := polyhash.New[byte]()
	again, err := polyhash.WithBase[byte](h.Base()) // say, in a later run
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(polyhash.SumString(h, "hay") == polyhash.SumString(again, "hay"))
	// Output: true
}

func ExampleGrid_AllUnverified() {
	h := polyhash.New[int]()
	grid, err := h.Grid([][]int{{1, 1, 1}, {1, 1, 1}, {1, 1, 0}})
	if err != nil {
		log.Fatal(err)
	}
	block, err := h.Grid([][]int{{1, 1}, {1, 1}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(slices.Collect(grid.AllUnverified(block)))
	// Output: [{0 0} {0 1} {1 0}]
}

func ExampleVolume_Hash() {
	volume, err := polyhash.VolumeString(polyhash.New[byte](), [][]string{{"ab", "cd"}, {"xa", "yc"}})
	if err != nil {
		log.Fatal(err)
	}
	left := volume.Hash(polyhash.Point{}, polyhash.Point{Layer: 1, Row: 2, Column: 1})
	right := volume.Hash(polyhash.Point{Layer: 1, Column: 1}, volume.Size())
	fmt.Println(left == right) // a above c, both times
	// Output: true
}

func ExampleVolume_AllUnverified() {
	h := polyhash.New[byte]()
	volume, err := polyhash.VolumeString(h, [][]string{{"ab"}, {"ba"}, {"ab"}})
	if err != nil {
		log.Fatal(err)
	}
	block, err := polyhash.VolumeString(h, [][]string{{"a"}, {"b"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(slices.Collect(volume.AllUnverified(block)))
	// Output: [{0 0 0} {1 0 1}]
}
