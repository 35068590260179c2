//go:build !linux

package scan

import "os"

func openFile(path string) (*os.File, error) { return os.Open(path) }
