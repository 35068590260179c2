// Package store opens Beam's file systems, and mends what they get wrong: the names
// and globs of Cloud Storage, and writes that fail halfway.
package store

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	"github.com/strand/strand/internal/sys/atomicfile"
)

// Open returns the file system of a path.
func Open(ctx context.Context, path string) (filesystem.Interface, error) {
	fs, err := filesystem.New(ctx, path)
	if err == nil && IsCloud(path) {
		fs = cloud{fs}
	}
	return fs, err
}

// IsLocal reports whether path has no scheme.
func IsLocal(path string) bool { return !strings.Contains(path, "://") }

// Join returns the path of a file in a folder.
func Join(folder, name string) string { return strings.TrimSuffix(folder, "/") + "/" + name }

// Write makes the file at path hold what fill writes. If anything fails, a local
// file or one on Cloud Storage stays as it was.
func Write(ctx context.Context, path string, fill func(*bufio.Writer) error) error {
	buffered := func(dst io.Writer) error {
		w := bufio.NewWriterSize(dst, 256<<10)
		if err := fill(w); err != nil {
			return err
		}
		return cmp.Or(ctx.Err(), w.Flush())
	}
	if !IsLocal(path) || isSpecial(path) {
		fs, err := Open(ctx, path)
		if err != nil {
			return err
		}
		defer fs.Close()
		return writeThrough(ctx, fs, path, buffered)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(path, buffered)
}

// isSpecial reports whether path is a device or a pipe, or leads to an open file,
// as /dev/stdout does. Those cannot be replaced.
func isSpecial(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() ||
		strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/")
}

func writeThrough(ctx context.Context, fs filesystem.Interface, path string, fill func(io.Writer) error) error {
	ctx, abandon := context.WithCancel(ctx)
	defer abandon()
	f, err := fs.OpenWrite(ctx, path)
	if err == nil {
		if err = fill(f); err != nil {
			abandon() // or Close would publish the part that has been written
		}
		err = cmp.Or(err, f.Close())
	}
	if err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return nil
}
