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

// bufferSize holds what a block of a search prints.
const bufferSize = 256 << 10

// compressBehind returns a writer to w that does not wait for it, so that files are
// compressed side by side. finish closes w unless cause is an error, and returns
// w's first error.
func compressBehind(w io.WriteCloser) (_ io.Writer, finish func(cause error) error) {
	out, in := io.Pipe()
	done := make(chan error, 1)
	go func() {
		_, err := io.CopyBuffer(struct{ io.Writer }{w}, out, make([]byte, bufferSize))
		out.CloseWithError(err)
		done <- err
	}()
	return in, func(cause error) error {
		_ = in.Close() // which cannot fail
		if err := <-done; err != nil || cause != nil {
			return err
		}
		return w.Close()
	}
}

// Write has fill write the files at paths, each compressed as its name says.
// They take the place of any old ones only once all are whole, and not at all
// after an error or if ctx is cancelled. A pipe or a device is written directly.
func Write(ctx context.Context, paths []string, stdout io.Writer, fill func([]io.Writer) error) error {
	var staged []*atomicfile.File
	compressors := make([]io.WriteCloser, len(paths))
	for i, path := range paths {
		dst := stdout
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && path != Stdout {
			device, err := os.OpenFile(path, os.O_WRONLY, 0)
			if err != nil {
				return err
			}
			defer device.Close()
			dst = device
		} else if path != Stdout {
			f, err := atomicfile.Create(path)
			if err != nil {
				return err
			}
			defer f.Discard()
			staged, dst = append(staged, f), f
		}
		var err error
		if compressors[i], err = compression.ByName(path).NewWriter(dst); err != nil {
			return err
		}
	}

	filled := make(chan error, 1)
	go func() { // which may be stuck in a read when ctx is cancelled
		writers, finishers := make([]io.Writer, len(paths)), make([]func(error) error, len(paths))
		for i, w := range compressors {
			writers[i], finishers[i] = compressBehind(w)
		}
		err := fill(writers)
		for _, finish := range finishers {
			err = cmp.Or(finish(err), err)
		}
		filled <- err
	}()
	select {
	case <-ctx.Done():
		return ctx.Err()
	case err := <-filled:
		for _, f := range staged {
			if err == nil {
				err = f.Commit()
			}
		}
		return err
	}
}
