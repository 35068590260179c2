// Package fifo opens files that may be named pipes. Opening one waits for its other
// end, so two programs that open two pipes in different orders would wait for ever.
package fifo

import (
	"io"
	"io/fs"
	"os"
	"sync"
)

// Open opens a file that exists. A named pipe is opened in the background, and
// each use waits for that.
func Open(path string, flag int) (io.ReadWriteCloser, error) {
	open := sync.OnceValues(func() (*os.File, error) { return os.OpenFile(path, flag, 0) })
	if info, err := os.Stat(path); err == nil && info.Mode()&fs.ModeNamedPipe != 0 {
		go func() { _, _ = open() }() // whose error each use gets
		return pipe(open), nil
	}
	return open()
}

type pipe func() (*os.File, error)

func (open pipe) Read(p []byte) (int, error) {
	f, err := open()
	if err != nil {
		return 0, err
	}
	return f.Read(p)
}

func (open pipe) Write(p []byte) (int, error) {
	f, err := open()
	if err != nil {
		return 0, err
	}
	return f.Write(p)
}

func (open pipe) Close() error {
	f, err := open()
	if err != nil {
		return err
	}
	return f.Close()
}
