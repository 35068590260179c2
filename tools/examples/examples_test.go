//go:build unix

package examples

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// TestManual runs each page's examples in order, in a copy of the repository.
func TestManual(t *testing.T) {
	root, err := filepath.Abs("../..")
	check(t, err)
	t.Chdir(root) // where imports are looked for
	bin := t.TempDir()
	build(t, "-o", bin, "./cmd/strand")
	pages, err := filepath.Glob("docs/*.md")
	check(t, err)
	for _, page := range append(pages, "README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			text, err := os.ReadFile(page)
			check(t, err)
			dir := copyRepository(t)
			for _, e := range parse(string(text)) {
				t.Run(fmt.Sprint(e.line), func(t *testing.T) { run(t, e, dir, bin) })
			}
		})
	}
}

func run(t *testing.T, e example, dir, bin string) {
	cmd := exec.Command("bash", "-c", e.code)
	if e.inGo {
		cmd = compile(t, &e)
	} else if !e.checked {
		cmd = exec.Command("bash", "-e", "-o", "pipefail", "-c", e.code)
	}
	cmd.Dir = dir
	cmd.Env = []string{"PATH=" + bin + ":" + os.Getenv("PATH"), "HOME=" + dir, "TMPDIR=" + t.TempDir(), "LC_ALL=C.UTF-8"}
	out, err := cmd.CombinedOutput()
	switch got := strings.TrimRight(string(out), "\n"); {
	case e.checked && got != strings.TrimRight(e.output, "\n"):
		t.Errorf("%s\nprints:\n%s\nbut the manual says:\n%s", e.code, got, e.output)
	case err != nil && (!e.checked || e.inGo):
		t.Errorf("%s\nfails: %v\n%s", e.code, err, got)
	}
}

// compile builds a Go example as if it were a package of the library's module.
func compile(t *testing.T, e *example) *exec.Cmd {
	path, err := filepath.Abs("example/main.go")
	check(t, err)
	*e, err = program(*e, path)
	check(t, err)
	dir := t.TempDir()
	source, overlay, binary := filepath.Join(dir, "main.go"), filepath.Join(dir, "overlay.json"), filepath.Join(dir, "example")
	replace, err := json.Marshal(map[string]map[string]string{"Replace": {path: source}})
	check(t, errors.Join(err, os.WriteFile(source, []byte(e.code), 0o666), os.WriteFile(overlay, replace, 0o666)))
	build(t, "-overlay", overlay, "-o", binary, "./example")
	return exec.Command(binary)
}

func build(t *testing.T, args ...string) {
	t.Helper()
	if out, err := exec.Command("go", append([]string{"build", "-ldflags=-s -w"}, args...)...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
}

// copyRepository copies the files that git does not ignore.
func copyRepository(t *testing.T) string {
	dir := t.TempDir()
	names, err := exec.Command("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").Output()
	check(t, err)
	for name := range strings.SplitSeq(strings.TrimSuffix(string(names), "\x00"), "\x00") {
		if data, err := os.ReadFile(name); !errors.Is(err, fs.ErrNotExist) {
			path := filepath.Join(dir, name)
			check(t, errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, data, 0o666)))
		}
	}
	return dir
}
