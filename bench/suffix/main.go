// Command suffix measures the time and memory that building a suffix automaton
// takes, beside a textbook automaton and index/suffixarray.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"index/suffixarray"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/strand/strand/bench/internal/measure"
	"github.com/strand/strand/suffix"
)

// The targets.
const (
	minOverTextbook = 4  // times as fast
	maxOverArray    = 3  // times as long
	maxHeld         = 50 // bytes for each byte of text
	maxPeak         = 64
)

type text struct {
	name string
	data []byte
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("suffix: ")
	data := flag.String("data", "data", "the `folder` of the workloads")
	rounds := flag.Int("rounds", 3, "turns that each contestant gets, at least")
	flag.Parse()
	if err := run(*data, max(1, *rounds)); err != nil {
		log.Fatal(err)
	}
}

func run(data string, rounds int) error {
	texts, err := readTexts(data)
	if err != nil {
		return err
	}
	measure.Header("text", "`New`", "`Extend` loop", "textbook", "`index/suffixarray`",
		fmt.Sprintf("speed vs textbook (≥ %d)", minOverTextbook), fmt.Sprintf("time ÷ suffix array's (≤ %d)", maxOverArray))
	for _, t := range texts {
		if err := speedRow(t, rounds); err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
	}
	measure.Header("bytes per input byte", fmt.Sprintf("held (≤ %d)", maxHeld), fmt.Sprintf("peak (≤ %d)", maxPeak), "held after `Count`, `Positions` and `Kth`")
	for _, t := range texts {
		if err := memoryRow(t); err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
	}
	return nil
}

func readTexts(data string) ([]text, error) {
	fasta, err := os.ReadFile(filepath.Join(data, "ecoli.fa"))
	if err != nil {
		return nil, err
	}
	english, err := os.ReadFile(filepath.Join(data, "en.txt"))
	if err != nil {
		return nil, err
	}
	genome := bytes.Join(bytes.Split(fasta, []byte("\n"))[1:], nil)
	if len(genome) == 0 || len(english) < 10e6 {
		return nil, fmt.Errorf("%s: ecoli.fa has no sequence, or en.txt has less than 10 MB", data)
	}
	return []text{{"genome", genome}, {"English, 1 MB", english[:1e6]}, {"English, 10 MB", english[:10e6]}}, nil
}

func shapeOf(a *suffix.Automaton[byte]) shape {
	return shape{int64(a.NumStates()), a.NumEdges(), a.Distinct()}
}

func speedRow(t text, rounds int) error {
	var whole, stepwise, want shape
	var states []textbookState
	var err error
	// Collecting in between gives each the same heap to allocate from.
	times := measure.Best(rounds, 5*time.Second,
		runtime.GC, func() {
			var a *suffix.Automaton[byte]
			if a, err = suffix.New(t.data); err == nil {
				whole = shapeOf(a)
			}
		},
		runtime.GC, func() {
			var a suffix.Automaton[byte]
			for i := 0; i < len(t.data) && err == nil; i++ {
				err = a.Extend(t.data[i])
			}
			stepwise = shapeOf(&a)
		},
		runtime.GC, func() { suffixarray.New(t.data) },
		runtime.GC, func() { states = textbook(t.data) },
		func() { want, states = textbookShape(states), nil })
	if err != nil {
		return err
	}
	if whole != want || stepwise != want {
		return fmt.Errorf("the automata differ: %+v from New, %+v from Extend, %+v from the textbook", whole, stepwise, want)
	}
	ours, extend, array, plain := times[1], times[3], times[5], times[7]
	speed, cost := plain.Seconds()/ours.Seconds(), ours.Seconds()/array.Seconds()
	measure.Row(t.name, measure.Time(ours), measure.Time(extend), measure.Time(plain), measure.Time(array),
		judged(speed, speed >= minOverTextbook), judged(cost, cost <= maxOverArray))
	return nil
}

func memoryRow(t text) error {
	before := collect()
	a, err := suffix.New(t.data)
	if err != nil {
		return err
	}
	built := collect()
	pattern := t.data[:1]
	if _, ok := a.Kth(1); !ok || a.Count(pattern) != bytes.Count(t.data, pattern) || len(a.Positions(pattern)) != a.Count(pattern) {
		return fmt.Errorf("the queries about %q are wrong", pattern)
	}
	queried := collect()
	runtime.KeepAlive(a)

	perByte := func(from, to uint64) float64 { return (float64(to) - float64(from)) / float64(len(t.data)) }
	// All that was ever allocated bounds the peak, whenever the collector runs.
	held, peak := perByte(before.HeapAlloc, built.HeapAlloc), perByte(before.TotalAlloc, built.TotalAlloc)
	measure.Row(t.name, judged(held, held <= maxHeld), judged(peak, peak <= maxPeak), measure.Number(perByte(before.HeapAlloc, queried.HeapAlloc)))
	return nil
}

func collect() (stats runtime.MemStats) {
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats
}

func judged(x float64, met bool) string {
	if met {
		return measure.Number(x)
	}
	return measure.Number(x) + " **missed**"
}
