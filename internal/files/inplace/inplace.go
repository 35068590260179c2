// Package inplace rewrites the matches in a file, and keeps all else about it.
package inplace

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/sys/atomicfile"
)

// Editor rewrites files. It is safe for concurrent use on different files.
type Editor struct {
	Matcher  *strand.Matcher
	Replacer *strand.Replacer // made from Matcher
	Input    input.Options
	Progress *output.Progress // counts the files' bytes; may be nil
}

// Outcome is what became of a file.
type Outcome uint8

const (
	Untouched Outcome = iota // it has no match, or there was an error
	Rewritten
	Unlinked // rewritten, while its other hard links keep the old text
	Binary   // it has a match, but was left alone
)

// Edit rewrites the file at path if it has a match. With textOnly, it leaves a
// file alone whose text has a NUL byte near its start. After an error, or if ctx
// is cancelled, the file is as it was.
func (e *Editor) Edit(ctx context.Context, path string, textOnly bool) (Outcome, error) {
	// Opening a pipe would block, so the kind of file comes first.
	before, err := os.Stat(path)
	if err != nil {
		return Untouched, err
	}
	if !before.Mode().IsRegular() {
		return Untouched, fmt.Errorf("%s: not a regular file, so it cannot be rewritten in place", path)
	}
	f, err := os.Open(path)
	if err != nil {
		return Untouched, err
	}
	defer f.Close()
	src := &source{ctx: ctx, file: f, progress: e.Progress}

	if found, err := e.hasMatch(ctx, src, path); !found {
		return Untouched, err
	}
	if textOnly {
		if binary, err := e.isBinary(src, path); err != nil {
			return Untouched, err
		} else if binary {
			return Binary, nil
		}
	}
	err = atomicfile.Write(path, func(dst io.Writer) error {
		if err := input.Rewrite(dst, src.fromStart(), path, e.Input, e.Replacer.NewWriter); err != nil {
			return err
		}
		_ = f.Close() // Windows cannot replace an open file
		return checkUnchanged(path, before)
	})
	switch {
	case err != nil:
		return Untouched, err
	case atomicfile.Links(before) > 1:
		return Unlinked, nil
	}
	return Rewritten, nil
}

func (e *Editor) hasMatch(ctx context.Context, src *source, path string) (bool, error) {
	r := input.NewReader(src.fromStart(), path, e.Input)
	defer r.Close()
	for _, err := range e.Matcher.AllReader(ctx, r) {
		return err == nil, err
	}
	return false, nil
}

// binarySample is how much text isBinary looks at.
const binarySample = 32 << 10

func (e *Editor) isBinary(src *source, path string) (bool, error) {
	r := input.NewReader(src.fromStart(), path, e.Input)
	defer r.Close()
	head, err := io.ReadAll(io.LimitReader(r, binarySample))
	return bytes.IndexByte(head, 0) >= 0, err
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
	file     *os.File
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
