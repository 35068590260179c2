//go:build unix

package openfile

import (
	"errors"
	"io/fs"
	"math"
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

func tooLong(err error) bool { return errors.Is(err, unix.ENAMETOOLONG) }

// maxStep is a length of path that every system takes.
const maxStep = 1000

// openInSteps opens each part of path from the folder that the part before
// leads to. With noWait, it does not wait for a pipe's writer.
func openInSteps(path string, noWait bool) (*os.File, error) {
	const flags = unix.O_RDONLY | unix.O_CLOEXEC | unix.O_NOCTTY
	fd := unix.AT_FDCWD
	for rest := path; rest != ""; {
		step, mode := rest, flags
		if end := strings.LastIndexByte(rest[:min(len(rest), maxStep)], '/'); len(rest) > maxStep && end >= 0 {
			step, mode = rest[:end+1], flags|unix.O_DIRECTORY
		} else if noWait {
			mode |= unix.O_NONBLOCK
		}
		next, err := unix.Openat(fd, step, mode, 0)
		if errors.Is(err, unix.EINTR) {
			continue
		}
		if fd != unix.AT_FDCWD {
			unix.Close(fd)
		}
		if err != nil {
			return nil, &fs.PathError{Op: "open", Path: path, Err: err}
		}
		fd, rest = next, strings.TrimLeft(rest[len(step):], "/")
	}
	return os.NewFile(uintptr(fd), path), nil
}

// free returns how many more descriptors can be opened, up to enough. It counts
// down from the limit, where they are least likely to be taken.
func free(enough int) (n int) {
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_NOFILE, &limit) != nil || limit.Cur > math.MaxUint16 {
		return enough
	}
	for fd := int(limit.Cur) - 1; fd >= 0 && n < enough; fd-- {
		if _, err := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0); err != nil {
			n++
		}
	}
	return n
}
