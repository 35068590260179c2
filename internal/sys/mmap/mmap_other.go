//go:build !unix

package mmap

import (
	"errors"
	"os"
)

// Map fails, and callers read the file instead. Windows could map it, but would
// then refuse to replace it for as long as any process has it open.
func Map(*os.File, int) ([]byte, error) { return nil, errors.ErrUnsupported }

// Unmap undoes Map.
func Unmap([]byte) {}
