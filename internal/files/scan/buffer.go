package scan

import (
	"sync"

	"github.com/strand/strand/internal/sys/hugepage"
)

const (
	// usualBuffer is enough for all blocks but those with long lines.
	usualBuffer = BlockSize + MaxOverlap + lookBack
	// maxKept is the largest buffer that is reused.
	maxKept = 16 << 20
)

// A thread gets the buffer that it used last, which is likeliest to be in its
// cache. New memory costs several times as much as reading a file into it.
var usualBuffers, longBuffers sync.Pool

// stockBuffers makes the first buffers for a text of many blocks, in one huge
// page. That takes one page fault in place of fifty for each.
var stockBuffers = sync.OnceFunc(func() {
	for page := hugepage.Page(); len(page) >= usualBuffer; page = page[usualBuffer:] {
		usualBuffers.Put(new(page[:usualBuffer:usualBuffer]))
	}
})

// Buffer returns n bytes for the block's text, in place of any earlier ones.
func (b *Block) Buffer(n int) []byte {
	if b.buf != nil && len(*b.buf) >= n {
		return (*b.buf)[:n]
	}
	b.DropText()
	if b.buf, _ = poolFor(n).Get().(*[]byte); b.buf == nil || len(*b.buf) < n {
		size := max(n, usualBuffer)
		if usualBuffer < n && n < maxKept {
			size = min(n+n/8, maxKept) // with room for a line that is a little longer
		}
		b.buf = new(hugepage.Make[byte](size))
	}
	return (*b.buf)[:n]
}

// DropText lets other blocks have the buffer before this one's turn has come.
func (b *Block) DropText() {
	if b.buf != nil && len(*b.buf) <= maxKept {
		poolFor(len(*b.buf)).Put(b.buf)
	}
	b.buf = nil
}

func poolFor(size int) *sync.Pool {
	if size > usualBuffer {
		return &longBuffers
	}
	return &usualBuffers
}
