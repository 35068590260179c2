package strandbeam

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	"github.com/strand/strand/beam/internal/store"
)

// A file is open for reading, together with its file system.
type file struct {
	io.ReadCloser
	fs filesystem.Interface
}

func openFile(ctx context.Context, path string) (file, error) {
	fs, err := store.Open(ctx, path)
	if err != nil {
		return file{}, err
	}
	r, err := fs.OpenRead(ctx, path)
	if err != nil {
		fs.Close()
		return file{}, named(path, err)
	}
	return file{r, fs}, nil
}

func (f file) Close() error { return errors.Join(f.ReadCloser.Close(), f.fs.Close()) }

// skip moves n bytes on from the start.
func (f file) skip(n int64) (err error) {
	if seeker, ok := f.ReadCloser.(io.Seeker); ok {
		_, err = seeker.Seek(n, io.SeekStart)
	} else {
		_, err = io.CopyN(io.Discard, f, n)
	}
	return err
}

// named puts a path in an error that has none, as those of remote file systems.
func named(path string, err error) error {
	if _, has := errors.AsType[*os.PathError](err); err == nil || has {
		return err
	}
	return fmt.Errorf("%s: %w", path, err)
}
