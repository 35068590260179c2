package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/race"
)

var approxSection = race.Section{
	Name: "approx", Title: "Approximate search",
	Note: "Whole commands on DNA. Edits are searched on one thread, and mismatches on two. Bowtie's index is ready. " +
		"edlib prints only a primer's cheapest matches, so those are the ones compared.",
	Inputs: []data.Input{
		{Name: "primers-100.fa", Shell: `awk '{ print ">p" NR; print }' primers-100.pat`},
		{Name: "edited-1.fa", Make: func() []byte { return editedPrimers(1) }},
		{Name: "edited-100.fa", Make: func() []byte { return editedPrimers(100) }},
		{Name: "guides-10k.fa", Make: guides},
		{Name: "barcodes-100k.fa", Make: barcodes},
		{Name: "ecoli-10-times.fa", Shell: `head -n 1 ecoli.fa; for i in {1..10}; do cat genome.txt; done | fold -w 70`},
		{Name: "ecoli.index", Shell: `bowtie-build --threads 2 ecoli.fa ecoli.index`}, // the log, beside the index's files
	},
	Rows: func() []race.Row {
		return []race.Row{
			seqkitRow("2", 30), seqkitRow("4", 10),
			edlibRow("100 primers on the genome", 50, "edited-100.fa ecoli.fa"),
			edlibRow("one primer on 49 million bases", 10, "edited-1.fa ecoli-10-times.fa"),
			bowtieRow("10,000 guides of 20 bases on both strands, `-k 3`", "-k 3 --both-strands", "-v 3", "guides-10k.fa"),
			bowtieRow("100,000 barcodes of 16 bases, `-k 2`", "-k 2", "-v 2 --norc", "barcodes-100k.fa"),
		}
	},
}

func seqkitRow(k string, target float64) race.Row {
	const withoutScores = "cut -f 1-4,6" // which seqkit leaves at 0
	return race.Row{Name: "100 primers on both strands of the genome, `-k " + k + "`", Columns: []race.Column{race.Versus("seqkit").AtLeast(target)},
		Entrants: race.Commands(
			race.Command{Name: "strand", Line: "strand find -j 2 --fasta --both-strands --bed -k " + k + " -f primers-100.fa ecoli.fa", Filter: withoutScores},
			race.Command{Name: "seqkit", Line: "seqkit locate -j 2 --bed -m " + k + " -f primers-100.fa ecoli.fa", Filter: withoutScores})}
}

// edlibRow compares the pattern, cost and end of each pattern's cheapest matches.
// Of neighbouring ends with one cost above 0, strand reports only the last.
func edlibRow(name string, target float64, files string) race.Row {
	const (
		ours   = `sort -k 5,5n | awk '!($4 in least) { least[$4] = $5 } $5 == least[$4] { print $4, $5, $3 }'`
		theirs = `sed -n 's/^#//p' | tr -c '0-9\n' ' ' | awk '{ for (i = 4; i <= NF; i++) if ($2 == 0 || $(i+1) != $i + 1) print $1, $2, $i + 1 }'`
	)
	return race.Row{Name: name + ", `--edits 3`", Columns: []race.Column{race.Versus("edlib").AtLeast(target)},
		Entrants: race.Commands(
			race.Command{Name: "strand", Line: "strand find -j 1 --fasta --bed --edits 3 -f " + files, Filter: ours},
			race.Command{Name: "edlib", Line: "edlib-aligner -m HW -k 3 " + files, Filter: theirs})}
}

// bowtieRow compares the pattern, strand, start and mismatches of every match.
func bowtieRow(name, ours, theirs, patterns string) race.Row {
	return race.Row{Name: name, Columns: []race.Column{race.Versus("bowtie").AtLeast(10)},
		Entrants: race.Commands(
			race.Command{Name: "strand", Line: "strand find -j 2 --fasta --bed " + ours + " -f " + patterns + " ecoli.fa",
				Filter: `awk '{ print $4, $6, $2, $5 }'`},
			race.Command{Name: "bowtie", Line: "bowtie -p 2 -a --quiet " + theirs + " -x ecoli.index -f " + patterns,
				Filter: `awk '{ print $1, $2, $4, gsub(">", "", $8) }'`})}
}

// editedPrimers returns n stretches of 20 bases of the genome, each after up to three edits.
func editedPrimers(n int) []byte {
	primers, _ := fromGenome(n, 20)
	rng := rand.New(rand.NewPCG(uint64(n), 0))
	for i := range primers {
		p := slices.Clone(primers[i])
		for range rng.IntN(4) {
			at := rng.IntN(len(p))
			p = slices.Replace(p, at, at+rng.IntN(2), randomBases(rng, rng.IntN(2))...)
		}
		primers[i] = p
	}
	return numberedRecords(primers)
}

func guides() []byte {
	all, _ := fromGenome(10_000, 20)
	return numberedRecords(all)
}

func barcodes() []byte {
	rng, all := rand.New(rand.NewPCG(16, 0)), make([][]byte, 100_000)
	for i := range all {
		all[i] = randomBases(rng, 16)
	}
	return numberedRecords(all)
}

func randomBases(rng *rand.Rand, n int) []byte {
	bases := make([]byte, n)
	for i := range bases {
		bases[i] = "ACGT"[rng.IntN(4)]
	}
	return bases
}

// numberedRecords returns FASTA whose names count from 0, as edlib's do.
func numberedRecords(sequences [][]byte) (file []byte) {
	for i, s := range sequences {
		file = fmt.Appendf(file, ">%d\n%s\n", i, s)
	}
	return file
}
