package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/strand/strand"
	"github.com/strand/strand/bench/internal/measure"
	"github.com/strand/strand/bench/internal/process"
	"github.com/strand/strand/bench/internal/workload"
)

var commandPeers = []string{"grep", "rg", "ugrep"}

// commandTargets are multiples of the fastest peer's speed.
var commandTargets = map[string]float64{
	"one": 1, "few": 1, "words-100": 2, "words-5k": 3, "russian-5k": 3,
	"dense-100k": 1, "dense-660k": 1, "dna-100k": 10, "iocs-1m": 100, "iocs-mixed": 70,
}

// A timed command holds the best of its runs, or the reason why it has none.
type timed struct {
	args []string
	process.Result
	err error
}

// timeCommands has the commands take turns. The first is strand's and must
// succeed. A peer runs past the usual limit only while it can still be the fastest peer.
func (s *suite) timeCommands(commands ...[]string) ([]timed, error) {
	if _, err := process.ResetPeak(); err != nil { // a child's peak starts from ours
		return nil, err
	}
	all := make([]timed, len(commands))
	limits := s.patience
	for round := range s.rounds {
		for i := range all {
			c := &all[i]
			if c.err != nil || enough(round, c.Time) {
				continue
			}
			c.args = commands[i]
			r, err := limits.Run(c.args...)
			if round == 0 || err == nil && r.Time < c.Time {
				c.Result, c.err = r, err
			}
			if i > 0 && c.err == nil {
				limits.Time = min(limits.Time, max(s.limit.Time, c.Time))
			}
		}
	}
	if err := all[0].err; err != nil {
		return nil, fmt.Errorf("%s: %w", strings.Join(commands[0], " "), err)
	}
	return all, nil
}

// number returns the count that the command printed, or -1.
func (c *timed) number() int64 {
	n, err := strconv.ParseInt(string(bytes.TrimSpace(c.Output)), 10, 64)
	if err != nil && len(c.Output) > 0 { // ripgrep prints nothing for 0
		return -1
	}
	return n
}

func (s *suite) commands() error {
	binary, err := strandBinary()
	if err != nil {
		return err
	}
	heading("Command", "`-a -F -c -f PATTERNS TEXT`: the whole process, in the C locale, writing to a pipe. Time and peak memory.")
	peers := s.peersAmong(commandPeers)
	measure.Header(slices.Concat([]string{"workload", "lines", "strand grep"}, peers, []string{"× fastest", "target"})...)
	for _, w := range s.among(s.workloads) {
		if commandTargets[w.Name] == 0 {
			continue
		}
		args := []string{"-a", "-F", "-c", "-f", w.PatternFile, w.TextFile}
		commands := [][]string{append([]string{binary, "grep"}, args...)}
		for _, peer := range peers {
			commands = append(commands, append([]string{peer}, args...))
		}
		all, err := s.timeCommands(commands...)
		if err != nil {
			return err
		}
		measure.Row(s.commandRow(w.Name, all)...)
	}
	return nil
}

func (s *suite) commandRow(name string, all []timed) []string {
	ours := &all[0]
	row := []string{name, measure.Int(ours.number()) + " (unchecked)"}
	var fastest *timed // among the peers that finished or were stopped
	agreed := true
	for i := range all {
		c := &all[i]
		_, stopped := errors.AsType[*process.LimitError](c.err)
		if c.err != nil {
			row = append(row, c.err.Error())
		} else {
			row = append(row, measure.Time(c.Time)+", "+measure.Bytes(c.Peak))
		}
		if c == ours {
			continue
		}
		if c.err == nil && agreed {
			agreed = ours.number() == c.number()
			row[1] = s.checked(name+", strand grep against "+c.args[0], ours.number(), c.number())
		}
		if fastest == nil && stopped || c.err == nil && (fastest == nil || fastest.err != nil || c.Time < fastest.Time) {
			fastest = c
		}
	}
	if fastest == nil {
		return append(row, absent, absent)
	}
	ratio := s.atLeast(name+", strand grep against "+fastest.args[0], speedup(ours.Time, fastest.Time), commandTargets[name])
	if fastest.err != nil {
		ratio[0] = "over " + ratio[0]
	}
	return append(row, ratio...)
}

func (s *suite) threads() error {
	const textSize, target = 400e6, 1.7
	binary, err := strandBinary()
	if err != nil {
		return err
	}
	heading("Threads", "`strand count --total -j THREADS` on 400 MB of text.")
	measure.Header("workload", "matches", "1 thread", "2 threads", "ratio", "target")
	for _, w := range s.among(s.workloads, "words-5k") {
		path, want, err := repeatText(w, textSize)
		if err != nil {
			return err
		}
		count := func(threads string) []string {
			return []string{binary, "count", "--total", "-j", threads, "-f", w.PatternFile, path}
		}
		all, err := s.timeCommands(count("1"), count("2"))
		if err := errors.Join(err, os.Remove(path)); err != nil {
			return err
		}
		one, two := &all[0], &all[1]
		if two.err != nil {
			return two.err
		}
		s.checked("one thread", one.number(), want)
		row := []string{w.Name, s.checked("two threads", two.number(), want), measure.Time(one.Time), measure.Time(two.Time)}
		measure.Row(append(row, s.atLeast("two threads", speedup(two.Time, one.Time), target)...)...)
	}
	return nil
}

// repeatText writes a file of about the given size, and counts the matches in it.
func repeatText(w workload.Workload, size int) (path string, matches int64, err error) {
	patterns, text, err := w.Load()
	if err != nil {
		return "", 0, err
	}
	m, err := strand.Compile(patterns, strand.Options{})
	if err != nil {
		return "", 0, err
	}
	text = bytes.Repeat(text, max(1, size/len(text)))
	path = filepath.Join(w.Dir, "repeated.txt")
	return path, int64(m.Count(text)), os.WriteFile(path, text, 0o666)
}

func (s *suite) tree() error {
	const pattern = "context.Background()"
	binary, err := strandBinary()
	if err != nil {
		return err
	}
	goroot, err := s.patience.Run("go", "env", "GOROOT")
	if err != nil {
		return err
	}
	tree := filepath.Join(string(bytes.TrimSpace(goroot.Output)), "src")
	heading("Folders", "`strand grep -r "+pattern+"` over Go's source tree, with the matching lines written to a pipe. "+
		"Without `--raw`, strand also searches inside the tree's compressed files, as ripgrep does with `-z`.")
	measure.Header("strand's flags", "rg's flags", "lines", "strand grep", "rg", "ratio", "target")
	for _, flags := range []struct{ ours, rg string }{{"-r --raw", "-uuu -F"}, {"-r", "-uuu -F"}, {"-r", "-uuu -F -z"}} {
		all, err := s.timeCommands(
			slices.Concat([]string{binary, "grep"}, strings.Fields(flags.ours), []string{pattern, tree}),
			slices.Concat([]string{"rg"}, strings.Fields(flags.rg), []string{pattern, tree}))
		if err != nil {
			return err
		}
		ours, rg, name, rgName := &all[0], &all[1], "`"+flags.ours+"`", "`"+flags.rg+"`"
		if rg.err != nil {
			return rg.err
		}
		lines := func(c *timed) int64 { return int64(bytes.Count(c.Output, []byte("\n"))) }
		row := []string{name, rgName, s.checked("folders", lines(ours), lines(rg)), measure.Time(ours.Time), measure.Time(rg.Time)}
		measure.Row(append(row, s.atLeast("folders with "+name+", against rg "+rgName, speedup(ours.Time, rg.Time), 1)...)...)
	}
	return nil
}
