package strandbeam

import (
	"bytes"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/local"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/memfs"

	"github.com/strand/strand"
)

// save writes a dictionary to memfs, or to the local file system.
func save(t *testing.T, path string, opts strand.Options, patterns ...string) {
	t.Helper()
	m, err := strand.Compile(patterns, opts)
	check(t, err)
	if !strings.HasPrefix(path, "memfs:") {
		check(t, m.Save(path))
		return
	}
	var data bytes.Buffer
	_, err = m.WriteTo(&data)
	check(t, err)
	memfs.Write(path, data.Bytes())
}

func TestADictionaryIsLoadedOnceUntilItChanges(t *testing.T) {
	for _, path := range []string{filepath.Join(t.TempDir(), "dict"), "memfs://once" + filepath.ToSlash(t.TempDir())} {
		if _, err := loadDictionary(t.Context(), path); err == nil || !strings.Contains(err.Error(), path) {
			t.Errorf("a missing %s: %v", path, err)
		}
		for _, patterns := range [][]string{{"one"}, {"one", strings.Repeat("two", 100)}} {
			save(t, path, strand.Options{}, patterns...)
			var threads sync.WaitGroup
			var got [8]*dictionary
			var errs [len(got)]error
			for i := range got {
				threads.Go(func() { got[i], errs[i] = loadDictionary(t.Context(), path) })
			}
			threads.Wait()
			for i, d := range got {
				if check(t, errs[i]); d != got[0] || d.Len() != len(patterns) {
					t.Fatalf("%s: thread %d has a copy of its own, or an old one", path, i)
				}
			}
		}
	}
}

func TestAForeignDictionaryIsNamed(t *testing.T) {
	for _, path := range []string{filepath.Join(t.TempDir(), "list"), "memfs://list"} {
		fs, err := filesystem.New(t.Context(), path)
		check(t, err)
		check(t, filesystem.Write(t.Context(), fs, path, []byte("one\ntwo\n")))
		if _, err := loadDictionary(t.Context(), path); err == nil || !strings.Contains(err.Error(), path) {
			t.Errorf("%s: %v", path, err)
		}
	}
}
