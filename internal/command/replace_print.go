package command

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/files/warn"
	"github.com/strand/strand/internal/sys/memory"
	"github.com/strand/strand/internal/sys/openfile"
)

// printFiles writes the rewritten texts to standard output, one after another.
func (c *replaceCommand) printFiles(operands []string) error {
	out := c.cmd.OutOrStdout()
	c.progress = output.StartProgress(c.cmd.ErrOrStderr(), out)
	defer c.progress.Stop()
	warnings := c.in.newWarnings(c.cmd, c.progress)
	var outFile fs.FileInfo
	if f, ok := out.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			outFile = info
		}
	}
	buffer := make([]byte, replaceBuffer)
	for _, path := range c.list(operands) {
		readErr, writeErr := c.printFile(path, outFile, buffer, warnings)
		if writeErr != nil {
			return writeError(writeErr)
		}
		if readErr != nil {
			c.report(path, readErr)
		}
	}
	return nil
}

// replaceBuffer is the size of a read: large enough to hide the cost of system
// calls, and small enough for the second cache.
const replaceBuffer = 128 << 10

func (c *replaceCommand) printFile(path string, outFile fs.FileInfo, buffer []byte, warnings *warn.Log) (readErr, writeErr error) {
	f, name := os.Stdin, input.StdinName
	if path != input.Stdin {
		if f, readErr = openfile.Open(path); readErr != nil {
			return readErr, nil
		}
		defer f.Close()
		name = path
	}
	if info, err := f.Stat(); err == nil && outFile != nil && os.SameFile(info, outFile) {
		return fmt.Errorf("%s: input file is also the output; use --in-place", name), nil
	}
	opts := c.in.Options
	opts.Threads, opts.Warn = c.in.threads, warnings.Warn
	text := input.NewReader(c.progress.Reader(f), name, opts)
	defer text.Close()
	r := warnings.Watch(text, warnings.Warn)
	w := c.replacer.NewWriter(c.cmd.OutOrStdout())
	for {
		n, err := r.Read(buffer)
		if _, err := w.Write(buffer[:n]); errors.As(err, new(*memory.Error)) {
			return fmt.Errorf("%s: %w", name, err), nil
		} else if err != nil {
			return nil, err
		}
		if err == io.EOF { //nolint:errorlint // only a bare EOF is the end
			return nil, w.Close()
		}
		if err != nil { // the text held back may be half a secret, so it is dropped
			return err, nil
		}
	}
}
