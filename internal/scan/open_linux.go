package scan

import (
	"os"
	"syscall"
)

// openFile is os.Open without its attempt to register the file with the poller,
// which takes as many system calls as searching a small file does.
func openFile(path string) (*os.File, error) {
	fd, err := syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC|syscall.O_NOCTTY, 0)
	if err != nil {
		return os.Open(path) // retries after a signal, and words the error
	}
	return os.NewFile(uintptr(fd), path), nil
}
