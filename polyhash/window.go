package polyhash

import "fmt"

// Window is the rolling hash of the last symbols of a stream.
type Window[T comparable] struct {
	hasher       *Hasher[T]
	size         int
	ring         []uint64 // the digits in the window
	oldest       int      // index into ring
	value, power uint64   // power is base^len(ring)
}

// Window returns an empty window that holds up to size symbols, in 8 bytes each.
// The size must be positive. It takes O(1) time.
func (h *Hasher[T]) Window(size int) (*Window[T], error) {
	if size <= 0 {
		return nil, fmt.Errorf("polyhash: window size %d is not positive", size)
	}
	return &Window[T]{hasher: h, size: size, power: 1}, nil
}

// Push appends c, drops the oldest symbol if the window was full, and returns the hash
// of the symbols now in it. It takes O(1) time, amortised while the window fills.
func (w *Window[T]) Push(c T) Hash {
	digit := w.hasher.digit(c)
	w.value = add(mul(w.value, w.hasher.base), digit)
	if w.Full() {
		w.value = cut(w.value, w.ring[w.oldest], w.power)
		w.ring[w.oldest] = digit
		if w.oldest++; w.oldest == w.size {
			w.oldest = 0
		}
	} else {
		w.ring = append(w.ring, digit)
		w.power = mul(w.power, w.hasher.base)
	}
	return newHash(w.value, w.power)
}

// Full reports whether the window holds as many symbols as its size, in O(1) time.
func (w *Window[T]) Full() bool { return len(w.ring) == w.size }
