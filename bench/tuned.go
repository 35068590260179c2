package main

import (
	"slices"

	"github.com/strand/strand/bench/internal/data"
)

// A tunedWorkload is one that make-workloads writes, with its targets. A target of 0 is none.
type tunedWorkload struct {
	name, list, text string
	piece            int       // bytes in each call; such workloads ignore ASCII case
	hyperscan        float64   // the library's speed as a multiple of Hyperscan's
	compile          float64   // the same for compiling
	commands         float64   // the command's speed, as a multiple of the fastest peer's
	shares           []float64 // of its speed that the library keeps with each of variants; those left off are not run
	size             float64   // of the matcher; lists with such a target are too long for the Go libraries
}

var tuned = []tunedWorkload{
	{"one", "one.pat", "en.txt", 0, 1.3, 0, 1, []float64{0.6, 0.6, 0}, 0},
	{"few", "few.pat", "en.txt", 0, 2.5, 0, 1, []float64{0.7, 0.7, 0.7, 0.7, 0.5}, 0},
	{"words-100", "words-100.pat", "en.txt", 0, 2, 0, 2, []float64{0.7, 0.7, 0.7, 0.7, 0.5}, 0},
	{"words-5k", "words-5k.pat", "en.txt", 0, 2.5, 10, 3, []float64{0.7, 0.7, 0.7, 0.7, 0.5}, 0},
	{"russian-5k", "russian-5k.pat", "ru.txt", 0, 6, 10, 3, []float64{0.6, 0.6, 0, 0, 0.5}, 0},
	{"keywords-100B", "keywords.pat", "en.txt", 100, 2, 0, 0, []float64{0.6, 0.6, 0}, 0},
	{"keywords-13K", "keywords.pat", "en.txt", 13_000, 2, 0, 0, []float64{0.6, 0.6, 0}, 0},
	{"dna-100k", "dna-100k.pat", "dna.txt", 0, 120, 10, 10, []float64{0.6, 0.6, 0}, 0},
	{"dense-100k", "dense-100k.pat", "en.txt", 0, 8, 10, 1, []float64{1, 1, 0.6}, 0},
	{"dense-660k", "dense-660k.pat", "en.txt", 0, 10, 10, 1, []float64{0.6, 0.6, 0.6}, 56e6},
	{"iocs-1m", "iocs-1m.pat", "log.txt", 0, 0, 0, 100, []float64{0.6, 0.6, 0}, 60e6},
	{"iocs-mixed", "iocs-mixed.pat", "log.txt", 0, 0, 0, 70, []float64{0.6, 0.6, 0}, 60e6},
}

func (w tunedWorkload) workload() data.Workload {
	return data.Workload{Name: w.name, List: w.list, Text: w.text, Fold: w.piece > 0, Piece: w.piece}
}

// named returns the tuned workload of that name.
func named(name string) data.Workload {
	return tuned[slices.IndexFunc(tuned, func(w tunedWorkload) bool { return w.name == name })].workload()
}
