package scan

import (
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sys/unix"
)

// closeBatch descriptors are closed together. The system hands out the lowest
// free number, so they form a few ranges, and a range takes one system call.
const closeBatch = 32

// spent has a bit for each descriptor that is done with, but still open.
var spent atomic.Uint64

var roomToSpare = sync.OnceValue(hasRoom)

// hasRoom reports whether the descriptors from 64 to 127, which are never
// left open, are there for the taking.
func hasRoom() bool {
	var spare [64]unix.PollFd
	for i := range spare {
		spare[i].Fd = int32(64 + i)
	}
	var limit unix.Rlimit
	if _, err := unix.Poll(spare[:], 0); err != nil || unix.Getrlimit(unix.RLIMIT_NOFILE, &limit) != nil || limit.Cur < 1024 {
		return false
	}
	return !slices.ContainsFunc(spare[:], func(p unix.PollFd) bool { return p.Revents != unix.POLLNVAL })
}

// closeSoon closes a file that was only read, at the latest in closeSpent.
func closeSoon(fd int) {
	if fd >= 64 || !roomToSpare() {
		unix.Close(fd)
	} else if bits.OnesCount64(spent.Or(1<<fd)) >= closeBatch {
		closeSpent()
	}
}

func closeSpent() {
	for set := spent.Swap(0); set != 0; {
		first := bits.TrailingZeros64(set)
		end := first + bits.TrailingZeros64(^(set >> first))
		if end-first == 1 || unix.CloseRange(uint(first), uint(end-1), 0) != nil { // it fails before Linux 5.9
			for fd := first; fd < end; fd++ {
				unix.Close(fd)
			}
		}
		set &^= 1<<end - 1
	}
}
