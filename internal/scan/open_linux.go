package scan

import (
	"io"
	"os"
	"syscall"
)

// openFile opens a regular file of up to small bytes as a bare descriptor, and
// any other as an *os.File. In a tree of small files, what package os adds
// (the poller, a finalizer, locks) costs more than the search.
func openFile(path string, small int64) (io.ReadCloser, error) {
	fd, err := syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC|syscall.O_NOCTTY, 0)
	if err != nil {
		return os.Open(path) // retries after a signal, and words the error
	}
	var stat syscall.Stat_t
	if syscall.Fstat(fd, &stat) == nil && stat.Mode&syscall.S_IFMT == syscall.S_IFREG && stat.Size <= small {
		return &smallFile{fd, stat.Size}, nil
	}
	return os.NewFile(uintptr(fd), path), nil
}

type smallFile struct {
	fd   int
	left int64 // of the size it had when it was opened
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
