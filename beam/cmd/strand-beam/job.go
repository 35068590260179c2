package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	strandbeam "github.com/strand/strand/beam"
	"github.com/strand/strand/beam/internal/store"
)

// A job is what the command line asks for.
type job struct {
	name           string // the subcommand
	dict           string
	output, folder string // one of them is set
	inputs         []string
	files          strandbeam.FileOptions
}

func (j *job) build(s beam.Scope, output string) {
	globs := beam.CreateList(s, j.inputs)
	switch {
	case j.folder != "":
		strandbeam.FindToFolder(s, j.dict, globs, j.folder, j.files)
	case j.name == "find":
		write(s, &writeChunksFn{output}, beam.ParDo(s, &formatMatchFn{}, strandbeam.FindInFiles(s, j.dict, globs, j.files)))
	default:
		write(s, &writeCountsFn{output}, strandbeam.CountInFiles(s, j.dict, globs, j.files))
	}
}

// check refuses a job that cannot run, or that would overwrite what it reads.
func (j *job) check() error {
	output := cmp.Or(j.output, j.folder)
	paths := slices.Concat([]string{j.dict, output}, j.inputs)
	switch {
	case j.name != "find" && j.name != "count":
		return errors.New("the subcommand must be find or count; see --help")
	case len(j.inputs) == 0 || slices.ContainsFunc(paths, func(path string) bool { return strings.TrimSpace(path) == "" }):
		return errors.New("--dict, --input and --output each need a path; see --help")
	case j.folder != "" && (j.output != "" || j.name != "find"):
		return errors.New("--output_dir is for find, in the place of --output")
	}
	for _, path := range paths {
		if !store.IsLocal(path) && !store.IsCloud(path) {
			return fmt.Errorf("%s: strand-beam reads and writes only local and gs:// paths", path)
		}
	}
	written := j.output
	if j.folder != "" {
		written = store.Join(j.folder, "part-0-0.jsonl")
	}
	for _, glob := range append([]string{store.Literal(j.dict)}, j.inputs...) {
		if named, err := store.Names(glob, written); err != nil {
			return err
		} else if named {
			return fmt.Errorf("the output %s would overwrite or join the files that %s names", output, glob)
		}
	}
	return j.files.Check()
}

// checkFolder keeps the parts of two jobs from being taken for one result.
func (j *job) checkFolder(ctx context.Context) error {
	if j.folder == "" {
		return nil
	}
	fs, err := store.Open(ctx, j.folder)
	if err != nil {
		return err
	}
	defer fs.Close()
	earlier, err := fs.List(ctx, store.Join(store.Literal(j.folder), "part-*.jsonl"))
	if err == nil && len(earlier) > 0 {
		err = errors.New("it holds the part-*.jsonl of an earlier job; remove them, or name another folder")
	}
	if err != nil {
		return fmt.Errorf("the output %s: %w", j.folder, err)
	}
	return nil
}
