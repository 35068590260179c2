package main

import (
	"bytes"
	"math/rand/v2"
	"slices"

	"github.com/strand/strand/approx"
	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/race"
)

var methodsSection = race.Section{
	Name: "methods", Title: "Methods of approximate search",
	Note: "Package `approx` on the genome, one thread: where its methods cross. For all alignments of one pattern, " +
		"compiling is included and the answer is the sum of their mismatches.",
	Rows: func() []race.Row {
		rows := []race.Row{alignmentsRow(100), alignmentsRow(1000), alignmentsRow(4000),
			{Name: "all alignments, by convolution", Columns: []race.Column{race.Ratio("100,000 ÷ 1,000", race.Time, "", "1,000 bases").AtMost(2)},
				Entrants: func() []race.Entrant {
					short := alignments("1,000 bases", 1000, approx.Convolution)
					short.Apart = true // its own row checks it
					return []race.Entrant{alignments("100,000 bases", 100_000, approx.Convolution), short}
				}}}
		rows = append(rows, methodsRow("A…ACCCA…A of 10,003 bases on A's", 2, func() ([][]byte, []byte) {
			same := bytes.Repeat([]byte("A"), len(data.Read("genome.txt")))
			return [][]byte{slices.Concat(same[:9000], []byte("CCC"), same[:1000])}, same
		}))
		for _, c := range []struct{ patterns, length, k int }{
			{1, 20, 2}, {1, 1000, 100}, {1, 10_000, 2000}, {16, 20, 2}, {200, 20, 2}, {200, 20, 4}, {1000, 20, 2},
		} {
			name := race.Int(c.patterns) + " of " + race.Int(c.length) + " bases"
			rows = append(rows, methodsRow(name, c.k, func() ([][]byte, []byte) { return fromGenome(c.patterns, c.length) }))
		}
		return rows
	},
}

// fromGenome returns n stretches of the genome, and the genome.
func fromGenome(n, length int) (patterns [][]byte, genome []byte) {
	genome = data.Read("genome.txt")
	rng := rand.New(rand.NewPCG(uint64(n), uint64(length)))
	for range n {
		patterns = append(patterns, genome[rng.IntN(len(genome)-length):][:length])
	}
	return patterns, genome
}

func alignmentsRow(length int) race.Row {
	return race.Row{Name: "all alignments of " + race.Int(length) + " bases", Entrants: func() (all []race.Entrant) {
		for _, method := range []approx.Method{approx.Auto, approx.Direct, approx.Convolution} {
			all = append(all, alignments(method.String(), length, method))
		}
		return all
	}}
}

func alignments(name string, length int, method approx.Method) race.Entrant {
	patterns, text := fromGenome(1, length)
	return race.Call(name, func() (sum race.Answer) {
		for _, mismatches := range must.Get(approx.Compile(patterns, approx.Options{Method: method})).Distances(0, text) {
			sum.Count += int64(mismatches)
		}
		return sum
	})
}

func methodsRow(name string, k int, input func() (patterns [][]byte, text []byte)) race.Row {
	return race.Row{Name: name + ", k = " + race.Int(k), Columns: []race.Column{race.Note("auto starts with")}, Entrants: func() (all []race.Entrant) {
		patterns, text := input()
		for _, method := range []approx.Method{approx.Auto, approx.Direct, approx.Pieces, approx.Convolution} {
			if method == approx.Convolution && len(patterns) > 4 {
				break // it costs the same for every pattern
			}
			m := must.Get(approx.Compile(patterns, approx.Options{K: k, Method: method}))
			e := race.Call(method.String(), func() (a race.Answer) {
				for match := range m.All(text) {
					a.Add(match.Pattern, match.Start, match.End, match.Mismatches)
				}
				return a
			})
			e.Setup = func(r *race.Result) { r.Note = m.Method(0).String() }
			all = append(all, e)
		}
		return all
	}}
}
