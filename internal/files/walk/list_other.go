//go:build !linux

package walk

type lister struct{}

func (*lister) list(path, prefix string) ([]entry, error) { return readFolder(path, prefix) }
