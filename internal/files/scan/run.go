// Package scan spreads a search over threads, both across files and within one,
// and writes its results in the order that one thread would.
//
// A [Run] hands each file to a thread. [File.Lines] and [File.Windows] cut it
// into blocks, for which threads that have no file of their own join in. Files
// and blocks each take effect in turn, and may run only so far ahead of the one
// whose turn it is, which bounds memory. Files are read and not mapped, so one
// that shrinks just ends early.
package scan

import (
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
	"sync/atomic"

	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/output"
)

// ErrStop ends the whole run after this file, and is no failure.
var ErrStop = errors.New("done with all files")

const (
	// spareFiles may be done before an earlier one is, so that a large file
	// among small ones leaves no thread idle.
	spareFiles = 1024
	// maxHeld bounds the results that all those files hold back.
	maxHeld = 8 << 20
)

// A Run is one search of a list of files.
type Run struct {
	Threads int
	Input   input.Options
	Label   string // the name of standard input, if not the usual one

	Out io.Writer
	// Unbuffered has results written as soon as their turn comes.
	Unbuffered bool
	// Echoes says that results hold text, so that reading Out might never end.
	Echoes bool
	// Failed gets the error that ends a file's search, and Noticed the messages
	// of [File.Notice], one at a time and in order.
	Failed   func(error)
	Noticed  func(string)
	Progress *output.Progress

	sink    *sink
	outFile fs.FileInfo // Out, if Echoes and it is a regular file
	tasks   *queue
	order   order
	ended   chan struct{} // closed after the last step
	idle    atomic.Int32  // threads that wait, or have no more files to take
	held    atomic.Int64  // bytes of results that wait for their file's turn
}

// Files calls search for each of paths, in parallel. It returns only an error
// from writing the results. After that or [ErrStop], it does not wait for
// threads that are stuck in later files.
func (r *Run) Files(paths iter.Seq2[string, error], search func(*File) error) error {
	r.sink, r.tasks, r.ended = newSink(r.Out), newQueue(), make(chan struct{})
	r.order.window, r.order.idle = spareFiles+r.Threads, &r.idle
	if f, ok := r.Out.(*os.File); ok && r.Echoes {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			r.outFile = info
		}
	}
	for range r.Threads {
		go r.work(search)
	}
	go r.list(paths)
	<-r.ended
	return r.sink.flush()
}

// list sends a task for each path, and has the run end after the last.
func (r *Run) list(paths iter.Seq2[string, error]) {
	for path, err := range paths {
		if r.Progress != nil && err == nil {
			r.Progress.AddTotal(storedSize(path))
		}
		if !r.tasks.send(path, err) {
			return
		}
	}
	r.order.finish(r.tasks.close(), r.end)
}

func (r *Run) work(search func(*File) error) {
	defer r.idle.Add(1)
	f, nothing := new(File), func() {}
	for r.order.admit() {
		t, ok := r.tasks.take()
		if !ok {
			return
		}
		*f = File{Name: t.path, run: r, number: t.number}
		err := t.err
		if err == nil {
			if err = f.open(); err == nil {
				err = search(f)
			}
			f.close()
		}
		if err == nil && f.held == nil && !f.live && !r.sink.failed.Load() {
			r.order.finish(t.number, nothing)
			continue
		}
		r.order.finish(t.number, r.completion(f, err))
		f = new(File)
	}
}

// completion returns the step for f's turn. err is what its search returned.
func (r *Run) completion(f *File, err error) func() {
	return func() {
		f.release()
		if r.sink.failed.Load() || errors.Is(err, ErrStop) {
			r.end()
		} else if err != nil {
			r.tell(func() { r.Failed(f.named(err)) })
		}
	}
}

// tell has a message printed after the results so far.
func (r *Run) tell(message func()) {
	_ = r.sink.flush() // Files returns the error
	r.Progress.Above(message)
}

func (r *Run) end() {
	r.order.stop()
	r.tasks.close()
	close(r.ended)
}

// storedSize returns how many bytes reading path will give, or 0 if that is unknown.
func storedSize(path string) int64 {
	info, err := os.Stat(path)
	if path == input.Stdin {
		info, err = os.Stdin.Stat()
	}
	if err != nil || !info.Mode().IsRegular() {
		return 0
	}
	return info.Size()
}
