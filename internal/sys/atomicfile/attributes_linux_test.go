package atomicfile

import (
	"syscall"
	"testing"
)

func TestAttributesStay(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, writeText("file", "old"))
	if err := syscall.Setxattr("file", "user.note", []byte("kept"), 0); err != nil {
		t.Skip("the file system has no extended attributes")
	}
	must(t, writeText("file", "new"))
	value := make([]byte, 4)
	if _, err := syscall.Getxattr("file", "user.note", value); err != nil || string(value) != "kept" {
		t.Errorf("got %q, %v", value, err)
	}
}
