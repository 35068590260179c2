package scan

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/strand/strand/internal/files/archive"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/walk"
)

// maxDepth is how many archives a member may lie in. Each costs a decompressor's
// memory, and an archive can be made to hold itself.
const maxDepth = 8

// maxWaiting bounds the results and messages of members that wait for their archive's turn.
const maxWaiting = 4096

func isArchive(span input.Span) bool {
	var head [archive.HeadSize]byte
	n, _ := span.File.ReadAt(head[:], span.Start) // Read will meet any error again
	return archive.Identify(head[:n]).Readable()
}

// identify returns the decompressed bytes of the file, and the kind of archive
// that they are. Their reader repeats the error, if any.
func (f *File) identify() (src io.Reader, kind archive.Kind, err error) {
	head := make([]byte, 0, archive.HeadSize)
	for len(head) < cap(head) && err == nil && (!f.live || !isLines(head)) {
		var n int
		n, err = f.unpacked.Read(head[len(head):cap(head)])
		head = head[:len(head)+n]
	}
	if err == io.EOF { //nolint:errorlint // only a bare EOF is the end
		err = nil
	}
	return io.MultiReader(bytes.NewReader(head), f.unpacked), archive.Identify(head), err
}

// isLines reports whether head is text, for more of which a live file need not wait.
func isLines(head []byte) bool {
	return bytes.IndexByte(head, '\n') >= 0 && bytes.IndexByte(head, 0) < 0
}

// searchMembers searches the members of the archive f. An error about one is
// reported in its turn, and the others are searched all the same.
func (f *File) searchMembers(src io.Reader, kind archive.Kind, search func(*File) error) error {
	if f.depth == maxDepth {
		return fmt.Errorf("archives are nested more than %d deep; unpack the outer ones", maxDepth)
	}
	r, m := f.run, new(File)
	failed := "" // the last member whose search failed, which needs no second error
	for member, err := range archive.Members(src, kind) {
		name, verdict := f.Name+"{"+member.Name+"}", r.Archives(member.Name)
		switch warning, isWarning := errors.AsType[archive.Warning](err); {
		case isWarning:
			f.warn(f.Name, string(warning))
		case err != nil && member.Name == "":
			f.fail(f.Name, err)
		case err != nil && name != failed:
			f.fail(name, err)
		case err == nil && verdict != walk.Excluded:
			*m = File{Name: name, run: r, number: f.number, depth: f.depth + 1, results: f.results, stored: member}
			m.unwanted = verdict == walk.NotIncluded
			err = m.visit(search)
			m.close()
			if errors.Is(err, ErrStop) {
				return err
			}
			if err != nil {
				f.fail(name, err)
				failed = name
			}
		}
		if len(f.held)+len(f.warnings) > maxWaiting && r.order.await(f.number) {
			f.releaseWarnings()
			f.release()
		}
		if r.order.stopped.Load() || r.sink.failed.Load() {
			break
		}
	}
	return nil
}

// fail reports an error in its turn, unless it only says that results cannot be written.
func (f *File) fail(name string, err error) {
	r := f.run
	f.InTurn(func(io.Writer) {
		if !r.sink.failed.Load() {
			r.tell(func() { r.Failed(named(name, err)) })
		}
	})
}
