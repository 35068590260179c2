package main

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/strand/strand/internal/command"
)

// documents returns the files that are the same in every archive.
func documents(version string, date time.Time) ([]file, error) {
	texts, err := collect(root, "", "LICENSE", "README.md", "CONTRIBUTING.md", "docs/*.*")
	if err != nil {
		return nil, err
	}
	pages, err := manPages(command.NewRoot(), version, date)
	if err != nil {
		return nil, err
	}
	scripts, err := completions()
	return slices.Concat(texts, pages, scripts), err
}

// licences returns the licences of Go and of the modules that are linked into
// the command, which ask to be handed on with it.
func licences(env []string) ([]file, error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
	list, err := run(env, "go", "list", "-deps", "-f", format, mainPackage)
	if err != nil {
		return nil, err
	}
	goroot, err := run(env, "go", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	var files []file
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(list + "\ngo " + goroot + "\n"))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		found, err := collect(dir, path.Join("licenses", module), "LICEN[CS]E*", "COPYING*", "NOTICE*")
		if err != nil {
			return nil, err
		}
		if len(found) == 0 {
			return nil, fmt.Errorf("%s has no licence file", dir)
		}
		files = append(files, found...)
	}
	return files, nil
}

// collect reads the files in dir that match a glob, and names them as members of folder.
func collect(dir, folder string, globs ...string) ([]file, error) {
	var files []file
	for _, glob := range globs {
		names, err := fs.Glob(os.DirFS(dir), glob)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			data, err := os.ReadFile(filepath.Join(dir, name))
			if err != nil {
				return nil, err
			}
			files = append(files, plain(path.Join(folder, name), data))
		}
	}
	return files, nil
}
