//go:build !linux

package scan

import (
	"io"
	"io/fs"
	"os"

	"github.com/strand/strand/internal/sys/openfile"
)

type smallFile struct{}

func (*smallFile) open(path string, _ fs.FileInfo) (io.ReadCloser, error) { return openfile.Open(path) }

func widenPipe(*os.File) {}
