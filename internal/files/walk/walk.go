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
	"github.com/strand/strand/internal/sys/openfile"
)

// ErrLoop is yielded for a link to a folder that is being walked. It is a
// warning: no file is missed.
var ErrLoop = errors.New("warning: recursive directory loop")

// ErrNotIncluded is yielded for a file that is only wanted if it is an archive.
var ErrNotIncluded = errors.New("the name is not among those included")

// Devices says which devices, pipes and sockets are listed.
type Devices uint8

const (
	NamedDevices Devices = iota // operands, and those in folders if links are followed
	AllDevices
	NoDevices
)

// Options say which files are listed. The zero value lists the operands.
type Options struct {
	Recursive bool // list the files under an operand that is a folder
	// Follow also lists the links in folders. Operands are followed in any case.
	Follow      bool
	Unsorted    bool // keep the order in which the system lists a folder
	SkipFolders bool // leave out operands that are folders, unless Recursive
	Devices     Devices
	Files, Dirs Filter
	// Archives has a file that no rule of Files names listed all the same, with
	// [ErrNotIncluded], since it may hold members that one does.
	Archives bool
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
	info, err := openfile.Stat(operands[0])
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
	info, err := openfile.Stat(path)
	switch {
	case err != nil:
	case info.IsDir():
		if w.Dirs.judgeOperand(path) != Kept || w.SkipFolders && !w.Recursive {
			return true
		}
		if w.Recursive {
			return w.folder(path, TrimSeparators(path)+string(os.PathSeparator))
		}
	case w.Devices == NoDevices && !info.Mode().IsRegular():
		return true
	default:
		return w.file(path, w.Files.judgeOperand(path), true)
	}
	return w.yield(path, nil)
}

// file yields a file, or not, by what the filter says of its name.
func (w *walker) file(path string, v Verdict, mayBeArchive bool) bool {
	switch {
	case v == Kept:
		return w.yield(path, nil)
	case v == NotIncluded && w.Archives && mayBeArchive:
		return w.yield(path, ErrNotIncluded)
	}
	return true
}

// folder walks the folder at path, whose entries are named prefix+name.
func (w *walker) folder(path, prefix string) bool {
	if w.Prune != nil && w.Prune(path) {
		return true
	}
	if w.Follow {
		info, err := openfile.Stat(path)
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
		info, err := openfile.Stat(path)
		if err != nil {
			return w.Files.judge(name) != Kept || w.yield(path, err)
		}
		kind = info.Mode().Type()
	}
	switch {
	case kind.IsDir():
		return w.Dirs.judge(name) != Kept || w.folder(path, path+string(os.PathSeparator))
	case kind&fs.ModeSymlink != 0, !kind.IsRegular() && (w.Devices == NoDevices || w.Devices == NamedDevices && !w.Follow):
		return true
	case path == input.Stdin: // a file of that name in the working folder
		path = "." + string(os.PathSeparator) + path
	}
	return w.file(path, w.Files.judge(name), kind.IsRegular())
}
