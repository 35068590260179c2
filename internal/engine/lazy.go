package engine

import (
	"sync"
	"sync/atomic"
)

// lazy is a value that is built once, on first need.
type lazy[T any] struct {
	once  sync.Once
	value atomic.Pointer[T]
}

func (l *lazy[T]) get(build func() *T) *T {
	l.once.Do(func() { l.value.Store(build()) })
	return l.peek()
}

// peek returns the value if it has been built, and nil otherwise.
func (l *lazy[T]) peek() *T { return l.value.Load() }
