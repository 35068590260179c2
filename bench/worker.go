package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"runtime"
	"time"

	"github.com/strand/strand/bench/internal/library"
	"github.com/strand/strand/bench/internal/measure"
	"github.com/strand/strand/bench/internal/process"
	"github.com/strand/strand/bench/internal/workload"
)

// A worker is a child process that holds one library's compiled dictionary, so
// that it can be stopped, and its memory measured. It answers each job that it
// reads with a report: it compiles for the first, and searches for the others.
const workerFlag = "-worker"

type job struct {
	Library  string
	Workload workload.Workload
	Repeat   bool // compile several times even if that is slow
}

type report struct {
	Err                   string
	Patterns              int
	Compile, FirstCompile time.Duration
	Peak                  int64 // growth of resident memory while compiling
	Size                  int
	Engine                string
	TextSize              int
	First, Best           time.Duration // of the searches so far
	Tally                 library.Tally
}

const (
	// turn is how long a worker repeats its search when asked, so that a quick
	// search is also timed with its tables in the cache.
	turn = 25 * time.Millisecond
	// quickCompile is the time below which compiling is repeated, to time it better.
	quickCompile = 400 * time.Millisecond
)

type worker struct {
	report
	searcher library.Searcher
	text     []byte
}

func serve(in io.Reader, out io.Writer) error {
	var w worker
	jobs, reports := json.NewDecoder(in), json.NewEncoder(out)
	for step := w.compile; ; step = w.search {
		var j job
		if err := jobs.Decode(&j); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := step(j); err != nil {
			w.Err = err.Error()
		} else if w.searcher.Size != nil {
			w.Size = w.searcher.Size()
		}
		if err := reports.Encode(w.report); err != nil {
			return err
		}
	}
}

func (w *worker) compile(j job) error {
	patterns, err := j.Workload.Patterns()
	if err != nil {
		return err
	}
	resident, err := process.ResetPeak()
	if err != nil {
		return err
	}
	heap := liveHeap()
	compile := func() { w.searcher, err = library.Compilers[j.Library](patterns, j.Workload.Fold) }
	if w.Compile = measure.Once(compile); err != nil {
		return err
	}
	w.Peak, w.Size = max(0, process.Peak()-resident), max(0, liveHeap()-heap)
	w.FirstCompile = w.Compile
	for again := 0; again < 2 && err == nil && (w.Compile < quickCompile || j.Repeat); again++ {
		w.searcher = library.Searcher{}
		runtime.GC() // so that its memory is used again
		w.Compile = min(w.Compile, measure.Once(compile))
	}
	w.Patterns = len(patterns)
	if w.searcher.Engine != nil {
		w.Engine = w.searcher.Engine()
	}
	runtime.KeepAlive(patterns)
	return err
}

func (w *worker) search(j job) (err error) {
	if w.text == nil {
		if w.text, err = j.Workload.Text(); err != nil {
			return err
		}
		w.TextSize = len(w.text)
		runtime.GC()
	}
	for start := time.Now(); time.Since(start) < turn; {
		var tally library.Tally
		d := measure.Once(func() { tally = w.searcher.Search(w.text, cmp.Or(j.Workload.Chunk, len(w.text))) })
		if w.First == 0 {
			w.First, w.Best, w.Tally = d, d, tally
		}
		if w.Best = min(w.Best, d); tally != w.Tally {
			return errors.New("two searches gave different matches")
		}
	}
	if j.Library != "strand" {
		runtime.GC() // now, and not during the next entrant's turn
	}
	return nil
}

func liveHeap() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}
