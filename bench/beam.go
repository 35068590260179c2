package main

import (
	"bufio"
	"errors"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"

	"github.com/strand/strand/bench/internal/measure"
	"github.com/strand/strand/bench/internal/workload"
)

func (s *suite) beam() error {
	plain, err := strandBinary()
	if err != nil {
		return err
	}
	pipeline, err := build("strand-beam", "../beam", "./cmd/strand-beam")
	if err != nil {
		return err
	}
	heading("Beam", "`strand-beam` on Prism beside `strand --json`: a saved dictionary, 400 MB of text in one file, results to a file. Time and peak memory.")
	measure.Header("workload", "job", "records", "strand", "strand-beam", "× the time")
	for _, w := range s.among(s.workloads, "one", "words-5k", "iocs-1m") {
		if err := s.beamRows(w, plain, pipeline); err != nil {
			return err
		}
	}
	return nil
}

func (s *suite) beamRows(w workload.Workload, plain, pipeline string) error {
	dir, err := os.MkdirTemp("", "strand-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	dict, ours, theirs := filepath.Join(dir, "dict"), filepath.Join(dir, "plain"), filepath.Join(dir, "pipeline")
	if _, err := s.patience.Run(plain, "compile", "-f", w.PatternFile, "--output", dict); err != nil {
		return err
	}
	text, _, err := repeatText(w, 400e6)
	if err != nil {
		return err
	}
	defer os.Remove(text)
	for _, job := range [][]string{{"count", "--nonzero"}, {"find"}} {
		all, err := s.timeCommands(
			slices.Concat([]string{"sh", "-c", `exec "$@" >"$0"`, ours, plain}, job, []string{"--json", "--dict", dict, text}),
			[]string{"../beam/isolated", pipeline, job[0], "--dict", dict, "--input", text, "--output", theirs})
		if err != nil {
			return err
		}
		want, err1 := digestLines(ours)
		got, err2 := digestLines(theirs)
		if err := errors.Join(all[1].err, err1, err2); err != nil {
			return err
		}
		row := []string{w.Name, job[0], measure.Int(want.lines)}
		if got != want {
			row[2] = s.differs(w.Name+", strand-beam "+job[0], got, want)
		}
		for _, c := range all {
			row = append(row, measure.Time(c.Time)+", "+measure.Bytes(c.Peak))
		}
		measure.Row(append(row, measure.Ratio(all[0].Time, all[1].Time))...)
	}
	return nil
}

// A digest stands for the lines of a file, in any order.
type digest struct{ lines, sum int64 }

func digestLines(path string) (d digest, err error) {
	f, err := os.Open(path)
	if err != nil {
		return d, err
	}
	defer f.Close()
	lines := bufio.NewScanner(f)
	for lines.Scan() {
		d.lines, d.sum = d.lines+1, d.sum+int64(crc32.ChecksumIEEE(lines.Bytes()))
	}
	return d, lines.Err()
}
