// Package tables writes arrays so that they can be used in place when read
// back. Each is a little-endian 64-bit count of its bytes, followed by its
// memory image at the next multiple of Align.
//
// Element types must hold only fixed-size integers and no padding: then every
// bit pattern is a value, and the image is the same on all little-endian CPUs.
// The unsafe views below cover exactly the bytes of a slice that exists.
package tables

import (
	"encoding/binary"
	"errors"
	"unsafe"
)

// Align is the alignment of arrays, relative to the first byte written: a cache line.
const Align = 64

// Native reports whether this CPU is little-endian, as the images are.
var Native = binary.NativeEndian.Uint16([]byte{1, 0}) == 1

// ErrInvalid says that tables are cut short or contradict each other.
var ErrInvalid = errors.New("the engine tables are inconsistent")

// Writer collects arrays without copying them.
type Writer struct {
	Parts [][]byte // the output, in order
	size  int
}

// Image returns the memory of s.
func Image[T any](s []T) []byte {
	var element T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(element)))
}

// View is the inverse of Image. It drops a partial element at the end, and
// copies b only if it is not aligned for T.
func View[T any](b []byte) []T {
	var element T
	n := len(b) / int(unsafe.Sizeof(element))
	if n == 0 || uintptr(unsafe.Pointer(&b[0]))%unsafe.Alignof(element) != 0 {
		s := make([]T, n)
		copy(Image(s), b)
		return s
	}
	return unsafe.Slice((*T)(unsafe.Pointer(&b[0])), n)
}

// Put adds an array.
func Put[T any](w *Writer, s []T) {
	image := Image(s)
	head := make([]byte, headLen(w.size))
	binary.LittleEndian.PutUint64(head, uint64(len(image)))
	w.Parts = append(w.Parts, head, image)
	w.size += len(head) + len(image)
}

// Len returns the number of bytes in all parts.
func (w *Writer) Len() int { return w.size }

// PutValue adds an array of one element.
func PutValue[T any](w *Writer, v T) { Put(w, []T{v}) }

// Flag is a bool that has a fixed image.
func Flag(on bool) uint8 {
	if on {
		return 1
	}
	return 0
}

func headLen(offset int) int { return 8 + -(offset+8)&(Align-1) }

// Reader reads what a Writer wrote. After a failure it returns zero values.
type Reader struct {
	data   []byte
	offset int
	failed bool
}

// NewReader returns a reader whose arrays share the memory of data.
func NewReader(data []byte) *Reader { return &Reader{data: data} }

// Get returns the next array.
func Get[T any](r *Reader) []T {
	rest, head := r.data[r.offset:], headLen(r.offset)
	if !r.Check(len(rest) >= head && binary.LittleEndian.Uint64(rest) <= uint64(len(rest)-head)) {
		return nil
	}
	image := rest[head:][:binary.LittleEndian.Uint64(rest)]
	r.offset += head + len(image)
	s := View[T](image)
	r.Check(len(Image(s)) == len(image))
	return s
}

// GetValue returns the only element of the next array.
func GetValue[T any](r *Reader) (v T) {
	if s := Get[T](r); r.Check(len(s) == 1) {
		v = s[0]
	}
	return v
}

// Check makes r fail unless ok, and reports whether r is still sound.
func (r *Reader) Check(ok bool) bool {
	r.failed = r.failed || !ok
	return !r.failed
}

// Close returns ErrInvalid if r has failed or has data left.
func (r *Reader) Close() error {
	if !r.Check(r.offset == len(r.data)) {
		return ErrInvalid
	}
	return nil
}
