package scan

import "sync"

// A task is a file to search, or the error met in its place.
type task struct {
	number int64
	path   string
	err    error
}

// A queue passes tasks from one sender to the threads. It is not a channel
// because a full one wakes the sender for every task taken.
// This one wakes it when half are gone.
type queue struct {
	mu           sync.Mutex
	room, filled sync.Cond
	tasks        [spareFiles]task
	latest       []task // the one that each worker took last
	taken, sent  int64
	closed       bool
}

func newQueue(workers int) *queue {
	q := &queue{latest: make([]task, workers)}
	q.room.L, q.filled.L = &q.mu, &q.mu
	return q
}

// send adds a task, and gives it the next number. It is false once q is closed.
func (q *queue) send(path string, err error) bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	for q.sent-q.taken == spareFiles && !q.closed {
		q.room.Wait()
	}
	if q.closed {
		return false
	}
	q.tasks[q.sent%spareFiles] = task{q.sent, path, err}
	q.sent++
	q.filled.Signal()
	return true
}

// take returns the oldest task. It is false once q is closed and empty.
func (q *queue) take(worker int) (task, bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for q.taken == q.sent && !q.closed {
		q.filled.Wait()
	}
	if q.taken == q.sent {
		return task{}, false
	}
	t := q.tasks[q.taken%spareFiles]
	q.latest[worker] = t
	if q.taken++; q.sent-q.taken == spareFiles/2 {
		q.room.Signal()
	}
	return t, true
}

// before returns the paths of tasks before number. Those not among them are done.
func (q *queue) before(number int64) (paths []string) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for _, t := range q.latest {
		if t.path != "" && t.number < number {
			paths = append(paths, t.path)
		}
	}
	return paths
}

// close refuses further tasks, and returns how many were sent.
func (q *queue) close() int64 {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.closed = true
	q.room.Signal()
	q.filled.Broadcast()
	return q.sent
}
