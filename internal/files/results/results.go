// Package results writes files of results that belong together.
package results

import (
	"cmp"
	"context"
	"io"
	"os"

	"github.com/strand/strand/internal/files/compression"
	"github.com/strand/strand/internal/sys/atomicfile"
)

// Stdout is the path that stands for standard output.
const Stdout = "-"

// A file keeps the first error from writing it.
type file struct {
	w      io.WriteCloser // compresses
	staged *atomicfile.File
	err    error
}

func (f *file) Write(p []byte) (n int, err error) {
	if f.err == nil {
		n, f.err = f.w.Write(p)
	}
	return n, f.err
}

// Write has fill write the files at paths, each compressed as its name says.
// They take the place of any old ones only once all are whole, and not at all
// after an error or if ctx is cancelled. A pipe or a device is written directly.
func Write(ctx context.Context, paths []string, stdout io.Writer, fill func([]io.Writer) error) error {
	files, writers := make([]file, len(paths)), make([]io.Writer, len(paths))
	for i, path := range paths {
		f, dst := &files[i], stdout
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && path != Stdout {
			device, err := os.OpenFile(path, os.O_WRONLY, 0)
			if err != nil {
				return err
			}
			defer device.Close()
			dst = device
		} else if path != Stdout {
			if f.staged, err = atomicfile.Create(path); err != nil {
				return err
			}
			defer f.staged.Discard()
			dst = f.staged
		}
		if f.w, f.err = compression.ByName(path).NewWriter(dst); f.err != nil {
			return f.err
		}
		writers[i] = f
	}

	filled := make(chan error, 1)
	go func() { // which may be stuck in a read when ctx is cancelled
		err := fill(writers)
		for i := range files {
			if err = cmp.Or(files[i].err, err); err == nil {
				err = files[i].w.Close()
			}
		}
		filled <- err
	}()
	select {
	case <-ctx.Done():
		return ctx.Err()
	case err := <-filled:
		for _, f := range files {
			if err == nil && f.staged != nil {
				err = f.staged.Commit()
			}
		}
		return err
	}
}
