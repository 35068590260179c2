package scan

import (
	"io"
	"io/fs"
	"os"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/strand/strand/internal/sys/openfile"
)

// A smallFile is a regular file of at most one block, held as a bare descriptor.
// In a tree of small files, what package os adds (the poller, a finalizer,
// locks) costs more than the search.
type smallFile struct {
	fd   int
	left int64 // of the size it had when it was opened
}

// open opens path as f if it is small and is not out, which may be nil, and
// otherwise as an *os.File.
func (f *smallFile) open(path string, out fs.FileInfo) (io.ReadCloser, error) {
	fd, err := syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC|syscall.O_NOCTTY, 0)
	if err != nil {
		return openfile.Open(path) // retries after a signal, takes long paths, and words the error
	}
	var stat syscall.Stat_t
	if syscall.Fstat(fd, &stat) != nil || stat.Mode&syscall.S_IFMT != syscall.S_IFREG || stat.Size > BlockSize ||
		stat.Size > holesMatter && stat.Blocks*512 < stat.Size || mayBe(&stat, out) {
		return os.NewFile(uintptr(fd), path), nil
	}
	*f = smallFile{fd, stat.Size}
	return f, nil
}

// mayBe reports whether stat may describe the same file as info, which may be nil.
func mayBe(stat *syscall.Stat_t, info fs.FileInfo) bool {
	if info == nil {
		return false
	}
	other, ok := info.Sys().(*syscall.Stat_t)
	return !ok || other.Dev == stat.Dev && other.Ino == stat.Ino
}

// Read spares a file that has kept its size the read that would only find its end.
func (f *smallFile) Read(p []byte) (int, error) {
	n, err := syscall.Read(f.fd, p)
	for err == syscall.EINTR {
		n, err = syscall.Read(f.fd, p)
	}
	if err != nil {
		return 0, err
	}
	if f.left -= int64(n); n < len(p) && (n == 0 || f.left == 0) {
		return n, io.EOF
	}
	return n, nil
}

func (f *smallFile) Close() error { return syscall.Close(f.fd) }

// pipeSize lets a writer go on while a block is searched; the usual 64 KB makes
// the two take turns. A user's pipes share 64 MB, so more would be greedy.
const pipeSize = 512 << 10

// widenPipe gives a pipe more room, if the system allows.
func widenPipe(f *os.File) {
	if conn, err := f.SyscallConn(); err == nil {
		_ = conn.Control(func(fd uintptr) {
			if size, err := unix.FcntlInt(fd, unix.F_GETPIPE_SZ, 0); err == nil && size < pipeSize {
				_, _ = unix.FcntlInt(fd, unix.F_SETPIPE_SZ, pipeSize)
			}
		})
	}
}
