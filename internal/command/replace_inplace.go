package command

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/strand/strand/internal/files/inplace"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/sys/openfile"
)

// An edit is a file to rewrite in place.
type edit struct {
	path  string
	named bool // it is an operand, not a file found in a folder
}

// editFiles rewrites the files that operands name, several at a time.
func (c *replaceCommand) editFiles(operands []string) error {
	c.progress = output.StartProgress(c.cmd.ErrOrStderr(), nil)
	defer c.progress.Stop()
	edits := c.listEdits(operands)
	queue := make(chan edit, len(edits))
	for _, e := range edits {
		queue <- e
	}
	close(queue)

	editor := inplace.Editor{Replacer: c.replacer, Input: c.in.Options, Progress: c.progress, Warnings: c.in.newWarnings(c.cmd, c.progress)}
	return deferSignals(func(ctx context.Context) {
		var workers sync.WaitGroup
		var reporting sync.Mutex
		for range openfile.Workers(min(c.in.threads, len(edits)), inplace.OpenFiles) {
			workers.Go(func() {
				for e := range queue {
					outcome, err := editor.Edit(ctx, e.path, !e.named)
					if ctx.Err() != nil {
						return
					}
					reporting.Lock()
					c.reportEdit(e, outcome, err)
					reporting.Unlock()
				}
			})
		}
		workers.Wait()
		c.progress.Stop()
	})
}

// listEdits returns each file once, however many names lead to it: a second pass
// would replace what the first put in. In folders, it passes over the data of
// version control and the files that the patterns come from.
func (c *replaceCommand) listEdits(operands []string) (edits []edit) {
	c.in.walk.Prune = func(path string) bool {
		name := filepath.Base(path)
		history := slices.Contains([]string{".git", ".hg", ".svn"}, name)
		if history {
			c.warn(path, "passed over: version control keeps the old text; --exclude-dir "+name+" silences this")
		}
		return history
	}
	named, seen, spared := map[string]bool{}, map[string]int{}, map[string]bool{}
	for _, path := range operands {
		named[path] = true
	}
	for _, path := range c.patternFiles() {
		spared[realPath(path)] = true
	}
	for _, path := range c.list(operands) {
		target := realPath(path)
		if i, ok := seen[target]; ok {
			edits[i].named = edits[i].named || named[path]
		} else if named[path] || !spared[target] {
			seen[target] = len(edits)
			edits = append(edits, edit{path, named[path]})
		} else {
			c.warn(path, "passed over: the patterns come from it; name it as an argument to rewrite it")
		}
	}
	return edits
}

// realPath returns the absolute path without symbolic links, or path itself if
// there is none.
func realPath(path string) string {
	target, err := filepath.EvalSymlinks(path)
	if err == nil && !filepath.IsAbs(target) {
		// Not filepath.Abs: the name of the working folder may hold links too.
		var dir string
		if dir, err = workingFolder(); err == nil {
			target = filepath.Join(dir, target)
		}
	}
	if err != nil {
		return path
	}
	return target
}

var workingFolder = sync.OnceValues(func() (string, error) {
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(dir)
})

// reportEdit says what the user would not expect. A file that cannot be rewritten
// is an error if the user named it, and is passed over if it was found in a folder.
func (c *replaceCommand) reportEdit(e edit, outcome inplace.Outcome, err error) {
	if refusal, ok := errors.AsType[*inplace.RefusedError](err); ok && !e.named {
		c.warn(e.path, "passed over: "+refusal.Cause)
	} else if err != nil {
		c.report(e.path, err)
	}
	if outcome.Unlinked {
		c.warn(e.path, "other hard links to the file keep the old text")
	}
	if outcome.StaleIndex != "" {
		c.warn(outcome.StaleIndex, "the index is of the old text; make it again")
	}
}

func (c *replaceCommand) warn(path, text string) {
	if !c.in.silent {
		c.progress.Above(func() { warnf(c.cmd, "%s: %s", path, text) })
	}
}
