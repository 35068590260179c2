//go:build unix && !linux

package atomicfile

import (
	"io/fs"
	"os"
)

// copyAttributes does nothing: extended attributes are kept on Linux only.
func copyAttributes(*os.File, string, fs.FileInfo) {}
