package main

import (
	"fmt"
	"math/rand/v2"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/race"
)

var storedSection = race.Section{
	Name: "stored", Title: "Compressed and UTF-16 files",
	Note: "`strand grep -c -f few.pat FILE`. The Russian text and the reads have none of those words, so one pattern that they have is added.",
	Inputs: []data.Input{
		{Name: "sequenced.fq", Make: sequenced},
		{Name: "log.txt.gz", Shell: "gzip < log.txt"},
		{Name: "ru.txt.gz", Shell: "gzip < ru.txt"},
		{Name: "sequenced.fq.gz", Shell: "gzip < sequenced.fq"},
		{Name: "log.txt.bgz", Shell: "bgzip < log.txt"},
		{Name: "log.txt.bz2", Shell: "bzip2 < log.txt"},
		{Name: "log.txt.xz", Shell: "xz -3 -T2 < log.txt"}, // in blocks of 12 MiB
		{Name: "log.txt.zst", Shell: "zstd < log.txt"},
		{Name: "log.txt.lz4", Shell: "lz4 < log.txt"},
		{Name: "en.utf16", Shell: "iconv -f utf-8 -t utf-16 en.txt"},
		{Name: "ru.utf16", Shell: "iconv -c -f utf-8 -t utf-16 ru.txt"},
		{Name: "few-ru.pat", Shell: "cat few.pat && echo правительство"},
		{Name: "few-dna.pat", Shell: "cat few.pat && head -n 1 primers-100.pat"},
	},
	Rows: func() []race.Row {
		// The peer is ripgrep, with flags, or else behind a program that unpacks.
		direct := func(name string, target float64, list, file, flags string) race.Row {
			return race.Duel(name, target, "strand grep -c -f "+list+" "+file, "rg "+flags+" -f "+list+" "+file)
		}
		piped := func(name string, target float64, list, file, unpack string) race.Row {
			return race.Duel(name, target, "strand grep -c -f "+list+" "+file, unpack+" "+file+" | rg -cF -f "+list)
		}
		return []race.Row{
			piped("gzip: log", 1, "few.pat", "log.txt.gz", "igzip -dc"),
			piped("gzip: Russian", 1, "few-ru.pat", "ru.txt.gz", "igzip -dc"),
			piped("gzip: FASTQ", 1, "few-dna.pat", "sequenced.fq.gz", "igzip -dc"),
			piped("BGZF", 0.9, "few.pat", "log.txt.bgz", "bgzip -@2 -dc"),
			piped("bzip2", 0.7, "few.pat", "log.txt.bz2", "lbzip2 -dc"),
			direct("xz of several blocks", 1, "few.pat", "log.txt.xz", "-zcF"),
			direct("zstd", 1, "few.pat", "log.txt.zst", "-zcF"),
			direct("lz4", 1, "few.pat", "log.txt.lz4", "-zcF"),
			direct("UTF-16: English", 1.5, "few.pat", "en.utf16", "-cF"),
			direct("UTF-16: Russian", 1.5, "few-ru.pat", "ru.utf16", "-cF"),
		}
	},
}

// sequenced returns reads of the genome in FASTQ, with qualities that drift.
func sequenced() (fastq []byte) {
	const reads, length, worst, best = 100_000, 150, '#', 'J'
	genome, rng := data.Read("genome.txt"), rand.New(rand.NewPCG(1, 2))
	for i := range reads {
		bases := genome[rng.IntN(len(genome)-length):][:length]
		fastq = fmt.Appendf(fastq, "@run.%d 1:%d:%d length=%d\n%s\n+\n", i, rng.IntN(30_000), rng.IntN(30_000), length, bases)
		for quality, n := int(best), 0; n < length; n++ {
			quality = min(max(quality+rng.IntN(6)-3+(best-quality)/8, worst), best)
			fastq = append(fastq, byte(quality))
		}
		fastq = append(fastq, '\n')
	}
	return fastq
}
