//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
	"runtime"
)

// inherit gives temp the permissions of the old file.
func inherit(temp *os.File, _ string, old fs.FileInfo) error {
	if runtime.GOOS == "wasip1" { // which has none
		return nil
	}
	return temp.Chmod(old.Mode())
}

// Links returns the number of hard links to a file, which is 1 where the system
// does not tell.
func Links(fs.FileInfo) int { return 1 }
