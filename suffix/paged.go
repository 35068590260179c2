package suffix

import "unsafe"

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
}

func (p *paged[T]) at(i int) *T { return &p.pages[i>>pageBits][i&pageMask] }

func (p *paged[T]) push(v T) {
	if p.len == p.cap {
		p.grow()
	}
	p.pages[p.len>>pageBits][p.len&pageMask] = v
	p.len++
}

func (p *paged[T]) grow() {
	if p.cap < pageLen { // the first page doubles, so that small texts stay small
		page := make([]T, max(8, 2*p.cap))
		if p.cap > 0 {
			copy(page, p.pages[0])
		}
		p.pages, p.cap = append(p.pages[:0], page), len(page)
		return
	}
	for slab := newSlab[T](slabLen(p.cap, pageLen)); len(slab) > 0; slab = slab[pageLen:] {
		p.pages = append(p.pages, slab[:pageLen])
		p.cap += pageLen
	}
}

// size returns the bytes held.
func (p *paged[T]) size() int {
	var v T
	return p.cap*int(unsafe.Sizeof(v)) + cap(p.pages)*int(unsafe.Sizeof(p.pages))
}

// slabLen returns how many elements to add to held ones: a quarter more, which
// bounds the waste, rounded up to a multiple of unit.
func slabLen(held, unit int) int { return (held/4/unit + 1) * unit }

// newSlab returns n zero elements that will be read in random order.
func newSlab[T any](n int) []T {
	slab := make([]T, n)
	// The byte view covers exactly the slab, and is never read or written.
	adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&slab[0])), n*int(unsafe.Sizeof(slab[0]))))
	return slab
}
