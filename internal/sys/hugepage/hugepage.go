// Package hugepage allocates large tables. With small pages, each takes thousands
// of page faults, and a read at random also misses the address-translation cache.
package hugepage

import "unsafe"

// size is the size of a huge page on amd64 and on arm64 with 4 KB pages.
const size = 2 << 20

// Make is make([]T, n), with a hint to the system to use huge pages. The memory
// belongs to the garbage collector as usual.
func Make[T any](n int) []T {
	s := make([]T, n)
	Advise(s)
	return s
}

// Advise gives that hint for memory that is yet to be written.
func Advise[T any](s []T) {
	n := len(s)
	if n == 0 || uintptr(n)*unsafe.Sizeof(s[0]) < size/2 {
		return
	}
	// The hint takes in the whole huge pages at both ends, which tables made one
	// after another share. Nothing is accessed through these addresses.
	start := uintptr(unsafe.Pointer(&s[0]))
	end := start + uintptr(n)*unsafe.Sizeof(s[0])
	advise(start/size*size, (end+size-1)/size*size)
}

// Page returns the bytes of one huge page, or of as many small ones.
func Page() []byte {
	s := make([]byte, 2*size)
	start := uintptr(unsafe.Pointer(&s[0]))
	skip := -start % size
	advise(start+skip, start+skip+size)
	return s[skip:][:size]
}
