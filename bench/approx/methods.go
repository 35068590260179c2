package main

import (
	"bytes"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/strand/strand/approx"
	"github.com/strand/strand/bench/internal/measure"
)

// draw returns n stretches of the genome.
func draw(genome []byte, n, length int) (patterns [][]byte) {
	rng := rand.New(rand.NewPCG(uint64(n), uint64(length)))
	for range n {
		patterns = append(patterns, genome[rng.IntN(len(genome)-length):][:length])
	}
	return patterns
}

// sumDistances compiles a pattern and adds up the mismatches of all its alignments.
func sumDistances(pattern, text []byte, method approx.Method) (sum int64) {
	m := must(approx.Compile([][]byte{pattern}, approx.Options{Method: method}))
	for _, mismatches := range m.Distances(0, text) {
		sum += int64(mismatches)
	}
	return sum
}

// checkSum computes that sum another way: each symbol of the pattern meets one
// stretch of the text, and differs from all but its own kind there.
func checkSum(got int64, pattern, text []byte) {
	n := len(text) - len(pattern) + 1
	var counts [256]int64
	for _, c := range text[:n-1] {
		counts[c]++
	}
	var want int64
	for i, c := range pattern {
		counts[text[i+n-1]]++
		want += int64(n) - counts[c]
		counts[text[i]]--
	}
	if got != want {
		log.Fatalf("%d bases: the mismatches add up to %d, not %d", len(pattern), got, want)
	}
}

func alignments(genome []byte) {
	fmt.Println("\nAll alignments of one pattern on the genome by convolution, compiling included, one thread.")
	fmt.Println("Target: 100,000 bases cost at most twice what 1,000 do.")
	measure.Header("pattern", "time", "cost against 1,000 bases", "sum of mismatches")
	lengths := []int{1000, 10_000, 100_000}
	patterns, sums, runs := make([][]byte, len(lengths)), make([]int64, len(lengths)), []func(){}
	for i, length := range lengths {
		patterns[i] = draw(genome, 1, length)[0]
		runs = append(runs, func() { sums[i] = sumDistances(patterns[i], genome, approx.Convolution) })
	}
	times := measure.Best(5, 2*time.Second, runs...)
	for i, length := range lengths {
		checkSum(sums[i], patterns[i], genome)
		measure.Row(measure.Int(length), measure.Time(times[i]), measure.Ratio(times[0], times[i]), measure.Int(sums[i]))
	}
}

func scores(genome []byte) {
	fmt.Println("\nAll alignments of one pattern on the genome: where direct comparison and convolution cross.")
	measure.Header("pattern", "direct", "convolution", "auto")
	for _, length := range []int{100, 500, 1000, 1500, 2000, 4000} {
		pattern := draw(genome, 1, length)[0]
		var sums [3]int64
		var runs []func()
		for i, method := range []approx.Method{approx.Direct, approx.Convolution, approx.Auto} {
			runs = append(runs, func() { sums[i] = sumDistances(pattern, genome, method) })
		}
		row := []string{measure.Int(length)}
		for i, d := range measure.Best(3, 0, runs...) {
			checkSum(sums[i], pattern, genome)
			row = append(row, measure.Time(d))
		}
		measure.Row(row...)
	}
}

func single(genome []byte) {
	fmt.Println("\nOne pattern with at most k mismatches, on the genome and on as many A's.")
	header("pattern")
	for _, c := range [][2]int{{20, 2}, {1000, 10}, {1000, 100}, {10_000, 100}, {10_000, 400}, {10_000, 2000}} {
		race(measure.Int(c[0])+" bases", draw(genome, 1, c[0]), genome, c[1])
	}
	same := bytes.Repeat([]byte("A"), len(genome))
	race("A…ACCCA…A, 10,003 bases", [][]byte{slices.Concat(same[:9000], []byte("CCC"), same[:1000])}, same, 2)
}

func many(genome []byte) {
	fmt.Println("\nPatterns of 20 bases with at most k mismatches, on the genome: where direct comparison and pieces cross.")
	header("patterns")
	for _, c := range [][2]int{{4, 2}, {16, 2}, {64, 2}, {200, 1}, {200, 2}, {200, 3}, {200, 4}, {1000, 2}} {
		race(measure.Int(c[0]), draw(genome, c[0], 20), genome, c[1])
	}
}

func header(first string) {
	measure.Header(first, "k", "matches", "direct", "pieces", "convolution", "auto", "auto starts with")
}

// race prints the time of each method, and checks that they find the same matches.
func race(name string, patterns [][]byte, text []byte, k int) {
	var want []approx.Match
	var cells []string
	var m *approx.Matcher
	for i, method := range []approx.Method{approx.Direct, approx.Pieces, approx.Convolution, approx.Auto} {
		if method == approx.Convolution && len(patterns) > 4 {
			cells = append(cells, "") // it costs the same for every pattern
			continue
		}
		var got []approx.Match
		m = must(approx.Compile(patterns, approx.Options{K: k, Method: method}))
		cells = append(cells, measure.Time(measure.Best(2, 100*time.Millisecond, func() { got = slices.Collect(m.All(text)) })[0]))
		if i == 0 {
			want = got
		} else if !slices.Equal(got, want) {
			log.Fatalf("%s, k = %d: %v and direct comparison differ", name, k, method)
		}
	}
	measure.Row(slices.Concat([]string{name, measure.Int(k), measure.Int(len(want))}, cells, []string{m.Method(0).String()})...)
}
