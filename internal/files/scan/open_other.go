//go:build !linux

package scan

import (
	"io"
	"io/fs"
	"os"
)

type smallFile struct{}

func (*smallFile) open(path string, _ fs.FileInfo) (io.ReadCloser, error) { return os.Open(path) }
