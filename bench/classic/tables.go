package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/strand/strand/bench/internal/measure"
	"github.com/strand/strand/border"
	"github.com/strand/strand/palindrome"
)

const small, large = 1_000_000, 10_000_000

// algorithm is one of ours, its textbook form, and a check that the two agree.
type algorithm struct {
	name           string
	ours, textbook func(s []byte)
	agree          func(s []byte) bool
}

func table(name string, ours, textbook func([]byte) []int) algorithm {
	return algorithm{
		name:     name,
		ours:     func(s []byte) { ours(s) },
		textbook: func(s []byte) { textbook(s) },
		agree:    func(s []byte) bool { return slices.Equal(ours(s), textbook(s)) },
	}
}

var algorithms = []algorithm{
	table("prefix function", border.Prefix[byte], textbookPrefix),
	table("Z-function", border.Z[byte], textbookZ),
	{
		name:     "Manacher",
		ours:     func(s []byte) { palindrome.New(s) },
		textbook: func(s []byte) { textbookManacher(s, 0); textbookManacher(s, 1) },
		agree: func(s []byte) bool {
			x, odd, even := palindrome.New(s), textbookManacher(s, 0), textbookManacher(s, 1)
			for i := range s {
				if x.Length(2*i) != 2*odd[i]-1 || x.Length(2*i-1) != 2*even[i] {
					return false
				}
			}
			return true
		},
	},
}

func benchTables(data string) error {
	english, err := readText(filepath.Join(data, "en.txt"))
	if err != nil {
		return err
	}
	dna, err := readText(filepath.Join(data, "dna.txt"))
	if err != nil {
		return err
	}
	texts := []struct {
		name    string
		symbols []byte
	}{{"English", english}, {"DNA", dna}, {"`aaa…`", bytes.Repeat([]byte("a"), large)}}

	fmt.Println("One thread, best of at least 7 runs, allocation of the result included. Targets: at least")
	fmt.Println("the speed of a textbook loop, and at most twice the cost per symbol at 10 million as at 1 million.")
	measure.Header("algorithm, text", "ns/symbol at 1M", "speed vs textbook (≥ 1×)", "ns/symbol at 10M", "speed vs textbook (≥ 1×)", "cost at 10M ÷ 1M (≤ 2)")
	for _, a := range algorithms {
		for _, text := range texts {
			row := []string{a.name + ", " + text.name}
			if !a.agree(text.symbols) {
				return fmt.Errorf("%s: the result differs from the textbook's", row[0])
			}
			var costs []float64
			for _, s := range [][]byte{text.symbols[:small], text.symbols} {
				// Collecting in between gives both the same heap to allocate from.
				times := measure.Best(7, 200*time.Millisecond, runtime.GC, func() { a.ours(s) }, runtime.GC, func() { a.textbook(s) })
				ours, textbook := times[1], times[3]
				cost := float64(ours) / float64(len(s))
				row, costs = append(row, measure.Number(cost), judged(measure.Ratio(ours, textbook), ours <= textbook)), append(costs, cost)
			}
			growth := costs[1] / costs[0]
			measure.Row(append(row, judged(measure.Number(growth), growth <= 2))...)
		}
	}
	return nil
}

// readText returns the first 10 million bytes of a file, repeated if it is shorter.
func readText(path string) ([]byte, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if len(text) == 0 {
		return nil, fmt.Errorf("%s is empty", path)
	}
	return bytes.Repeat(text, large/len(text)+1)[:large], nil
}
