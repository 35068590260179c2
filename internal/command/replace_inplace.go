package command

import (
	"context"
	"os"
	"path/filepath"
	"sync"

	"github.com/strand/strand/internal/files/inplace"
	"github.com/strand/strand/internal/files/output"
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

	editor := inplace.Editor{Matcher: c.matcher, Replacer: c.replacer, Input: c.in.Options, Progress: c.progress}
	return deferSignals(func(ctx context.Context) {
		var workers sync.WaitGroup
		var reporting sync.Mutex
		for range min(c.in.threads, len(edits)) {
			workers.Go(func() {
				for e := range queue {
					outcome, err := editor.Edit(ctx, e.path, !e.named)
					if ctx.Err() != nil {
						return
					}
					reporting.Lock()
					c.reportEdit(e.path, outcome, err)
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
	for _, name := range []string{".git", ".hg", ".svn"} {
		c.in.walk.Dirs.Exclude(name)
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

func (c *replaceCommand) reportEdit(path string, outcome inplace.Outcome, err error) {
	warn := func(text string) {
		c.progress.Above(func() { c.cmd.PrintErrf("strand: warning: %s: %s\n", path, text) })
	}
	switch {
	case err != nil:
		c.report(path, err)
	case outcome == inplace.Binary:
		warn("the file is binary, so its matches stay; name it as an argument to rewrite it")
	case outcome == inplace.Unlinked:
		warn("other hard links to the file keep the old text")
	}
}
