package main

import (
	"fmt"
	"math/rand/v2"

	"github.com/strand/strand/approx"
	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/race"
)

var readsSection = race.Section{
	Name: "reads", Title: "Filtering reads",
	Note: "400,000 simulated reads of 150 bases, searched on both strands with two threads. Both commands print the reads that match.",
	Inputs: []data.Input{
		{Name: "reads-400k.fq", Make: simulatedReads},
		{Name: "31-mers-100.fa", Make: func() []byte {
			pieces, _ := fromGenome(100, 31)
			return numberedRecords(pieces)
		}},
		{Name: "reference-1m.fa", Shell: `echo '>reference'; head -c 1000000 genome.txt | fold -w 70; echo`},
	},
	Rows: func() []race.Row {
		return []race.Row{
			readsRow("reads that hold one of 100 31-mers", "", "31-mers-100.fa", 50),
			readsRow("reads that share a 31-mer with 1 million bases", "--kmers 31 ", "reference-1m.fa", 10),
		}
	},
}

func readsRow(name, flags, reference string, target float64) race.Row {
	const records = "paste - - - -" // so that an answer is a set of whole reads
	return race.Row{Name: name, Columns: []race.Column{race.Versus("bbduk").AtLeast(target)}, Entrants: race.Commands(
		race.Command{Name: "strand", Line: "strand grep -j 2 --fasta --both-strands " + flags + "-f " + reference + " reads-400k.fq", Filter: records},
		race.Command{Name: "bbduk", Line: "bbduk.sh -Xmx1g threads=2 k=31 mm=f outm=stdout.fq in=reads-400k.fq ref=" + reference, Filter: records})}
}

// simulatedReads returns FASTQ from both strands of the genome, with one base in 200 drawn anew.
func simulatedReads() (file []byte) {
	const length = 150
	reads, _ := fromGenome(400_000, length)
	rng, qualities := rand.New(rand.NewPCG(length, 0)), make([]byte, length)
	for i, exact := range reads {
		read := string(exact)
		if rng.IntN(2) == 0 {
			read = approx.ReverseComplement(read)
		}
		file = fmt.Appendf(file, "@read%d\n%s", i, read)
		bases := file[len(file)-length:]
		for at := range bases {
			if qualities[at] = '5' + byte(rng.IntN(21)); rng.IntN(200) == 0 {
				bases[at] = "ACGT"[rng.IntN(4)]
			}
		}
		file = fmt.Appendf(file, "\n+\n%s\n", qualities)
	}
	return file
}
