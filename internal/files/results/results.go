// Package results writes files of results that belong together.
package results

import (
	"cmp"
	"context"
	"io"
	"os"
	"sync"

	"github.com/strand/strand/internal/files/compression"
	"github.com/strand/strand/internal/sys/atomicfile"
	"github.com/strand/strand/internal/sys/fifo"
)

// Stdout is the path that stands for standard output.
const Stdout = "-"

// Write has fill write the files at paths, each compressed as its name says.
// They take the place of any old ones only once all are whole, and not at all
// after an error or if ctx is cancelled. A pipe or a device is written directly,
// and so is standard output by any name.
func Write(ctx context.Context, paths []string, stdout io.Writer, fill func([]io.Writer) error) error {
	var staged []*atomicfile.File
	outputs := make([]output, len(paths))
	for i, path := range paths {
		dst, finish := stdout, func() error { return nil }
		switch info, err := os.Stat(path); {
		case path == Stdout || isOpenAs(info, stdout):
		case err == nil && !info.Mode().IsRegular():
			device, err := fifo.Open(path, os.O_WRONLY)
			if err != nil {
				return err
			}
			dst, finish = device, device.Close
		default:
			f, err := atomicfile.Create(path)
			if err != nil {
				return err
			}
			defer f.Discard()
			staged, dst, finish = append(staged, f), f, f.Sync
		}
		compressor, err := compression.ByName(path).NewWriter(dst)
		if err != nil {
			return err
		}
		outputs[i] = output{compressor, finish}
	}

	filled := make(chan error, 1)
	go func() { filled <- fillAll(outputs, fill) }() // which may be stuck when ctx is cancelled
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

func isOpenAs(info os.FileInfo, w io.Writer) bool {
	f, ok := w.(*os.File)
	if !ok {
		return false
	}
	open, err := f.Stat()
	return err == nil && os.SameFile(info, open)
}

// An output is a compressor, and what follows its last write.
type output struct {
	compressor io.WriteCloser
	finish     func() error
}

// fillAll gives each output a thread, so that none waits for another.
func fillAll(outputs []output, fill func([]io.Writer) error) error {
	queues, writers, errs := make([]*queue, len(outputs)), make([]io.Writer, len(outputs)), make([]error, len(outputs))
	var draining sync.WaitGroup
	for i, o := range outputs {
		queues[i] = newQueue()
		writers[i] = queues[i]
		draining.Go(func() { errs[i] = cmp.Or(queues[i].drain(o.compressor), o.finish()) })
	}
	err := fill(writers)
	for _, q := range queues {
		q.end(err)
	}
	draining.Wait()
	return cmp.Or(append(errs, err)...)
}
