package scan

import (
	"io"
	"sync"
)

// results is what a file, or the members in it, printed before its turn.
type results struct {
	held []heldResult

	mu       sync.Mutex // as warnings come from whichever thread reads
	warnings []warning
}

// A heldResult is either text or a step of InTurn.
type heldResult struct {
	text []byte
	step func(io.Writer)
}

type warning struct{ name, cause string }

// Write prints results. Before the file's turn it holds them back, or waits if
// too much is held. Calls must not overlap, and those from the work on a block
// go through [Block.Out].
func (f *File) Write(p []byte) (int, error) {
	r := f.run
	if len(p) == 0 {
		return 0, nil
	}
	if !r.order.reached(f.number) && r.held.Load()+int64(len(p)) <= maxHeld {
		r.held.Add(int64(len(p)))
		f.held = append(f.held, heldResult{text: append([]byte(nil), p...)})
		return len(p), nil
	}
	if !r.order.await(f.number) {
		return 0, ErrDone
	}
	f.release()
	n, err := r.sink.Write(p)
	if err == nil && (f.live || r.Unbuffered) {
		err = r.sink.flush()
	}
	return n, err
}

// InTurn has step run after all results so far, of this file and the earlier
// ones, are written. The rules for calls are those of Write.
func (f *File) InTurn(step func(io.Writer)) {
	f.held = append(f.held, heldResult{step: step})
	if f.run.order.reached(f.number) {
		f.release()
	}
}

// Notice has a message about the file printed in its turn.
func (f *File) Notice(message string) {
	r, message := f.run, f.Name+": "+message
	f.InTurn(func(io.Writer) { r.tell(func() { r.Noticed(message) }) })
}

// release writes what was held back. The sink keeps any error.
func (f *File) release() {
	for _, h := range f.held {
		if h.step != nil {
			h.step(f.run.sink)
		} else {
			_, _ = f.run.sink.Write(h.text)
			f.run.held.Add(-int64(len(h.text)))
		}
	}
	f.held = nil
}

// Warn has a warning about the file printed in its turn, unless the run has had its cause.
func (f *File) Warn(cause string) { f.warn(f.Name, cause) }

// warn has a warning logged in the file's turn, so that the same file is named
// for its cause in every run.
func (f *File) warn(name, cause string) {
	if f.run.Warnings == nil {
		return
	}
	f.mu.Lock()
	f.warnings = append(f.warnings, warning{name, cause})
	f.mu.Unlock()
	if f.run.order.reached(f.number) {
		f.releaseWarnings()
	}
}

func (f *File) releaseWarnings() {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, w := range f.warnings {
		f.run.tell(func() { f.run.Warnings.Warn(w.name, w.cause) })
	}
	f.warnings = nil
}
