package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func writeText(path, text string) error {
	return Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

func checkText(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want || err != nil {
		t.Errorf("%s holds %q, %v; want %q", path, got, err, want)
	}
}

func TestAllOrNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	name := strings.Repeat("n", 255) // leaves no room for a suffix
	must(t, writeText(name, "old"))
	failure := errors.New("failure")
	for _, c := range []struct {
		result error
		want   string
	}{{failure, "old"}, {nil, "new"}} {
		err := Write(name, func(w io.Writer) error {
			_, err := io.WriteString(w, "new")
			must(t, err)
			checkText(t, name, "old") // what a kill would leave
			return c.result
		})
		if entries, _ := os.ReadDir("."); !errors.Is(err, c.result) || len(entries) != 1 {
			t.Errorf("got %v, and the folder holds %v", err, entries)
		}
		checkText(t, name, c.want)
	}
}

func TestErrorsNameThePath(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{dir, filepath.Join(dir, "missing", "file")} {
		if err := writeText(path, "new"); err == nil || !strings.Contains(err.Error(), path+": ") {
			t.Errorf("%s: got %v", path, err)
		}
	}
}
