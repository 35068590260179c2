// Package guard gives tests memory between two inaccessible pages, so that an
// access past either end of a buffer crashes. Outside Unix it is plain memory.
package guard

import (
	"testing"
	"unsafe"
)

// Region is memory between two guard pages. It holds one buffer at a time.
type Region []byte

// New returns a region of at least size bytes, which lasts until the test ends.
func New(tb testing.TB, size int) Region {
	tb.Helper()
	return allocate(tb, max(size, 1))
}

// Element is a type that holds no pointer.
type Element interface {
	~uint8 | ~uint16 | ~uint32 | ~uint64 | ~int32 | ~int64 | ~int | ~[6]uint64 | ~[4]uint64 | ~[2][4]uint64 |
		~struct{ Pattern, Start, End int } | ~struct{ ID, AnchorTag uint32 } |
		~struct {
			ID       uint32
			Start    int32
			From, To uint32
		} |
		~struct {
			From, To uint32
			At       int32
			Tag      uint32
		}
}

// AtStart copies s to the start of r, and returns the copy.
func AtStart[T Element](r Region, s []T) []T {
	all := view[T](r)
	return append(all[:0:len(s)], s...)
}

// AtEnd copies s to the end of r, and returns the copy.
func AtEnd[T Element](r Region, s []T) []T {
	var one T
	all := view[T](r[len(r)%int(unsafe.Sizeof(one)):])
	return append(all[len(all)-len(s):][:0], s...)
}

// view covers the whole elements that fit in r, so it stays in bounds.
func view[T Element](r Region) []T {
	var one T
	return unsafe.Slice((*T)(unsafe.Pointer(&r[0])), len(r)/int(unsafe.Sizeof(one)))
}
