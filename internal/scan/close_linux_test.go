package scan

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"golang.org/x/sys/unix"
)

func TestCloseSoonClosesWhatItIsGivenAndNoMore(t *testing.T) {
	path := writeFile(t, []byte("text"), false)
	isOpen := func(fd int) bool {
		target, _ := os.Readlink(filepath.Join("/proc/self/fd", strconv.Itoa(fd)))
		return target == path
	}
	for _, gap := range []int{2, 3, 7, 1000} {
		fds := make([]int, 100) // on both sides of 64
		for i := range fds {
			var err error
			if fds[i], err = unix.Open(path, unix.O_RDONLY, 0); err != nil {
				t.Fatal(err)
			}
		}
		for i, fd := range slices.Backward(fds) {
			if i%gap != 0 {
				closeSoon(fd)
			}
		}
		closeSpent()
		for i, fd := range fds {
			kept := i%gap == 0
			if isOpen(fd) != kept {
				t.Fatalf("gap %d: descriptor %d open: got %v, want %v", gap, fd, !kept, kept)
			}
			if kept {
				unix.Close(fd)
			}
		}
	}
}

func TestSpentDescriptorHasNoName(t *testing.T) {
	fd, err := unix.Open(writeFile(t, []byte("text"), false), unix.O_RDONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	closeSoon(fd)
	if _, err := new(smallFile).open("/dev/fd/"+strconv.Itoa(fd), nil); !os.IsNotExist(err) {
		t.Errorf("got %v, want no such file", err)
	}
}
