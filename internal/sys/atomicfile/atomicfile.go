// Package atomicfile replaces a file all at once: it writes a temporary file
// beside it, syncs that and renames it. Whatever happens, the path holds either
// the old contents or the new.
package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// TempGlob matches the names of the temporary files.
const TempGlob = ".strand-*.tmp"

// maxLinks is how many symbolic links may lead to the file, as on Linux.
const maxLinks = 40

// Write creates or replaces the file at path with what fill writes, unbuffered.
// If fill or anything else fails, the old file stays and nothing is left behind.
// See [Create] for what is kept.
func Write(path string, fill func(io.Writer) error) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if err := fill(f); err != nil {
		return err
	}
	return f.Commit()
}

// File is the future contents of a path. Its errors name that path.
type File struct {
	path   string      // as given
	target string      // with symbolic links followed
	old    fs.FileInfo // nil for a new file
	temp   *os.File
}

// Create starts a file that takes the place of path on Commit. Symbolic links
// are followed and stay. An existing file's permissions are kept, and so is its
// owner where the system allows; other hard links to it keep the old contents.
func Create(path string) (*File, error) {
	f := &File{path: path}
	var err error
	if f.target, f.old, err = resolve(path); err != nil {
		return nil, f.named(err)
	}
	perm := fs.FileMode(0o666) // less the umask
	if f.old != nil {
		if !f.old.Mode().IsRegular() {
			return nil, f.named(errors.New("not a regular file"))
		}
		perm = 0o600 // private until it is whole
	}
	dir, _ := filepath.Split(f.target)
	f.temp, err = os.OpenFile(fmt.Sprintf("%s.strand-%016x.tmp", dir, rand.Uint64()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return nil, f.named(err)
	}
	return f, nil
}

// Target returns the path of the file that [Create] would make or replace.
func Target(path string) (string, error) {
	target, _, err := resolve(path)
	return target, err
}

// resolve follows symbolic links, even to a file that does not exist yet. It
// never cleans a path, since "link/.." is not ".".
func resolve(path string) (string, fs.FileInfo, error) {
	for range maxLinks {
		info, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) {
			return path, nil, nil
		}
		if err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, info, err
		}
		link, err := os.Readlink(path)
		if err != nil {
			return "", nil, err
		}
		if !filepath.IsAbs(link) {
			dir, _ := filepath.Split(path)
			link = dir + link
		}
		path = link
	}
	return "", nil, errors.New("too many levels of symbolic links")
}

// Write appends to the new contents.
func (f *File) Write(p []byte) (int, error) {
	n, err := f.temp.Write(p)
	return n, f.named(err)
}

// Sync stores what has been written, so that a full disk shows before Commit.
func (f *File) Sync() error { return f.named(f.temp.Sync()) }

// Commit puts the new contents in place. If it fails, it discards them.
func (f *File) Commit() error {
	if err := f.commit(); err != nil {
		f.Discard()
		return f.named(err)
	}
	// Syncing the folder makes the rename last. Not every system can.
	dir, _ := filepath.Split(f.target)
	if d, err := os.Open(dir + "."); err == nil {
		_ = d.Sync()
		_ = d.Close()
	}
	return nil
}

func (f *File) commit() error {
	if f.old != nil {
		if err := inherit(f.temp, f.target, f.old); err != nil {
			return err
		}
	}
	if err := f.temp.Sync(); err != nil {
		return err
	}
	if err := f.temp.Close(); err != nil {
		return err
	}
	return os.Rename(f.temp.Name(), f.target)
}

// Discard drops the new contents. It does nothing after Commit, and another
// goroutine may call it at any time.
func (f *File) Discard() {
	_ = f.temp.Close()
	_ = os.Remove(f.temp.Name())
}

// named puts the caller's path in err, in place of the temporary file's.
func (f *File) named(err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: "write", Path: f.path, Err: err}
}
