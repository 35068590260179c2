package strandbeam

import (
	"context"
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	"github.com/strand/strand"
	"github.com/strand/strand/beam/internal/store"
	"github.com/strand/strand/blocklist"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/warn"
)

// A dictionary is a saved matcher or blocklist, shared by all that a process searches.
type dictionary struct {
	finder
	version   version
	decodings sync.Map // from FileOptions to a func() (input.Options, error)
}

// decoding returns how whole files are read. Some encodings go by the patterns,
// so it is worked out once. Each cause of a warning gets one line on the worker's
// standard error, since Beam's log may drop its last lines.
func (d *dictionary) decoding(opts FileOptions) (input.Options, error) {
	get, _ := d.decodings.LoadOrStore(opts, sync.OnceValues(func() (input.Options, error) {
		decoding, err := opts.input()
		decoding.Warn = warn.NewLog(func(message string) { fmt.Fprintln(os.Stderr, "strand:", message) }).Warn
		var conflict string
		if decoding.Encoding, conflict = decoding.Encoding.For(d.Len(), d.Pattern); conflict != "" {
			decoding.Warn(opts.Encoding, conflict)
		}
		return decoding, err
	}))
	return get.(func() (input.Options, error))()
}

// A version tells a dictionary from the one that had its path in an earlier job.
type version struct {
	size     int64
	modified time.Time
}

// loaded holds the latest dictionary at each path. The lock is kept during a
// load, so that threads that start together wait for one copy.
var loaded = struct {
	sync.Mutex
	byPath map[string]*dictionary
}{byPath: make(map[string]*dictionary)}

// loadDictionary returns the dictionary at path, and reads it only if this
// process has not yet. A failure is not remembered, since runners retry.
func loadDictionary(ctx context.Context, path string) (*dictionary, error) {
	fs, err := store.Open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer fs.Close()
	var v version
	if v.size, err = fs.Size(ctx, path); err != nil {
		return nil, named(path, err)
	}
	if dated, ok := fs.(filesystem.LastModifiedGetter); ok {
		if v.modified, err = dated.LastModified(ctx, path); err != nil {
			return nil, named(path, err)
		}
	}

	loaded.Lock()
	defer loaded.Unlock()
	if d := loaded.byPath[path]; d != nil && d.version.size == v.size && d.version.modified.Equal(v.modified) {
		return d, nil
	}
	f, err := readDictionary(ctx, fs, path)
	if err != nil {
		return nil, err
	}
	d := &dictionary{finder: f, version: v}
	loaded.byPath[path] = d
	return d, nil
}

func readDictionary(ctx context.Context, fs filesystem.Interface, path string) (finder, error) {
	r, err := fs.OpenRead(ctx, path)
	if err != nil {
		return nil, named(path, err)
	}
	defer r.Close()
	if local, ok := r.(*os.File); ok {
		return readFinder(local.Name(), strand.Open, blocklist.Open)
	}
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, named(path, err)
	}
	f, err := readFinder(data, strand.Load, blocklist.Load)
	return f, named(path, err)
}

// searcher is the part of a DoFn that gives it the dictionary. Beam sends the
// exported fields of a DoFn to its workers.
type searcher struct {
	DictionaryPath string
	dict           *dictionary
}

func newSearcher(dictionary string) searcher {
	filesystem.ValidateScheme(dictionary)
	return searcher{DictionaryPath: dictionary}
}

func (s *searcher) Setup(ctx context.Context) (err error) {
	s.dict, err = loadDictionary(ctx, s.DictionaryPath)
	return err
}
