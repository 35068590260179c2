package store

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/util/fsx"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/util/gcsx"
)

// A bucket stands in for Beam's Cloud Storage, and reads paths with the same functions.
type bucket map[string]string

func (bucket) Close() error { return nil }

// List knows only the globs that cloud asks for.
func (b bucket) List(_ context.Context, glob string) (paths []string, err error) {
	_, object, err := gcsx.ParseObject(glob)
	for _, name := range slices.Sorted(maps.Keys(b)) {
		if name == object || strings.HasSuffix(object, "**") && strings.HasPrefix(name, fsx.GetPrefix(object)) {
			paths = append(paths, "gs://b/"+name)
		}
	}
	return paths, err
}

func (b bucket) OpenRead(_ context.Context, path string) (io.ReadCloser, error) {
	_, name, err := gcsx.ParseObject(path)
	if _, ok := b[name]; !ok {
		return nil, errors.Join(fs.ErrNotExist, err)
	}
	return io.NopCloser(strings.NewReader(b[name])), nil
}

func (b bucket) Size(_ context.Context, path string) (int64, error) {
	_, name, err := gcsx.ParseObject(path)
	return int64(len(b[name])), err
}

func (b bucket) OpenWrite(ctx context.Context, path string) (io.WriteCloser, error) {
	_, name, err := gcsx.ParseObject(path)
	return &upload{ctx: ctx, bucket: b, name: name}, err
}

// An upload is published by Close, unless its context is cancelled.
type upload struct {
	bytes.Buffer
	ctx    context.Context
	bucket bucket
	name   string
}

func (u *upload) Close() error {
	if u.ctx.Err() == nil {
		u.bucket[u.name] = u.String()
	}
	return u.ctx.Err()
}

func writing(text string, result error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, result)
	}
}

func TestCloudNames(t *testing.T) {
	for _, name := range []string{"plain", "100%", "a%20b", "a#b", "a?b", "a b+c", "[x]*", "ж/../ж//"} {
		b, path := bucket{"a": "other", "a b": "other"}, "gs://b/"+name
		if err := writeThrough(t.Context(), cloud{b}, path, writing(name, nil)); err != nil || b[name] != name {
			t.Errorf("writing %s: %v, %v", name, b, err)
		}
		listed, listErr := cloud{b}.List(t.Context(), Literal(path))
		size, sizeErr := cloud{b}.Size(t.Context(), path)
		text, err := filesystem.Read(t.Context(), cloud{b}, path)
		if err = errors.Join(listErr, sizeErr, err); err != nil || !slices.Equal(listed, []string{path}) || size != int64(len(name)) || string(text) != name {
			t.Errorf("%s: listed %q, read %q of %d bytes, %v", name, listed, text, size, err)
		}
	}
}

func TestCloudGlobs(t *testing.T) {
	b := cloud{bucket{"a1.log": "", "a2.log": "", "b1.log": "", "a/1.log": "", "a/b/2.log": "", "a#": ""}}
	for glob, want := range map[string]string{
		"a?.log": "a1.log a2.log", "[ab]1*": "a1.log b1.log", "[!a]?.*": "b1.log", "a[#]": "a#", "a*": "a# a1.log a2.log",
		"a/**": "a/1.log a/b/2.log", "**/?.log": "a/1.log a/b/2.log", "**/b1.log": "b1.log", "a": "",
	} {
		paths, err := b.List(t.Context(), "gs://b/"+glob)
		if got := strings.ReplaceAll(strings.Join(paths, " "), "gs://b/", ""); got != want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", glob, got, err, want)
		}
	}
	for _, glob := range []string{"gs://b/a[", "gs://b/[z-a]", "gs://b*/a", "gs:///a"} {
		if _, err := b.List(t.Context(), glob); err == nil || !strings.Contains(err.Error(), glob) {
			t.Errorf("%s: got %v", glob, err)
		}
	}
}

func TestNames(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	if err := errors.Join(os.Mkdir("logs", 0o777), os.Symlink("logs", "link")); err != nil {
		t.Fatal(err)
	}
	for pair, want := range map[[2]string]bool{
		{"gs://b/**", "gs://b/out/x"}: true, {"gs://b/**/x", "gs://b/x"}: true, {"gs://b/[!a]", "gs://b/x"}: true,
		{"gs://b/*", "gs://b/out/x"}: false, {"gs://b/**", "gs://c/x"}: false, {"gs://b/**", "x"}: false, {"*/*/*", "gs://b/x"}: false,
		{"logs/*", filepath.Join(dir, "logs/new")}: true, {"logs/*", "link/new"}: true, {"*/*", "new/new"}: true,
		{"logs/*.log", "logs/new"}: false, {"logs/*", "new"}: false, {"*", "new/new"}: false,
	} {
		if got, err := Names(pair[0], pair[1]); got != want || err != nil {
			t.Errorf("%q: got %t, %v", pair, got, err)
		}
	}
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	failure, large := errors.New("failure"), strings.Repeat("new", 1<<20)
	b := bucket{"out": "old"}
	if err := writeThrough(t.Context(), cloud{b}, "gs://b/out", writing(large, failure)); !errors.Is(err, failure) || b["out"] != "old" {
		t.Errorf("got %v and %.9q", err, b["out"])
	}
	path := filepath.Join(t.TempDir(), "folder", "out")
	for i, result := range []error{nil, failure} {
		text := []string{"old", large}[i]
		err := Write(t.Context(), path, func(w *bufio.Writer) error { return writing(text, result)(w) })
		got, _ := os.ReadFile(path)
		if entries, _ := os.ReadDir(filepath.Dir(path)); !errors.Is(err, result) || string(got) != "old" || len(entries) != 1 {
			t.Errorf("got %v and %.9q among %v", err, got, entries)
		}
	}
}
