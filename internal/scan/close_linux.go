package scan

import (
	"math/bits"
	"sync"
	"sync/atomic"

	"golang.org/x/sys/unix"
)

// closeBatch descriptors are closed together. The system hands out the lowest
// free number, so they form a few ranges, and a range takes one system call.
const closeBatch = 32

// spent has a bit for each descriptor that is done with, but still open.
var spent atomic.Uint64

// roomToSpare reports whether the process can afford to leave 64 descriptors open.
var roomToSpare = sync.OnceValue(func() bool {
	var limit unix.Rlimit
	return unix.Getrlimit(unix.RLIMIT_NOFILE, &limit) == nil && limit.Cur >= 1024
})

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
		if unix.CloseRange(uint(first), uint(end-1), 0) != nil { // before Linux 5.9
			for fd := first; fd < end; fd++ {
				unix.Close(fd)
			}
		}
		set &^= 1<<end - 1
	}
}
