package scan

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"sync"

	"github.com/strand/strand/internal/files/input"
)

var errIsOutput = errors.New("input file is also the output")

// A File is one input of a run. Reading it gives its text, decompressed and
// decoded, and writing to it prints results in its turn. A search must not keep
// it, because it is reused for later files.
type File struct {
	Name string

	run     *Run
	number  int64
	threads sync.WaitGroup // those that have joined in

	opened  io.Closer // nil for standard input
	stdin   bool
	live    bool
	text    input.Reader
	section *io.SectionReader // the text, if it can be read at offsets
	resume  int64             // the offset in section at which standard input is left

	held []heldResult // what was printed before the file's turn

	// These live here so that they are reused with the File.
	small  smallFile
	each   each
	stream streamLines
}

// A heldResult is either text or a step of InTurn.
type heldResult struct {
	text []byte
	step func(io.Writer)
}

func (f *File) open() error {
	r := f.run
	if f.Name == input.Stdin {
		f.Name, f.stdin = cmp.Or(r.Label, input.StdinName), true
		if !r.order.await(f.number) { // it may be named twice
			return ErrDone
		}
		return f.examine(os.Stdin)
	}
	opened, err := f.small.open(f.Name, r.outFile)
	if err != nil {
		return err
	}
	f.opened = opened
	if file, ok := opened.(*os.File); ok {
		return f.examine(file)
	}
	f.text = *input.NewReader(r.Progress.Reader(opened), f.Name, r.Input)
	return nil
}

// examine finds the best way to read file.
func (f *File) examine(file *os.File) error {
	r := f.run
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if r.outFile != nil && os.SameFile(info, r.outFile) {
		return errIsOutput
	}
	f.live = !info.Mode().IsRegular()
	if info.Size() > BlockSize || f.stdin {
		if span, ok := input.NewReader(file, f.Name, r.Input).Plain(); ok {
			f.section = io.NewSectionReader(file, span.Start, span.End-span.Start)
			f.resume = f.section.Size()
			f.text = *input.NewReader(r.Progress.Reader(f.section), f.Name, input.Options{Raw: true})
			return nil
		}
	}
	f.text = *input.NewReader(r.Progress.Reader(file), f.Name, r.Input)
	return nil
}

func (f *File) close() {
	if f.stdin && f.section != nil {
		_, start, _ := f.section.Outer()
		_, _ = os.Stdin.Seek(start+f.resume, io.SeekStart) // a courtesy to the next reader
	}
	if f.live {
		go f.closeWhenIdle() // a thread may be stuck in a read
	} else {
		f.closeWhenIdle()
	}
}

func (f *File) closeWhenIdle() {
	f.threads.Wait()
	f.text.Close()
	if f.opened != nil {
		f.opened.Close()
	}
}

// Read reads the text. It is for searches that use neither Lines nor Windows.
func (f *File) Read(p []byte) (int, error) { return f.text.Read(p) }

// Live reports whether the file is a pipe or a device, so that a read may wait.
func (f *File) Live() bool { return f.live }

// Unread leaves standard input at an offset of the text for whoever reads it
// next, if it is a plain file.
func (f *File) Unread(offset int64) { f.resume = offset }

// size returns the length of the text if it can be read at offsets, and else 0.
func (f *File) size() int64 {
	if f.section == nil {
		return 0
	}
	return f.section.Size()
}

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
	f.InTurn(func(io.Writer) { f.run.tell(func() { f.run.Noticed(f.Name + ": " + message) }) })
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

// named returns err under the file's name.
func (f *File) named(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return &fs.PathError{Op: "search", Path: f.Name, Err: err}
}
