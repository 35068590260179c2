package kernel

import "unsafe"

// page is the least size of a page of memory.
const page = 4096

// Overreadable reports whether the assembly may read n bytes past the end of a
// text that is not empty. It may if they lie in the page of the last byte, since
// memory is protected by whole pages: package bytes reads short texts in the
// same way. No result depends on those bytes, and Go code must never read them,
// so it never may where a kernel is its portable twin.
func Overreadable(text []byte, n int) bool {
	last := uintptr(unsafe.Pointer(unsafe.SliceData(text))) + uintptr(len(text)) - 1
	return Fast && int(last%page)+n < page
}

// Extended returns text with n more bytes, if it is Overreadable. A slice of the
// result must start within text, or it would point into another object.
//
//go:nocheckptr
func Extended(text []byte, n int) []byte { return unsafe.Slice(unsafe.SliceData(text), len(text)+n) }

// asBytes returns the very memory of a work area.
func asBytes(area []uint32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(area))), 4*len(area))
}
