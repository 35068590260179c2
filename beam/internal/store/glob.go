package store

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Names reports whether glob names the file at path, now or once it is written.
// It asks only the local file system.
func Names(glob, path string) (bool, error) {
	if IsCloud(glob) {
		matcher, err := compileCloudGlob(glob)
		return err == nil && matcher.MatchString(path), err
	}
	if !IsLocal(glob) || !IsLocal(path) {
		return false, nil
	}
	return namesLocal(filepath.Clean(glob), filepath.Clean(path)), nil
}

// namesLocal goes up both paths until it comes to something that exists, and can
// be recognised under any name.
func namesLocal(glob, path string) bool {
	if target, err := os.Stat(path); err == nil {
		found, _ := filepath.Glob(glob) // the job reports a bad glob
		return slices.ContainsFunc(found, func(other string) bool {
			info, err := os.Stat(other)
			return err == nil && os.SameFile(info, target)
		})
	}
	matched, _ := filepath.Match(filepath.Base(glob), filepath.Base(path))
	return matched && filepath.Dir(path) != path && namesLocal(filepath.Dir(glob), filepath.Dir(path))
}

// Literal returns the glob that names only path.
func Literal(path string) string {
	quoted := strings.NewReplacer("*", "[*]", "?", "[?]", "[", "[[]").Replace(path)
	if IsLocal(path) && os.PathSeparator != '\\' {
		return strings.ReplaceAll(quoted, `\`, `\\`)
	}
	return quoted
}
