package atomicfile

import (
	"os"
	"syscall"
	"testing"
)

// withAttribute makes a file with an attribute in a new working folder.
func withAttribute(t *testing.T, name, value string) {
	t.Helper()
	t.Chdir(t.TempDir())
	must(t, writeText("file", "old"))
	if err := syscall.Setxattr("file", name, []byte(value), 0); err != nil {
		t.Skipf("cannot set %s: %v", name, err)
	}
}

func checkAttribute(t *testing.T, path, name, want string) {
	t.Helper()
	value := make([]byte, 64)
	n, _ := syscall.Getxattr(path, name, value)
	if got := string(value[:max(n, 0)]); got != want {
		t.Errorf("%s of %s is %q, want %q", name, path, got, want)
	}
}

func TestAttributesStay(t *testing.T) {
	withAttribute(t, "user.note", "kept")
	must(t, writeText("file", "new"))
	checkAttribute(t, "file", "user.note", "kept")
}

func TestCapabilitiesGo(t *testing.T) {
	const netRaw = "\x01\x00\x00\x02\x00\x20\x00\x00" + "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"
	withAttribute(t, "security.capability", netRaw)
	must(t, writeText("file", "new"))
	checkAttribute(t, "file", "security.capability", "")
}

func TestAttributesFollowNoSwappedLink(t *testing.T) {
	withAttribute(t, "user.note", "private")
	must(t, writeText("other", "text"))
	f, err := Create("file")
	must(t, err)
	must(t, os.Remove(f.temp.Name()), os.Symlink("other", f.temp.Name()), f.Commit())
	checkAttribute(t, "other", "user.note", "")

	withAttribute(t, "user.note", "private")
	must(t, writeText("other", "text"))
	f, err = Create("other")
	must(t, err)
	must(t, os.Remove("other"), os.Symlink("file", "other"), f.Commit())
	checkAttribute(t, "other", "user.note", "")
}
