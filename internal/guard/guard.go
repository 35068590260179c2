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

// Number is an element type that holds no pointer.
type Number interface {
	~uint8 | ~uint16 | ~uint32 | ~uint64 | ~int32 | ~int64 | ~int
}

// AtStart copies s to the start of r, and returns the copy.
func AtStart[T Number](r Region, s []T) []T {
	all := view[T](r)
	return append(all[:0:len(s)], s...)
}

// AtEnd copies s to the end of r, and returns the copy.
func AtEnd[T Number](r Region, s []T) []T {
	all := view[T](r)
	return append(all[len(all)-len(s):][:0], s...)
}

// view covers the whole elements that fit in r, so it stays in bounds.
func view[T Number](r Region) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(&r[0])), len(r)/int(unsafe.Sizeof(T(0))))
}
