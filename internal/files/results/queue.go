package results

import (
	"io"
	"sync"
)

// maxQueued is how many bytes a file may lag behind. A program that reads two pipes in
// step leaves one alone until the other has filled its buffer, and that may hold far
// shorter reads.
const maxQueued = 4 << 20

// A queue is a writer that does not wait for its destination, so that files are
// compressed and written side by side.
type queue struct {
	changed *sync.Cond
	queued  []byte
	ended   bool
	cause   error // of the end, if that is early
	err     error // from the destination
}

func newQueue() *queue { return &queue{changed: sync.NewCond(new(sync.Mutex))} }

// when makes a change once the queue is ready for it.
func (q *queue) when(ready func() bool, change func()) {
	q.changed.L.Lock()
	defer q.changed.L.Unlock()
	for ready != nil && !ready() {
		q.changed.Wait()
	}
	change()
	q.changed.Broadcast()
}

func (q *queue) Write(p []byte) (n int, err error) {
	q.when(func() bool { return len(q.queued) < maxQueued || q.err != nil }, func() {
		if err = q.err; err == nil {
			q.queued, n = append(q.queued, p...), len(p)
		}
	})
	return n, err
}

// end follows the last Write.
func (q *queue) end(cause error) { q.when(nil, func() { q.ended, q.cause = true, cause }) }

// drain passes all on to w, and closes that unless the queue ended early.
func (q *queue) drain(w io.WriteCloser) error {
	var taken []byte
	for {
		q.when(func() bool { return len(q.queued) > 0 || q.ended }, func() { taken, q.queued = q.queued, taken[:0] })
		if len(taken) == 0 {
			break
		}
		if _, err := w.Write(taken); err != nil {
			q.when(nil, func() { q.err = err })
			return err
		}
	}
	if q.cause != nil {
		return nil
	}
	return w.Close()
}
