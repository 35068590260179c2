package suffix

import (
	"unsafe"

	"github.com/strand/strand/internal/sys/hugepage"
)

// A page of 2^15 elements keeps the page list in the first-level cache for
// texts of many megabytes, and is small enough to waste.
const (
	pageBits = 15
	pageLen  = 1 << pageBits
	pageMask = pageLen - 1
)

// paged is an array that grows without moving. A slice would hold its old and
// new copies at once whenever it grew, and more than double the peak memory.
type paged[T any] struct {
	pages [][]T // all of pageLen elements, unless there is only one
	len   int
	cap   int
	goal  int // the length that it is expected to reach
}

func (p *paged[T]) at(i int) *T { return &p.pages[i>>pageBits][i&pageMask] }

// add appends a zero element and returns it, to be filled in place.
func (p *paged[T]) add() *T {
	if p.len == p.cap {
		p.grow()
	}
	p.len++
	return p.at(p.len - 1)
}

// expect says that about n more elements are coming.
func (p *paged[T]) expect(n int) { p.goal = p.len + n }

func (p *paged[T]) grow() {
	if p.cap < pageLen { // the first page doubles, so that small texts stay small
		page := make([]T, max(8, 2*p.cap))
		if p.cap > 0 {
			copy(page, p.pages[0])
		}
		p.pages, p.cap = append(p.pages[:0], page), len(page)
		return
	}
	// An eighth more bounds the waste. Towards a goal the steps are larger, since
	// only large slabs get huge pages, but not so large that a wrong goal is costly.
	n := max(p.cap/8, min(p.goal-p.cap, 3*p.cap))
	for slab := hugepage.Make[T]((n + pageMask) &^ pageMask); len(slab) > 0; slab = slab[pageLen:] {
		p.pages = append(p.pages, slab[:pageLen])
		p.cap += pageLen
	}
}

// size returns the bytes held.
func (p *paged[T]) size() int {
	var v T
	return p.cap*int(unsafe.Sizeof(v)) + cap(p.pages)*int(unsafe.Sizeof(p.pages))
}
