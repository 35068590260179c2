//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
	"testing"
)

func TestLinksStay(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o700), os.Symlink("a/b", "folder"), os.Symlink("../file", "a/b/link"),
		os.Symlink("folder/link", "first"), os.Symlink("loop", "loop"))
	for _, text := range []string{"through a dangling link", "through a sound one"} {
		must(t, writeText("first", text))
		checkText(t, "a/file", text)
	}
	if err := writeText("loop", "new"); err == nil {
		t.Error("a loop of links was written to")
	}
	must(t, os.Link("a/file", "hard"))
	if info, err := os.Stat("hard"); err != nil || Links(info) != 2 {
		t.Errorf("a file with two names: %v, %v", info, err)
	}
}

func TestPermissionsStay(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, mode := range []fs.FileMode{0o400, 0o640, 0o777, 0o755 | fs.ModeSetuid} {
		must(t, writeText("file", "old"), os.Chmod("file", mode), writeText("file", "new"))
		if info, err := os.Stat("file"); err != nil || info.Mode() != mode {
			t.Errorf("mode %v: got %v, %v", mode, info, err)
		}
	}
}

func TestOwnerStays(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, writeText("file", "old"))
	if err := os.Chown("file", 12, 34); err != nil {
		t.Skip("only root can give a file away")
	}
	must(t, writeText("file", "new"))
	var stat syscall.Stat_t
	if must(t, syscall.Stat("file", &stat)); stat.Uid != 12 || stat.Gid != 34 {
		t.Errorf("the owner is %d:%d", stat.Uid, stat.Gid)
	}
}
