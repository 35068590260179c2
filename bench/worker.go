package main

import (
	"bytes"
	"encoding/json"
	"os"
	"runtime"
	"sync"
	"time"

	"github.com/strand/strand/bench/internal/data"
	"github.com/strand/strand/bench/internal/library"
	"github.com/strand/strand/bench/internal/must"
	"github.com/strand/strand/bench/internal/process"
	"github.com/strand/strand/bench/internal/race"
)

// A job is what a worker does: a process of its own, with one library and one workload.
type job struct {
	Library     string
	Workload    data.Workload
	CompileOnly bool // each turn compiles, and none searches
}

func (j job) entrant(name string, limit time.Duration) race.Entrant {
	program := must.Get(os.Executable())
	if j.Library == "purego" {
		program = data.Path("bench-purego")
	}
	j.Workload.List = data.Path(j.Workload.List)
	var size int64
	if !j.CompileOnly {
		j.Workload.Text = data.Path(j.Workload.Text)
		size = must.Get(os.Stat(j.Workload.Text)).Size()
	}
	e := race.Child(name, limit, program, "-worker", string(must.Get(json.Marshal(j))))
	e.Bytes, e.Witness = int(size), j.Library == "reference"
	return e
}

// quickCompile is the time in seconds below which compiling is repeated, to time it better.
const quickCompile = 0.4

func serve(encoded string) {
	var j job
	must.Do(json.Unmarshal([]byte(encoded), &j))
	patterns := j.Workload.Patterns()
	var searcher library.Searcher
	compiling := race.Call("", func() race.Answer {
		searcher = library.Compilers[j.Library](patterns, j.Workload.Fold)
		return race.Count(len(patterns))
	})
	compile := func(r *race.Result) {
		searcher = library.Searcher{}
		runtime.GC() // so that its memory is used again
		compiling.Turn(r)
	}
	searching := sync.OnceValue(func() race.Entrant {
		text, piece := j.Workload.Contents()
		runtime.GC()
		runtime.KeepAlive(bytes.Count(text, []byte{0})) // a virtual machine may be slow to read new pages
		return searcher.Entrant("", text, piece)
	})
	e := race.Entrant{Turn: func(r *race.Result) { searching().Turn(r) }, Setup: func(r *race.Result) {
		var c race.Result
		resident := process.ResetPeak()
		_, r.Size, _ = race.Weigh(func() *library.Searcher { compile(&c); return &searcher })
		r.Peak = float64(max(0, process.Peak()-resident))
		for again := 0; again < 2 && c.Time < quickCompile; again++ {
			compile(&c)
		}
		if r.Compile = c.Time; j.CompileOnly {
			r.Time, r.First, r.Answer = c.Time, c.First, c.Answer
			searcher.Describe(r)
		}
	}}
	if j.CompileOnly {
		e.Turn = compile
	}
	race.Serve(e)
}
