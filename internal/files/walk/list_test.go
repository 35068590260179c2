package walk

import (
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestListerAgreesWithPackageOS(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	names := []string{"...", ".hidden", "a b", "é"}
	for n := range 600 { // more than one read of records
		names = append(names, fmt.Sprint(n, strings.Repeat("x", n%200)))
	}
	for _, name := range names {
		if err := os.WriteFile(name, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Mkdir("empty", 0o777); err != nil {
		t.Fatal(err)
	}
	// Not every system has these two.
	_ = os.Symlink("empty", "link")
	if socket, err := net.Listen("unix", "socket"); err == nil {
		defer socket.Close()
	}

	var l lister
	for _, path := range []string{dir, "empty", "link", "missing", "é"} {
		prefix := path + string(filepath.Separator)
		got, err := l.list(path, prefix)
		want, wantErr := readFolder(path, prefix)
		if !slices.Equal(got, want) || fmt.Sprint(err) != fmt.Sprint(wantErr) {
			t.Errorf("%s: got %v, %v; want %v, %v", path, got, err, want, wantErr)
		}
		if path == dir && len(got) <= len(names) {
			t.Errorf("only %d entries", len(got))
		}
	}
}
