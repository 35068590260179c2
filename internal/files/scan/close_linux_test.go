package scan

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"golang.org/x/sys/unix"
)

// needBatches must come before a test opens many files, which would turn batches off for good.
func needBatches(t *testing.T) {
	t.Helper()
	if !roomToSpare() {
		t.Skip("too few descriptors are free")
	}
}

func TestNoRoomOnceASpareDescriptorIsTaken(t *testing.T) {
	needBatches(t)
	fd, err := unix.FcntlInt(os.Stderr.Fd(), unix.F_DUPFD_CLOEXEC, 100)
	if err != nil {
		t.Fatal(err)
	}
	defer unix.Close(fd)
	if hasRoom() {
		t.Errorf("there is said to be room with descriptor %d open", fd)
	}
}

func TestCloseSoonClosesWhatItIsGivenAndNoMore(t *testing.T) {
	needBatches(t)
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
	needBatches(t)
	fd, err := unix.Open(writeFile(t, []byte("text"), false), unix.O_RDONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	closeSoon(fd)
	if _, err := new(smallFile).open("/dev/fd/"+strconv.Itoa(fd), nil); !os.IsNotExist(err) {
		t.Errorf("got %v, want no such file", err)
	}
}
