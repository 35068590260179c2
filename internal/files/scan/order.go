package scan

import (
	"sync"
	"sync/atomic"
)

// An order makes concurrent tasks take effect one at a time, by their numbers
// 0, 1, 2… The task with the lowest unfinished number has the turn. A task that
// is ready early leaves its last step behind, and whoever has the turn runs it.
type order struct {
	window int           // admit lets so many tasks be unfinished
	idle   *atomic.Int32 // if not nil, counts the goroutines that wait here

	head    atomic.Int64 // the task that has the turn
	stopped atomic.Bool

	mu       sync.Mutex
	moved    sync.Cond
	admitted int64
	parked   map[int64]func()
}

// admit waits until there is room for one more task. It is false once o is stopped.
func (o *order) admit() bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	ok := o.wait(func() bool { return o.admitted-o.head.Load() < int64(o.window) })
	o.admitted++
	return ok
}

// await waits until all tasks before n are finished. It is false once o is stopped.
func (o *order) await(n int64) bool {
	if o.reached(n) {
		return true
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.wait(func() bool { return o.reached(n) })
}

// reached is await without the wait.
func (o *order) reached(n int64) bool { return o.head.Load() >= n && !o.stopped.Load() }

func (o *order) wait(ready func() bool) bool {
	if o.moved.L == nil {
		o.moved.L = &o.mu
	}
	if o.idle != nil && !ready() {
		o.idle.Add(1)
		defer o.idle.Add(-1)
	}
	for !o.stopped.Load() && !ready() {
		o.moved.Wait()
	}
	return !o.stopped.Load()
}

// finish has step run in the turn of task n, now or on another goroutine later,
// unless o is stopped first.
func (o *order) finish(n int64, step func()) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if n != o.head.Load() {
		if o.parked == nil {
			o.parked = make(map[int64]func())
		}
		o.parked[n] = step
		return
	}
	for step != nil && !o.stopped.Load() {
		o.mu.Unlock()
		step()
		o.mu.Lock()
		n = o.head.Add(1)
		step = o.parked[n]
		delete(o.parked, n)
		o.moved.Broadcast()
	}
}

// stop wakes all who wait and drops the steps that have not begun.
func (o *order) stop() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.stopped.Store(true)
	o.moved.Broadcast()
}
