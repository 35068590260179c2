package main

import (
	"bufio"
	"context"
	"os"
	"path/filepath"
	"slices"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners"

	"github.com/strand/strand/beam/internal/store"
)

// runsHere reports whether the job runs on Prism, all within this process, and is waited for.
func runsHere() bool {
	return slices.Contains([]string{"", "prism", "PrismRunner"}, *runners.Runner) && *jobopts.Endpoint == "" &&
		(*jobopts.EnvironmentType == "" || jobopts.IsLoopback()) && !*jobopts.Async
}

// staged has run write a temporary file, which becomes output only if run succeeds.
// Prism lets the stages after a failed one start before it cancels the job, and the
// last of them would replace the output with a part of the results.
func staged(ctx context.Context, output string, run func(path string) error) error {
	dir, err := os.MkdirTemp("", "strand-beam-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "results")
	if err := run(path); err != nil {
		return err
	}
	results, err := os.Open(path)
	if err != nil {
		return err
	}
	defer results.Close()
	return store.Write(ctx, output, func(w *bufio.Writer) error {
		_, err := w.ReadFrom(results)
		return err
	})
}
