// Package openfile works within the system's limits on opening files: the length
// of a path, and the number of descriptors.
package openfile

import (
	"io/fs"
	"os"
)

// Open is [os.Open] for a path of any length.
func Open(path string) (*os.File, error) {
	f, err := os.Open(path)
	if tooLong(err) {
		return openInSteps(path, false)
	}
	return f, err
}

// Stat is [os.Stat] for a path of any length.
func Stat(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	if !tooLong(err) {
		return info, err
	}
	f, err := openInSteps(path, true)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return f.Stat()
}

// reserved descriptors are left for the runtime's poller (2), and for listing
// a folder with a long path (2).
const reserved = 4

// Workers returns how many of n goroutines, but at least one, may each have
// so many files open.
func Workers(n, files int) int {
	files++ // for the folder from which a long path is opened
	return max(1, (free(n*files+reserved)-reserved)/files)
}
