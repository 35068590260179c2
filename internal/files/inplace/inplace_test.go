package inplace

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/strand/strand"
)

// setUp writes a file, and returns an editor that turns "a" into "b" and calls
// during each time.
func setUp(t *testing.T, text string, during func(path string)) (e *Editor, path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "text")
	m, err := strand.Compile([]string{"a"}, strand.Options{})
	if err = errors.Join(err, os.WriteFile(path, []byte(text), 0o600)); err != nil {
		t.Fatal(err)
	}
	return &Editor{Replacer: m.ReplacerFunc(func(dst []byte, _ strand.StreamMatch) []byte {
		during(path)
		return append(dst, 'b')
	})}, path
}

func checkOnlyFile(t *testing.T, path, want string) {
	t.Helper()
	got, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(filepath.Dir(path)); string(got) != want || len(entries) != 1 {
		t.Errorf("the file holds %.20q, want %.20q; the folder holds %v", got, want, entries)
	}
}

func TestOutcomes(t *testing.T) {
	for _, c := range []struct {
		text, want string
		textOnly   bool
		refused    bool
	}{
		{"", "", false, false},
		{"x\x00", "x\x00", true, false},
		{"a\x00", "a\x00", true, true},
		{"a\x00", "b\x00", false, false},
		{"\xff\xfea\x00", "\xff\xfeb\x00", true, false},
	} {
		e, path := setUp(t, c.text, func(string) {})
		before, _ := os.Stat(path)
		got, err := e.Edit(t.Context(), path, c.textOnly)
		if _, refused := errors.AsType[*RefusedError](err); got.Rewritten != (c.text != c.want) || refused != c.refused || !refused && err != nil {
			t.Errorf("%q: got %v, %v", c.text, got, err)
		}
		checkOnlyFile(t, path, c.want)
		if err := checkUnchanged(path, before); (err == nil) != (c.text == c.want) {
			t.Errorf("%q: checkUnchanged gives %v", c.text, err)
		}
	}
}

func TestCancelLeavesTheOriginal(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	text := "a" + strings.Repeat("x", 1<<20)
	e, path := setUp(t, text, func(string) { cancel() })
	if _, err := e.Edit(ctx, path, false); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	checkOnlyFile(t, path, text)
}

func TestAnotherWriterWins(t *testing.T) {
	e, path := setUp(t, "a\n", func(path string) {
		if err := os.WriteFile(path, []byte("a\nmore\n"), 0o600); err != nil {
			t.Error(err)
		}
	})
	if _, err := e.Edit(t.Context(), path, false); !errors.Is(err, errChanged) {
		t.Errorf("got %v", err)
	}
	checkOnlyFile(t, path, "a\nmore\n")
}
