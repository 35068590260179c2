// Command replace times strand's replacers beside strings.Replacer.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"slices"
	"strings"
	"time"

	"github.com/strand/strand"
	"github.com/strand/strand/bench/internal/measure"
	"github.com/strand/strand/bench/internal/workload"
)

// target is how many times as fast as strings.Replacer strand must be.
const target = 3

func main() {
	log.SetFlags(0)
	data := flag.String("data", "data", "the `folder` of the workloads")
	only := flag.String("only", "words-100,words-5k", "the workloads' `names`, with commas between")
	rounds := flag.Int("rounds", 5, "take the best of so many `runs`")
	flag.Parse()

	all, err := workload.Prepare(*data)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Each pattern is replaced by its upper case in brackets, leftmost-first. Speeds are in MB/s.")
	measure.Header("workload", "output", "strings.Replacer", "strand", "ratio", "target", "strand, masking")
	for name := range strings.SplitSeq(*only, ",") {
		i := slices.IndexFunc(all, func(w workload.Workload) bool { return w.Name == name })
		if i < 0 {
			log.Fatalf("there is no workload %q", name)
		}
		if err := compare(all[i], *rounds); err != nil {
			log.Fatalf("%s: %v", name, err)
		}
	}
}

func compare(w workload.Workload, rounds int) error {
	patterns, data, err := w.Load()
	if err != nil {
		return err
	}
	var table, pairs []string
	for _, p := range patterns {
		with := "[" + strings.ToUpper(string(p)) + "]"
		table, pairs = append(table, with), append(pairs, string(p), with)
	}
	m, err := strand.Compile(patterns, strand.Options{Mode: strand.LeftmostFirst})
	if err != nil {
		return err
	}
	ours, err := m.Replacer(table...)
	if err != nil {
		return err
	}
	theirs, masker, text := strings.NewReplacer(pairs...), m.Masker('*'), string(data)

	var streamed strings.Builder
	stream(ours, &streamed, data)
	if want := theirs.Replace(text); ours.Replace(text) != want || streamed.String() != want {
		return fmt.Errorf("the %d patterns give another text than with strings.Replacer", len(patterns))
	}
	row(w.Name, "string", len(text), measure.Best(rounds, 0,
		func() { _ = theirs.Replace(text) },
		func() { _ = ours.Replace(text) },
		func() { _ = masker.Replace(text) }))
	row(w.Name, "writer", len(text), measure.Best(rounds, 0,
		func() { _, _ = theirs.WriteString(io.Discard, text) },
		func() { stream(ours, io.Discard, data) },
		func() { stream(masker, io.Discard, data) }))
	return nil
}

func stream(r *strand.Replacer, dst io.Writer, text []byte) {
	w := r.NewWriter(dst)
	_, _ = w.Write(text) // Close returns any error again
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
}

func row(name, output string, size int, times []time.Duration) {
	theirs, ours, masking := times[0], times[1], times[2]
	verdict := "met"
	if theirs < target*ours {
		verdict = "missed"
	}
	measure.Row(name, output, measure.Speed(size, theirs), measure.Speed(size, ours), measure.Ratio(ours, theirs),
		fmt.Sprintf("%d×: %s", target, verdict), measure.Speed(size, masking))
}
