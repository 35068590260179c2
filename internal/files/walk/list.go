package walk

import (
	"io/fs"

	"github.com/strand/strand/internal/sys/openfile"
)

// An entry is what a folder holds.
type entry struct {
	path string      // a prefix and the name
	kind fs.FileMode // the type bits
}

// readFolder lists the folder at path, in the system's order and with prefix
// before each name. It may return entries together with an error.
func readFolder(path, prefix string) ([]entry, error) {
	f, err := openfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	found, err := f.ReadDir(-1)
	entries := make([]entry, len(found))
	for i, e := range found {
		entries[i] = entry{prefix + e.Name(), e.Type()}
	}
	return entries, err
}
