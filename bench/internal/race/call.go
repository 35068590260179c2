package race

import (
	"cmp"
	"runtime"
	"time"
)

const (
	// shortestSample is thousands of times what reading the clock costs.
	shortestSample = 200 * time.Microsecond
	// litter is the number of allocated bytes that are collected at once, and not on another's time.
	litter = 1 << 20
)

// Loop returns an entrant that runs in this process. loop does the job n times
// and returns the last value, which answer sums up off the clock.
func Loop[T any](name string, loop func(n int) T, answer func(T) Answer) Entrant {
	n := 1
	return Entrant{Name: name, Turn: func(r *Result) {
		var before, after runtime.MemStats
		for turn := time.Now(); ; {
			runtime.ReadMemStats(&before)
			start := time.Now()
			value := loop(n)
			took := time.Since(start)
			runtime.ReadMemStats(&after)

			r.First = cmp.Or(r.First, took.Seconds())
			if took < shortestSample {
				n *= 4
				continue
			}
			if allocations := float64((after.Mallocs - before.Mallocs) / uint64(n)); r.Time == 0 || allocations < r.Allocations {
				r.Allocations = allocations
			}
			r.record(took.Seconds()/float64(n), answer(value))
			if after.TotalAlloc-before.TotalAlloc > litter {
				runtime.GC()
			}
			if time.Since(turn) >= Settings.Turn {
				return
			}
		}
	}}
}

// Job is Loop for a function that does the job once.
func Job[T any](name string, job func() T, answer func(T) Answer) Entrant {
	return Loop(name, func(n int) (value T) {
		for range n {
			value = job()
		}
		return value
	}, answer)
}

// Call is Job for a function that returns its own answer.
func Call(name string, job func() Answer) Entrant {
	return Job(name, job, func(a Answer) Answer { return a })
}

// Weigh calls build, and returns its value, the bytes that it holds, and all
// the bytes that were allocated, which bound the peak.
func Weigh[T any](build func() T) (value T, held, allocated float64) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	value = build()
	runtime.GC()
	runtime.ReadMemStats(&after)
	runtime.KeepAlive(build) // and with it the input
	return value, max(0, float64(after.HeapAlloc)-float64(before.HeapAlloc)), float64(after.TotalAlloc - before.TotalAlloc)
}
