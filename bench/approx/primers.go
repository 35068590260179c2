package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/strand/strand/bench/internal/measure"
)

// primers times both commands, each printing BED, and checks that their lines are the same.
func primers(command, data string) {
	fmt.Println("\nprimers-100 on both strands of ecoli.fa, whole command, two threads.")
	if _, err := exec.LookPath("seqkit"); err != nil {
		fmt.Println("\nSkipped: seqkit is not installed.")
		return
	}
	dir := must(os.MkdirTemp("", "strand-bench"))
	defer func() { check(os.RemoveAll(dir)) }()
	if command == "" {
		command = filepath.Join(dir, "strand")
		run("go", "build", "-C", "..", "-o", command, "./cmd/strand")
	}
	// seqkit takes its patterns as FASTA.
	var named []byte
	for i, primer := range strings.Fields(string(must(os.ReadFile(filepath.Join(data, "primers-100.pat"))))) {
		named = fmt.Appendf(named, ">p%d\n%s\n", i, primer)
	}
	patterns, genome := filepath.Join(dir, "primers.fa"), filepath.Join(data, "ecoli.fa")
	check(os.WriteFile(patterns, named, 0o600))

	measure.Header("k", "hits", "strand find", "seqkit locate", "ratio", "target")
	for _, c := range []struct{ k, target string }{{"2", "at least 30×"}, {"4", "at least 10×"}} {
		k := c.k
		var got, want string
		ours := measure.Best(5, time.Second/2, func() {
			got = run(command, "find", "-j", "2", "--fasta", "--both-strands", "--bed", "-k", k, "-f", patterns, genome)
		})[0]
		theirs := measure.Best(2, 0, func() {
			want = run("seqkit", "locate", "-j", "2", "--bed", "-m", k, "-f", patterns, genome)
		})[0]
		if !slices.Equal(hits(got), hits(want)) {
			check(fmt.Errorf("k = %s: strand's %d hits are not seqkit's %d", k, len(hits(got)), len(hits(want))))
		}
		measure.Row(k, strconv.Itoa(len(hits(got))), measure.Time(ours), measure.Time(theirs), measure.Ratio(ours, theirs), c.target)
	}
}

func run(name string, args ...string) string {
	cmd := exec.Command(name, args...)
	cmd.Stderr = os.Stderr
	return string(must(cmd.Output()))
}

// hits returns BED lines, sorted and without their scores, which seqkit leaves at 0.
func hits(bed string) (lines []string) {
	for line := range strings.Lines(bed) {
		lines = append(lines, strings.Join(slices.Delete(strings.Fields(line), 4, 5), " "))
	}
	slices.Sort(lines)
	return lines
}
