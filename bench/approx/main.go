// Command approx times search with mismatches on a genome: the strand command
// beside seqkit, and the library's methods beside each other.
package main

import (
	"bytes"
	"flag"
	"log"
	"os"
	"path/filepath"
	"slices"
)

func main() {
	log.SetFlags(0)
	data := flag.String("data", "data", "the `folder` of the workloads")
	only := flag.String("only", "", "print one `table`: primers, alignments, scores, single or many")
	command := flag.String("strand", "", "the strand `program` (default: build it)")
	flag.Parse()

	genome := bytes.Join(bytes.Split(must(os.ReadFile(filepath.Join(*data, "ecoli.fa"))), []byte("\n"))[1:], nil)
	type table struct {
		name  string
		print func()
	}
	tables := slices.DeleteFunc([]table{
		{"primers", func() { primers(*command, *data) }},
		{"alignments", func() { alignments(genome) }},
		{"scores", func() { scores(genome) }},
		{"single", func() { single(genome) }},
		{"many", func() { many(genome) }},
	}, func(t table) bool { return *only != "" && t.name != *only })
	if len(tables) == 0 {
		log.Fatalf("there is no table %q", *only)
	}
	for _, t := range tables {
		t.print()
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
