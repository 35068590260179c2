// Package snapshot reads a large file into memory of the process's own. A mapping
// would save the copy, but it changes when the file is overwritten, and faults when
// the file is cut.
package snapshot

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"runtime"
	"sync"

	"github.com/strand/strand/internal/sys/hugepage"
	"github.com/strand/strand/internal/sys/memory"
)

// The time goes to clearing and copying memory, which a few threads share well.
const (
	minShare   = 4 << 20
	maxThreads = 4
)

// Read returns the first size bytes of f, or an error if they do not fit in memory
// or f has fewer. If f changes meanwhile, they may mix the old and the new.
func Read(f io.ReaderAt, size int64) ([]byte, error) {
	if err := memory.CheckBlock(size); err != nil {
		return nil, fmt.Errorf("the file %w", err)
	}
	data := hugepage.Make[byte](int(size))
	threads := max(1, min(len(data)/minShare, runtime.GOMAXPROCS(0), maxThreads))
	errs := make([]error, threads)
	read := func(i int) {
		start, end := size*int64(i)/int64(threads), size*int64(i+1)/int64(threads)
		if n, err := f.ReadAt(data[start:end], start); int64(n) < end-start {
			errs[i] = err
		}
	}
	var others sync.WaitGroup
	for i := 1; i < threads; i++ {
		others.Go(func() { read(i) })
	}
	read(0)
	others.Wait()
	switch err := cmp.Or(errs...); {
	case errors.Is(err, io.EOF):
		return nil, errors.New("the file was cut short while it was being read")
	case err != nil:
		return nil, err
	}
	return data, nil
}
