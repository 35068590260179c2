package suffix

import "golang.org/x/sys/unix"

// hugePage is the usual size of a transparent huge page.
const hugePage = 2 << 20

// adviseHugePages asks for memory to be backed by huge pages, which spares most
// of the address translation misses. It is a hint, and may fail without harm.
// Go aligns large allocations as madvise requires.
func adviseHugePages(memory []byte) {
	if len(memory) >= hugePage {
		_ = unix.Madvise(memory, unix.MADV_HUGEPAGE)
	}
}
