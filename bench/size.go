package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/strand/strand"
	"github.com/strand/strand/bench/internal/measure"
	"github.com/strand/strand/bench/internal/workload"
)

// sizeTargets limit Matcher.Size, in bytes.
var sizeTargets = map[string]int64{"iocs-1m": 60e6, "dense-660k": 56e6}

const (
	peakTarget = 3 // times the size target, while compiling

	// Ten times the patterns may cost this many times as much.
	scaleTimeTarget   = 15
	scaleMemoryTarget = 11

	openTarget = 5 // times as fast as compiling
)

func (s *suite) size() error {
	heading("Memory", "`Matcher.Size` after a search, and the growth of resident memory while compiling.")
	measure.Header("workload", "compiling", "size", "target", "peak", "target")
	for _, w := range s.among(s.workloads, "iocs-1m", "dense-660k") {
		r, err := s.race(w, nil)
		if err != nil {
			return err
		}
		within := func(what string, got, want int64) []string {
			return []string{measure.Bytes(got), s.target(w.Name+", "+what, measure.Bytes(got), "≤ "+measure.Bytes(want), got <= want)}
		}
		measure.Row(slices.Concat([]string{w.Name, measure.Time(r[0].Compile)},
			within("size", int64(r[0].Size), sizeTargets[w.Name]), within("peak", r[0].Peak, peakTarget*sizeTargets[w.Name]))...)
	}
	return s.scaling()
}

func (s *suite) scaling() error {
	var both []*entrant
	for _, w := range s.among(workload.Blocklists(s.data)) {
		// A first compile also pays for new memory, so both must be repeated or neither.
		e := enter(job{Library: "strand", Workload: w, Repeat: true}, s.patience)
		if e.stop(); e.err != nil {
			return fmt.Errorf("%s: %w", w.Name, e.err)
		}
		both = append(both, e)
	}
	if len(both) != 2 {
		return nil
	}
	a, b := both[0], both[1]
	measure.Header("blocklist", measure.Int(a.Patterns)+" patterns", measure.Int(b.Patterns)+" patterns", "ratio", "target")
	row := func(what, small, large string, ratio, target float64) {
		measure.Row(append([]string{what, small, large}, s.atMost("ten million patterns, "+what, ratio, target)...)...)
	}
	row("compiling, the first time", measure.Time(a.FirstCompile), measure.Time(b.FirstCompile), speedup(a.FirstCompile, b.FirstCompile), scaleTimeTarget)
	row("compiling, best of three", measure.Time(a.Compile), measure.Time(b.Compile), speedup(a.Compile, b.Compile), scaleTimeTarget)
	row("size", measure.Bytes(a.Size), measure.Bytes(b.Size), float64(b.Size)/float64(a.Size), scaleMemoryTarget)
	row("peak", measure.Bytes(a.Peak), measure.Bytes(b.Peak), float64(b.Peak)/float64(a.Peak), scaleMemoryTarget)
	return nil
}

func (s *suite) saved() error {
	heading("Saved dictionaries", "`Open`, with the file in the page cache, beside `Compile`.")
	measure.Header("workload", "matches", "file", "compiling", "opening", "ratio", "target")
	path := filepath.Join(s.data, "saved.strand")
	defer os.Remove(path)
	for _, w := range s.among(s.workloads, "iocs-1m", "dense-660k") {
		patterns, text, err := w.Load()
		if err != nil {
			return err
		}
		compiled, err := strand.Compile(patterns, strand.Options{})
		if err != nil {
			return err
		}
		if err := compiled.Save(path); err != nil {
			return err
		}
		var opened *strand.Matcher
		var compileErr, openErr error
		best := measure.Best(min(s.rounds, 3), 0,
			func() { compiled, compileErr = strand.Compile(patterns, strand.Options{}) },
			func() { opened, openErr = strand.Open(path) })
		info, err := os.Stat(path)
		if err := errors.Join(compileErr, openErr, err); err != nil {
			return err
		}
		matches := s.checked(w.Name+", opened", int64(opened.Count(text)), int64(compiled.Count(text)))
		row := []string{w.Name, matches, measure.Bytes(info.Size()), measure.Time(best[0]), measure.Time(best[1])}
		measure.Row(append(row, s.atLeast(w.Name+", opening", speedup(best[1], best[0]), openTarget)...)...)
	}
	return nil
}
