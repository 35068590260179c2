// Package scan spreads a search over threads, both across files and within one,
// and writes its results in the order that one thread would.
//
// A [Run] hands each file to a thread. [File.Lines] and [File.Windows] cut it
// into blocks, for which threads that have no file of their own join in. Files
// and blocks each take effect in turn, and may run only so far ahead of the one
// whose turn it is, which bounds memory. Files are read and not mapped, so one
// that shrinks just ends early, and one that grows is read on. The members of an
// archive are searched one after another, each as a File, in the archive's turn.
package scan

import (
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
	"sync"
	"sync/atomic"

	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/files/walk"
	"github.com/strand/strand/internal/files/warn"
	"github.com/strand/strand/internal/sys/openfile"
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
	// Archives, if not nil, has the members of archives searched in their place,
	// and says which.
	Archives func(member string) walk.Verdict
	// Warnings, if not nil, is told in order what is odd about the texts.
	Warnings *warn.Log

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
	telling sync.Mutex  // held while a message is printed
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
	// Threads for which there are no descriptors still help with the files of others.
	workers := openfile.Workers(r.Threads, 1)
	r.idle.Store(int32(r.Threads - workers))
	r.sink, r.tasks, r.ended = newSink(r.Out), newQueue(workers), make(chan struct{})
	r.order.window, r.order.idle = spareFiles+r.Threads, &r.idle
	if f, ok := r.Out.(*os.File); ok && r.Echoes {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			r.outFile = info
		}
	}
	for worker := range workers {
		go r.work(worker, search)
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
	r.order.finish(r.tasks.close(), func() {
		r.tell(r.Warnings.Finish)
		r.end()
	})
}

func (r *Run) work(worker int, search func(*File) error) {
	defer r.idle.Add(1)
	f, nothing := new(File), func() {}
	for r.order.admit() {
		t, ok := r.tasks.take(worker)
		if !ok {
			return
		}
		*f = File{Name: t.path, run: r, number: t.number}
		f.results = &f.own
		err := t.err
		if f.unwanted = errors.Is(err, walk.ErrNotIncluded); err == nil || f.unwanted {
			if err = f.open(); err == nil {
				err = f.visit(search)
			}
			f.close()
		}
		if err == nil && !f.live && f.held == nil && f.warnings == nil && !r.sink.failed.Load() {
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
		f.releaseWarnings()
		f.release()
		if r.sink.failed.Load() || errors.Is(err, ErrStop) {
			r.end()
		} else if err != nil {
			r.tell(func() { r.Failed(named(f.Name, err)) })
		}
	}
}

// tell has a message printed after the results so far.
func (r *Run) tell(message func()) {
	r.telling.Lock()
	defer r.telling.Unlock()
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
	info, err := stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return 0
	}
	return info.Size()
}

func stat(path string) (fs.FileInfo, error) {
	if path == input.Stdin {
		return os.Stdin.Stat()
	}
	return openfile.Stat(path)
}

// named returns err under a file's name.
func named(name string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return &fs.PathError{Op: "search", Path: name, Err: err}
}
