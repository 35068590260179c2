package scan

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/strand/strand/internal/files/compression"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/warn"
)

var errIsOutput = errors.New("input file is also the output")

// A File is one input of a run, or a member of one. Reading it gives its text,
// decompressed and decoded, and writing to it prints results in its turn. A
// search must not keep it, because it is reused for later files.
type File struct {
	Name string

	run      *Run
	number   int64
	depth    int            // how many archives it lies in
	unwanted bool           // it is only searched if it is an archive
	threads  sync.WaitGroup // those that have joined in
	*results                // its own, or those of the outermost archive

	opened   io.Closer // nil for standard input and members
	stdin    bool
	live     bool
	recoded  atomic.Bool   // a live file has turned out to be compressed or encoded
	stored   io.Reader     // its bytes
	readOn   bool          // they have ended once, and may have grown since
	unpacked *input.Reader // if not nil, decompresses them for text
	text     input.Reader
	watched  warn.Reader // text
	section  *section    // the text, if it can be read at offsets
	resume   int64       // the offset in section at which standard input is left, or -1

	// These live here so that they are reused with the File.
	own    results
	small  smallFile
	each   each
	stream streamLines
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
	f.stored = opened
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
	f.stored, f.live = file, !info.Mode().IsRegular()
	if f.live && f.namedBefore(info) && !r.order.await(f.number) {
		return ErrDone
	}
	if info.Mode()&fs.ModeNamedPipe != 0 {
		widenPipe(file)
	}
	if info.Size() > holesMatter || f.stdin {
		if span, ok := input.NewReader(file, f.Name, r.Input).Plain(); ok && (r.Archives == nil || !isArchive(span)) {
			f.section, f.resume = newSection(span), -1
			f.stored = f.section.reader()
		}
	}
	return nil
}

// namedBefore reports whether an earlier file that may still be searched is the
// same one. Two readers of a pipe would share out its bytes.
func (f *File) namedBefore(info fs.FileInfo) bool {
	return !f.stdin && slices.ContainsFunc(f.run.tasks.before(f.number), func(path string) bool {
		other, err := stat(path)
		return err == nil && os.SameFile(info, other)
	})
}

// visit calls search for the file, or for each of its members.
func (f *File) visit(search func(*File) error) error {
	r, src := f.run, f.stored
	if f.depth == 0 {
		src = r.Progress.Reader(src)
	}
	opts := r.Input
	opts.Threads, opts.Warn = r.Threads, f.warn
	switch {
	case f.section != nil:
		f.text = *input.NewReader(src, f.Name, input.Options{Raw: true})
	case r.Archives != nil:
		f.unpacked = input.Unpack(src, f.Name, opts)
		src, kind, err := f.identify()
		if kind.Readable() {
			return f.searchMembers(src, kind, search)
		}
		if f.unwanted && f.depth == 0 {
			return err // which may hide an archive
		}
		f.text = *input.Decode(src, f.Name, opts)
	default:
		f.text = *input.NewReader(src, f.Name, opts)
	}
	if f.unwanted {
		return nil
	}
	f.watched = r.Warnings.Watch(&f.text, opts.Warn)
	return search(f)
}

// inspect warns about the first block of a text that is read at offsets.
func (f *File) inspect(block []byte) {
	for _, cause := range f.run.Warnings.Inspect(block, input.Encoding{}) {
		f.warn(f.Name, cause)
	}
}

func (f *File) close() {
	if f.stdin && f.section != nil {
		f.section.leaveAt(f.resume)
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
	if f.unpacked != nil {
		f.unpacked.Close()
	}
	if f.opened != nil {
		f.opened.Close()
	}
}

// Read reads the text. It is for searches that use neither Lines nor Windows.
func (f *File) Read(p []byte) (int, error) {
	n, err := f.watched.Read(p)
	if f.live && n > 0 {
		f.recoded.Store(f.isRecoded())
	}
	return n, err
}

// isRecoded reports, after a read, whether the text is not the stored bytes.
func (f *File) isRecoded() bool { return recodes(&f.text) || f.unpacked != nil && recodes(f.unpacked) }

func recodes(r *input.Reader) bool {
	format, _ := r.Format() // which is known after a read
	return format.Compression.Kind != compression.None || !format.Encoding.IsUTF8()
}

// Live reports whether the file is a pipe or a device, so that a read may wait.
func (f *File) Live() bool { return f.live }

// Member reports whether the file lies in an archive, so that the command line
// does not tell its name.
func (f *File) Member() bool { return f.depth > 0 }

// Sparse reports whether the file has holes that can be skipped.
func (f *File) Sparse() bool { return f.section != nil && f.section.sparse }

// Unread leaves standard input at an offset of the text for whoever reads it
// next, if it is a plain file.
func (f *File) Unread(offset int64) { f.resume = offset }

// size returns the length of the text if it can be read at offsets, and else 0.
func (f *File) size() int64 {
	if f.section == nil {
		return 0
	}
	return f.section.size
}
