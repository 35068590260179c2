package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"time"

	"github.com/strand/strand/bench/internal/measure"
	"github.com/strand/strand/bench/internal/process"
	"github.com/strand/strand/bench/internal/workload"
)

// An entrant is one library on one workload, as seen from outside its worker.
type entrant struct {
	name string
	report
	err error // why it has no result

	job     job
	limits  process.Limits
	cmd     *exec.Cmd
	jobs    *json.Encoder
	reports *json.Decoder
}

// enter starts a worker and has it compile. The caller must call stop.
func enter(j job, limits process.Limits) *entrant {
	e := &entrant{name: j.Library, job: j, limits: limits}
	e.err = e.start()
	e.step()
	return e
}

func (e *entrant) start() error {
	binary, err := os.Executable()
	if e.name == "purego" {
		e.job.Library = "strand"
		binary, err = puregoBinary()
	}
	if err != nil {
		return err
	}
	cmd := exec.Command(binary, workerFlag)
	cmd.Stderr = os.Stderr
	in, err := cmd.StdinPipe()
	if err != nil {
		return err
	}
	out, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	e.cmd, e.jobs, e.reports = cmd, json.NewEncoder(in), json.NewDecoder(out)
	return nil
}

func (e *entrant) step() {
	if e.err != nil {
		return
	}
	e.err = e.limits.Watch(e.cmd.Process, func() error {
		if err := errors.Join(e.jobs.Encode(e.job), e.reports.Decode(&e.report)); err != nil {
			return errors.New("crashed")
		}
		if e.Err != "" {
			return errors.New(e.Err)
		}
		return nil
	})
}

func (e *entrant) stop() {
	if e.cmd != nil {
		_ = e.cmd.Process.Kill() // it may have ended already
		_ = e.cmd.Wait()         // reports the kill
	}
}

func (e *entrant) finished() bool { return e != nil && e.err == nil }

func (e *entrant) speed() string {
	if !e.finished() {
		return e.err.Error()
	}
	return measure.Speed(e.TextSize, e.Best)
}

// enough reports whether a contestant with the given best time can sit out a
// round. Noise matters less to a long run, and one run suffices for the longest.
func enough(round int, best time.Duration) bool {
	return round >= 1 && best > 5*time.Second || round >= 3 && best > 500*time.Millisecond
}

// A race holds the entrants on one workload, strand first.
type race []*entrant

// race has strand and the peers take turns on w.
func (s *suite) race(w workload.Workload, peers []string) (race, error) {
	r := race{enter(job{Library: "strand", Workload: w}, s.patience)}
	for _, name := range peers {
		limits := s.limit
		if name == "purego" || name == "hyperscan" && libraryTargets[w.Name] > 0 {
			limits = s.patience
		}
		r = append(r, enter(job{Library: name, Workload: w}, limits))
	}
	for round := range s.rounds {
		for _, e := range r {
			if !enough(round, e.Best) {
				e.step()
			}
		}
	}
	for _, e := range r {
		e.stop()
	}
	for _, e := range r {
		if e.job.Library == "strand" && e.err != nil {
			return nil, fmt.Errorf("%s: %s: %w", w.Name, e.name, e.err)
		}
	}
	return r, nil
}

// fastest returns the fastest of the named entrants, or nil if none of them finished.
func (r race) fastest(names ...string) (best *entrant) {
	for _, e := range r {
		if e.finished() && slices.Contains(names, e.name) && (best == nil || e.Best < best.Best) {
			best = e
		}
	}
	return best
}

// matches formats strand's count, once every entrant that finished agrees with
// it. If no other library finished, the reference search is asked.
func (s *suite) matches(r race) string {
	ours, witnesses := r[0], r[1:]
	if len(witnesses) == 0 {
		return measure.Int(ours.Tally.Count) + " (unchecked)"
	}
	if r.fastest(otherLibraries...) == nil {
		reference := enter(job{Library: "reference", Workload: ours.job.Workload}, s.patience)
		defer reference.stop()
		if reference.step(); !reference.finished() {
			return measure.Int(ours.Tally.Count) + " (unchecked)"
		}
		witnesses = append(race{reference}, witnesses...)
	}
	for _, e := range witnesses {
		if e.finished() && e.Tally != ours.Tally {
			return s.differs(ours.job.Workload.Name+", strand against "+e.name, ours.Tally, e.Tally)
		}
	}
	return measure.Int(ours.Tally.Count)
}
