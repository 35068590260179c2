package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	strandbeam "github.com/strand/strand/beam"
)

// A job is what the command line asks for.
type job struct {
	name         string // the subcommand
	dict, output string
	inputs       []string
	files        strandbeam.FileOptions
}

func (j *job) build(s beam.Scope) {
	globs := beam.CreateList(s, j.inputs)
	if j.name == "find" {
		write(s, &writeChunksFn{j.output}, beam.ParDo(s, &formatMatchFn{}, strandbeam.FindInFiles(s, j.dict, globs, j.files)))
	} else {
		write(s, &writeCountsFn{j.output}, strandbeam.CountInFiles(s, j.dict, globs, j.files))
	}
}

// check refuses a job that cannot run, or that would overwrite what it reads.
func (j *job) check(ctx context.Context) error {
	if j.name != "find" && j.name != "count" {
		return errors.New("the subcommand must be find or count; see --help")
	}
	paths := slices.Concat([]string{j.dict, j.output}, j.inputs)
	if len(j.inputs) == 0 || slices.ContainsFunc(paths, func(path string) bool { return strings.TrimSpace(path) == "" }) {
		return errors.New("--dict, --input and --output each need a path; see --help")
	}
	for _, path := range paths {
		fs, err := filesystem.New(ctx, path)
		if err != nil {
			return fmt.Errorf("%s: strand-beam reads and writes only local and gs:// paths", path)
		}
		fs.Close()
	}
	for _, glob := range append([]string{j.dict}, j.inputs...) {
		if names(glob, j.output) {
			return fmt.Errorf("the output %s would overwrite or join the files that %s names", j.output, glob)
		}
	}
	return j.files.Check()
}

// names reports whether glob names the file at path, now or once it is written.
func names(glob, path string) bool {
	if matched, _ := filesystem.Match(filepath.Clean(glob), filepath.Clean(path)); matched {
		return true
	}
	target, err := os.Stat(path)
	if err != nil {
		return false
	}
	local, _ := filepath.Glob(glob) // the job reports a bad glob
	return slices.ContainsFunc(local, func(other string) bool {
		info, err := os.Stat(other)
		return err == nil && os.SameFile(info, target)
	})
}
