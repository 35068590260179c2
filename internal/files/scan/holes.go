//go:build linux || darwin || freebsd

package scan

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// hasHole reports whether f has a hole between two offsets.
func hasHole(f *os.File, start, end int64) bool {
	hole, err := f.Seek(start, unix.SEEK_HOLE)
	return err == nil && hole < end
}

// nextData returns the end of the hole at offset, or offset if there is none.
func nextData(f *os.File, offset int64) int64 {
	info, err := f.Stat() // first, as what is appended later is no hole
	if err != nil {
		return offset
	}
	switch data, err := f.Seek(offset, unix.SEEK_DATA); {
	case err == nil:
		return data
	case errors.Is(err, unix.ENXIO):
		return max(offset, info.Size())
	}
	return offset
}
