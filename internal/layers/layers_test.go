package layers

import (
	"errors"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const module = "github.com/strand/strand"

// A layer is some folders, with those below them. It may import itself and the layers after it.
type layer struct {
	folders []string
	library bool // whether it may import no module outside golang.org/x
}

var layers = []layer{
	{folders: []string{"cmd"}},
	{folders: []string{"internal/command"}},
	{folders: []string{"internal/files"}},
	{folders: []string{"approx", "blocklist"}, library: true},
	{folders: []string{"."}, library: true},
	{folders: []string{"internal/engine", "internal/saved"}, library: true},
	{folders: []string{"ahocorasick", "border", "modular", "ntt", "palindrome", "polyhash", "suffix", "trie"}, library: true},
	{folders: []string{"internal/text"}, library: true},
	{folders: []string{"internal/sys"}, library: true},
}

// skipped holds what only tests use. No layer may import it.
var skipped = []string{"internal/testutil", "internal/layers"}

// layerOf returns the index of a folder's layer, or -1.
func layerOf(folder string) int {
	return slices.IndexFunc(layers, func(l layer) bool {
		return slices.ContainsFunc(l.folders, func(top string) bool { return strings.HasPrefix(folder+"/", top+"/") })
	})
}

// allowed reports whether a layer may import a package.
func allowed(from int, imported string) bool {
	if folder, own := strings.CutPrefix(imported, module); own {
		return layerOf(path.Clean("."+folder)) >= from
	}
	host, _, _ := strings.Cut(imported, "/")
	return imported != "C" && (!layers[from].library || !strings.Contains(host, ".") || strings.HasPrefix(imported, "golang.org/x/"))
}

// TestImportsPointOneWay reads the files of every platform, whatever their build tags.
func TestImportsPointOneWay(t *testing.T) {
	t.Chdir("../..")
	err := filepath.WalkDir(".", func(name string, entry fs.DirEntry, err error) error {
		name = filepath.ToSlash(name)
		switch {
		case err != nil || name == ".":
			return err
		case entry.IsDir():
			_, err := os.Stat(name + "/go.mod")
			if !errors.Is(err, fs.ErrNotExist) || entry.Name() == "testdata" || entry.Name()[0] == '.' || slices.Contains(skipped, name) {
				return fs.SkipDir
			}
		case strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go"):
			return checkImports(t, name)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func checkImports(t *testing.T, name string) error {
	from := layerOf(path.Dir(name))
	if from < 0 {
		t.Errorf("%s is in no layer", name)
		return nil
	}
	file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
	if err != nil {
		return err
	}
	for _, spec := range file.Imports {
		if imported, _ := strconv.Unquote(spec.Path.Value); !allowed(from, imported) {
			t.Errorf("%s may not import %s", name, imported)
		}
	}
	return nil
}

func TestAllowed(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"approx", module}: true, {"internal/engine/lanes", module}: false, {".", module + "/internal/files/input"}: false,
		{"trie", "golang.org/x/sys/cpu"}: true, {"trie", "example.com/x"}: false, {"cmd/strand", "example.com/x"}: true,
		{"cmd/strand", module + "/internal/testutil/oracle"}: false, {"cmd/strand", "C"}: false,
	} {
		if got := allowed(layerOf(pair[0]), pair[1]); got != want {
			t.Errorf("%q: got %t", pair, got)
		}
	}
}
