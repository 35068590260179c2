// Package walk lists the files that a command's operands name, by the rules of GNU grep.
package walk

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"slices"
	"strings"

	"github.com/strand/strand/internal/files/input"
)

// ErrLoop is yielded for a link to a folder that is being walked. It is a
// warning: no file is missed.
var ErrLoop = errors.New("warning: recursive directory loop")

// Options say which files are listed. The zero value lists the operands.
type Options struct {
	Recursive bool // list the files under an operand that is a folder
	// Follow also lists the links, devices and pipes in folders. Operands are
	// followed in any case.
	Follow      bool
	Unsorted    bool // keep the order in which the system lists a folder
	SkipFolders bool // leave out operands that are folders, unless Recursive
	SkipDevices bool // leave out devices, pipes and sockets, even as operands
	Files, Dirs Filter
	// Prune, if not nil, is asked about each folder that Dirs keeps, and can drop it too.
	Prune func(path string) bool
}

// Files yields each file's path, or a path with the error met there. No
// operands mean standard input, or the working folder if o.Recursive. An operand
// that cannot be examined is yielded as a file: opening it gives the error.
func Files(operands []string, o Options) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		w := walker{Options: o, yield: yield}
		switch {
		case len(operands) > 0:
			for _, path := range operands {
				if !w.operand(path) {
					return
				}
			}
		case o.Recursive:
			w.folder(".", "")
		default:
			yield(input.Stdin, nil)
		}
	}
}

// Many reports whether Files may yield anything but one operand, so that
// results need file names.
func Many(operands []string, o Options) bool {
	if len(operands) != 1 {
		return len(operands) > 1 || o.Recursive
	}
	if !o.Recursive || operands[0] == input.Stdin {
		return false
	}
	info, err := os.Stat(operands[0])
	return err == nil && info.IsDir()
}

// A walker's methods report whether the walk goes on.
type walker struct {
	Options
	lister
	yield     func(string, error) bool
	ancestors []fs.FileInfo // the folders being walked, if links are followed
}

func (w *walker) operand(path string) bool {
	if path == input.Stdin {
		return w.yield(path, nil)
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
	case info.IsDir():
		if w.Dirs.skipsOperand(path) || w.SkipFolders && !w.Recursive {
			return true
		}
		if w.Recursive {
			return w.folder(path, TrimSeparators(path)+string(os.PathSeparator))
		}
	case w.Files.skipsOperand(path), w.SkipDevices && !info.Mode().IsRegular():
		return true
	}
	return w.yield(path, nil)
}

// folder walks the folder at path, whose entries are named prefix+name.
func (w *walker) folder(path, prefix string) bool {
	if w.Prune != nil && w.Prune(path) {
		return true
	}
	if w.Follow {
		info, err := os.Stat(path)
		if err != nil {
			return w.yield(path, err)
		}
		if slices.ContainsFunc(w.ancestors, func(a fs.FileInfo) bool { return os.SameFile(a, info) }) {
			return w.yield(path, ErrLoop)
		}
		w.ancestors = append(w.ancestors, info)
		defer func() { w.ancestors = w.ancestors[:len(w.ancestors)-1] }()
	}
	entries, err := w.list(path, prefix)
	if err != nil && !w.yield(path, err) {
		return false
	}
	if !w.Unsorted {
		slices.SortFunc(entries, func(a, b entry) int { return strings.Compare(a.path, b.path) })
	}
	for _, e := range entries {
		if !w.entry(e.path, e.path[len(prefix):], e.kind) {
			return false
		}
	}
	return true
}

func (w *walker) entry(path, name string, kind fs.FileMode) bool {
	if kind&fs.ModeSymlink != 0 && w.Follow {
		info, err := os.Stat(path)
		if err != nil {
			return w.Files.skips(name) || w.yield(path, err)
		}
		kind = info.Mode().Type()
	}
	switch {
	case kind.IsDir():
		return w.Dirs.skips(name) || w.folder(path, path+string(os.PathSeparator))
	case w.Files.skips(name), !kind.IsRegular() && (!w.Follow || w.SkipDevices):
		return true
	case path == input.Stdin: // a file of that name in the working folder
		path = "." + string(os.PathSeparator) + path
	}
	return w.yield(path, nil)
}
