// Package memory tells whether work fits in the memory that the process may use.
// Go cannot recover from an allocation that fails, so large ones ask first.
package memory

import (
	"fmt"
	"math"
	"runtime"
	"runtime/metrics"
	"sync"
	"sync/atomic"
)

// small is the most that is granted without asking the system, which takes a
// dozen system calls.
const small = 4 << 20

// Error is the refusal of work that does not fit.
type Error struct {
	Need  int64  // in bytes
	Room  int64  // in bytes
	Limit string // what leaves no more, such as "ulimit -v"
}

// Error reads well after a subject: "t: the index needs 9.0 GB of memory, …".
func (e *Error) Error() string {
	return fmt.Sprintf("needs %s of memory, but %s leaves %s", format(e.Need), e.Limit, format(e.Room))
}

func format(n int64) string {
	if n < 1e9 {
		return fmt.Sprintf("%.0f MB", float64(n)/1e6)
	}
	return fmt.Sprintf("%.1f GB", float64(n)/1e9)
}

// Check returns an [*Error] unless need more bytes fit, in pieces. What other processes
// hold is not counted, so the answer does not change with the machine's load.
func Check(need int64) error { return check(need, true) }

func check(need int64, reuse bool) error {
	if need <= small || need <= tightest(reuse).room {
		return nil
	}
	runtime.GC()
	if b := tightest(reuse); need > b.room {
		return &Error{Need: need, Room: b.room, Limit: b.name}
	}
	return nil
}

// largestBlock is the most that CheckBlock has granted.
var largestBlock atomic.Int64

// CheckBlock is Check for a single allocation. The runtime never unmaps what it has
// freed, and a block that is larger than all before it fits in none of those gaps.
func CheckBlock(need int64) error {
	largest := largestBlock.Load()
	err := check(need, need <= largest)
	if err == nil && need > largest {
		largestBlock.CompareAndSwap(largest, need)
	}
	return err
}

// Available returns how many more bytes fit.
func Available() int64 { return tightest(true).room }

var making sync.Mutex

// Make is make([]byte, n) if that fits. Two calls never count on the same room.
func Make(n int64) ([]byte, error) {
	if n > small {
		making.Lock()
		defer making.Unlock()
	}
	if err := CheckBlock(n); err != nil {
		return nil, err
	}
	return make([]byte, n), nil
}

// A bound is the room that one limit leaves.
type bound struct {
	name string
	room int64
}

// tightest returns the least bound. With reuse, freed memory counts as room.
func tightest(reuse bool) bound {
	used, idle := heap()
	if !reuse {
		idle = 0
	}
	best := bound{"the address space", math.MaxInt - used}
	if runtime.GOARCH == "wasm" {
		best.room = math.MaxUint32 - used
	}
	for _, b := range systemBounds(used, idle) {
		if b.room < best.room {
			best = b
		}
	}
	best.room = max(best.room, 0)
	return best
}

// heap returns the bytes that the runtime has in use, and those that it has
// mapped and can use again.
func heap() (used, idle int64) {
	s := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(s)
	idle = int64(s[1].Value.Uint64() + s[2].Value.Uint64())
	return int64(s[0].Value.Uint64()) - idle, idle
}
