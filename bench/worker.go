package main

import (
	"encoding/json"
	"os"
	"runtime"
	"time"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/library"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/process"
	"github.com/strand/strand/bench/internal/race"
)

// A job is what a worker does: a process of its own, with one library and one
// workload. Each turn searches, or if the workload has no text, compiles.
type job struct {
	Library  string
	Workload data.Workload
}

// workers returns an entrant for each of the libraries that is chosen.
func workers(w data.Workload, limit time.Duration, libraries ...string) (all []race.Entrant) {
	for _, name := range libraries {
		if race.Chosen(name) {
			all = append(all, job{name, w}.entrant(limit))
		}
	}
	return all
}

func (j job) entrant(limit time.Duration) race.Entrant {
	program := must.Get(os.Executable())
	if j.Library == "purego" {
		program = data.Path("bench-purego")
	}
	if j.Workload.List = data.Path(j.Workload.List); j.Workload.Text != "" {
		j.Workload.Text = data.Path(j.Workload.Text)
	}
	return race.Child(j.Library, limit, program, "-worker", string(must.Get(json.Marshal(j))))
}

func serve(encoded string) {
	var j job
	must.Do(json.Unmarshal([]byte(encoded), &j))
	compile, patterns := library.Compilers[j.Library], j.Workload.Patterns()
	if j.Workload.Text != "" {
		text, piece := j.Workload.Contents()
		race.Serve(compile(patterns, j.Workload.Fold).Entrant("", text, piece))
		return
	}
	var searcher library.Searcher
	compiling := race.Call("", func() race.Answer {
		searcher = compile(patterns, j.Workload.Fold)
		return race.Count(len(patterns))
	})
	race.Serve(race.Entrant{Turn: func(r *race.Result) {
		if r.Time > 0 {
			searcher = library.Searcher{}
			runtime.GC() // so that its memory is used again
			compiling.Turn(r)
			return
		}
		resident := process.ResetPeak()
		_, r.Size, _ = race.Weigh(func() *library.Searcher { compiling.Turn(r); return &searcher })
		if r.Peak = float64(max(0, process.Peak()-resident)); searcher.Describe != nil {
			searcher.Describe(r)
		}
	}})
}
