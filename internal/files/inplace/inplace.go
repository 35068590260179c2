// Package inplace rewrites the matches in a file, and keeps all else about it.
package inplace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"sync"

	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/files/warn"
	"github.com/strand/strand/internal/sys/atomicfile"
)

// A Replacer rewrites the text that is written to it, by a rewrite.Pass to dst.
type Replacer interface {
	NewWriter(dst io.Writer) io.WriteCloser
}

// Editor rewrites files. It is safe for concurrent use on different files.
type Editor struct {
	Replacer Replacer
	Input    input.Options
	Progress *output.Progress // counts the files' bytes; may be nil
	Warnings *warn.Log        // may be nil
}

// OpenFiles is how many files an edit has open at most: the old, the new and their folder.
const OpenFiles = 3

// Outcome is what became of a file.
type Outcome struct {
	Rewritten  bool
	Unlinked   bool   // its other hard links keep the old text
	StaleIndex string // a file beside it that holds offsets into the old text
}

var buffers = sync.Pool{New: func() any { return new([2 * headSize]byte) }}

// Edit rewrites the file at path if it has a match. With textOnly, it refuses a
// file whose text has a NUL byte near its start. After an error, which may hold a
// [*RefusedError], or if ctx is cancelled, the file is as it was.
func (e *Editor) Edit(ctx context.Context, path string, textOnly bool) (Outcome, error) {
	// Opening a pipe would block, so the kind of file comes first.
	before, err := os.Stat(path)
	if err != nil {
		return Outcome{}, err
	}
	if !before.Mode().IsRegular() {
		return Outcome{}, fmt.Errorf("%s: not a regular file, so it cannot be rewritten in place", path)
	}
	f, err := os.Open(path)
	if err != nil {
		return Outcome{}, err
	}
	defer f.Close()
	src := &source{ctx: ctx, path: path, file: f, size: before.Size(), progress: e.Progress}
	if found, err := e.examine(src, textOnly); !found || err != nil {
		if err != nil && !errors.As(err, new(*fs.PathError)) {
			err = &fs.PathError{Op: "write", Path: path, Err: err}
		}
		return Outcome{}, err
	}
	err = atomicfile.Write(path, func(dst io.Writer) error {
		if err := input.Rewrite(dst, src.fromStart(), path, e.Input, e.Replacer.NewWriter); err != nil {
			return err
		}
		_ = f.Close() // Windows cannot replace an open file
		return cmp.Or(ctx.Err(), checkUnchanged(path, before))
	})
	if err != nil {
		return Outcome{}, err
	}
	return Outcome{Rewritten: true, Unlinked: atomicfile.Links(before) > 1, StaleIndex: findIndex(path)}, nil
}

// examine reports whether the file has a match, and refuses it if it must stay as it is.
func (e *Editor) examine(src *source, textOnly bool) (found bool, err error) {
	buffer := buffers.Get().(*[2 * headSize]byte)
	defer buffers.Put(buffer)
	head, kind, err := e.readHead(buffer[:headSize], src)
	if err != nil {
		return false, err
	}
	if err := e.refuseUnseen(head); err != nil {
		return false, err
	}
	if found, err := e.hasMatch(src, buffer[headSize:]); !found {
		return false, err
	}
	return true, e.refuseMatched(src, head, kind, textOnly)
}

func (e *Editor) hasMatch(src *source, buffer []byte) (bool, error) {
	text := input.NewReader(src.fromStart(), src.path, e.Input)
	defer text.Close()
	r, w := e.Warnings.Watch(text, e.Warnings.Warn), e.Replacer.NewWriter(probe{})
	_, err := io.CopyBuffer(w, &r, buffer)
	if err = cmp.Or(err, w.Close()); errors.Is(err, errFound) {
		r.Finish(buffer)
		return true, nil
	}
	if err == nil && text.Trailing() {
		err = &RefusedError{"the bytes after its compressed data are not searched, and may hold matches"}
	}
	return false, err
}

// A probe is a rewrite.Splicer that stops at the first change.
type probe struct{}

var errFound = errors.New("found a match")

func (probe) Write(p []byte) (int, error) { return len(p), nil }
func (probe) Splice(int, []byte) error    { return errFound }

// findIndex returns the index that samtools, tabix or bgzip made of a file, if any.
func findIndex(path string) string {
	for _, suffix := range []string{".tbi", ".csi", ".gzi", ".fai"} {
		if _, err := os.Lstat(path + suffix); err == nil {
			return path + suffix
		}
	}
	return ""
}

var errChanged = errors.New("the file changed while it was being rewritten")

// checkUnchanged keeps a rewrite from dropping what another program has written
// meanwhile.
func checkUnchanged(path string, before fs.FileInfo) error {
	now, err := os.Stat(path)
	if err == nil && (!os.SameFile(before, now) || now.Size() != before.Size() || !now.ModTime().Equal(before.ModTime())) {
		err = fmt.Errorf("%s: %w", path, errChanged)
	}
	return err
}

// A source is a file that is read several times, and counted as progress once.
type source struct {
	ctx      context.Context
	path     string
	file     *os.File
	size     int64
	progress *output.Progress
	counted  int64
}

func (s *source) fromStart() io.Reader { return io.NewSectionReader(s, 0, math.MaxInt64) }

func (s *source) ReadAt(p []byte, offset int64) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := s.file.ReadAt(p, offset)
	if end := offset + int64(n); end > s.counted {
		s.progress.Add(end - s.counted)
		s.counted = end
	}
	return n, err
}
