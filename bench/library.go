package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/strand/strand/bench/internal/chart"
	"github.com/strand/strand/bench/internal/measure"
	"github.com/strand/strand/bench/internal/workload"
)

var (
	goLibraries    = []string{"coregx", "bobusumisu", "petar"}
	otherLibraries = slices.Concat([]string{"hyperscan"}, goLibraries)
	// libraryPeers includes strand itself, built without assembly.
	libraryPeers = slices.Concat(otherLibraries, []string{"purego"})
)

// libraryTargets are multiples of Hyperscan's speed.
var libraryTargets = map[string]float64{
	"one": 1.1, "few": 1.5, "words-100": 1.2, "keywords-100B": 1.5, "keywords-13K": 1.2,
	"words-5k": 1.5, "russian-5k": 4, "dense-100k": 7, "dense-660k": 8, "dna-100k": 100,
}

const (
	// From compileTargetFrom patterns up, compiling is to be compileTarget times as fast as Hyperscan's.
	compileTarget     = 10
	compileTargetFrom = 5000
)

func (s *suite) library() error {
	workloads := s.among(s.workloads)
	if len(workloads) == 0 {
		return nil
	}
	heading("Library", "`Matcher.All` on one thread, every overlapping match visited, in MB/s. purego is strand without assembly.")
	peers := s.peersAmong(libraryPeers)
	races, err := s.speeds(workloads, peers)
	if err != nil {
		return err
	}
	s.compiling(races, peers)
	if slices.Contains(peers, "purego") {
		s.purego(races)
	}
	return os.WriteFile(s.chart, drawChart(races), 0o666)
}

func (s *suite) shapes() error {
	workloads := s.among(workload.Shapes(s.data))
	if len(workloads) == 0 {
		return nil
	}
	heading("Other dictionaries", "As in the library section, in MB/s, on generated dictionaries. These have no targets.")
	_, err := s.speeds(workloads, s.peersAmong([]string{"hyperscan", "coregx", "purego"}))
	return err
}

func (s *suite) speeds(workloads []workload.Workload, peers []string) ([]race, error) {
	measure.Header(slices.Concat([]string{"workload", "matches", "strand"}, peers, []string{"× Hyperscan", "target", "engine"})...)
	var races []race
	for _, w := range workloads {
		r, err := s.race(w, peers)
		if err != nil {
			return nil, err
		}
		races = append(races, r)
		row := []string{w.Name, s.matches(r)}
		for _, e := range r {
			row = append(row, e.speed())
		}
		ratio := []string{absent, absent}
		if hs := r.fastest("hyperscan"); hs != nil {
			ratio = s.atLeast(w.Name+", against Hyperscan", speedup(r[0].Best, hs.Best), libraryTargets[w.Name])
		}
		if best := r.fastest(otherLibraries...); best != nil {
			s.noteLoss(w.Name, best.name, r[0].Best, best.Best)
		}
		measure.Row(slices.Concat(row, ratio, []string{r[0].Engine})...)
	}
	return races, nil
}

func (s *suite) compiling(races []race, peers []string) {
	heading("Compiling", "Time to compile, and memory held after searching. "+
		"The last column is the extra time of strand's first search, which may build tables.")
	peers = slices.DeleteFunc(slices.Clone(peers), func(name string) bool { return name == "purego" })
	measure.Header(slices.Concat([]string{"workload", "patterns", "strand"}, peers, []string{"× Hyperscan", "target", "first search"})...)
	for _, r := range races {
		ours := r[0]
		name := ours.job.Workload.Name
		row, ratio := []string{name, measure.Int(ours.Patterns)}, []string{absent, absent}
		for _, e := range r {
			switch {
			case e.name == "purego":
			case e.Patterns == 0: // it did not get through compiling
				row = append(row, e.err.Error())
			default:
				row = append(row, measure.Time(e.Compile)+", "+measure.Bytes(e.Size))
				if e.name == "hyperscan" {
					var target float64
					if ours.Patterns >= compileTargetFrom {
						target = compileTarget
					}
					ratio = s.atLeast(name+", compiling", speedup(ours.Compile, e.Compile), target)
				}
			}
		}
		measure.Row(slices.Concat(row, ratio, []string{"+" + measure.Time(ours.First-ours.Best)})...)
	}
}

func (s *suite) purego(races []race) {
	heading("Without assembly", "The `purego` build beside the fastest Go library that finished, in MB/s.")
	measure.Header("workload", "purego", "Go library", "ratio", "target")
	for _, r := range races {
		ours, best := r.fastest("purego"), r.fastest(goLibraries...)
		name := ours.job.Workload.Name
		if best == nil {
			measure.Row(name, ours.speed(), absent, absent, absent)
			continue
		}
		var target float64
		if ours.Patterns > 1 {
			target = 1
		}
		row := []string{name, ours.speed(), fmt.Sprintf("%s (%s)", best.speed(), best.name)}
		measure.Row(append(row, s.atLeast(name+", purego against "+best.name, speedup(ours.Best, best.Best), target)...)...)
	}
}

func drawChart(races []race) []byte {
	groups := make([]chart.Group, len(races))
	for i, r := range races {
		groups[i].Name = r[0].job.Workload.Name
		for _, e := range []*entrant{r[0], r.fastest("hyperscan"), r.fastest(goLibraries...)} {
			bar := chart.Bar{Note: "no result"}
			if e != nil {
				bar.Speed = float64(e.TextSize) / 1e6 / e.Best.Seconds()
			}
			groups[i].Bars = append(groups[i].Bars, bar)
		}
	}
	return chart.SVG("Finding every match on one thread, MB/s", []string{"strand", "Hyperscan", "fastest other Go library"}, groups)
}
