package command

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/files/scan"
	"github.com/strand/strand/internal/files/walk"
)

// A fileRun searches the files of a command line, and prints their errors as it goes.
type fileRun struct {
	scan.Run
	in     *inputFlags
	failed bool // whether there was an error about a file
}

// newRun returns a run that prints to results, which is nil if the search prints nothing.
func (in *inputFlags) newRun(cmd *cobra.Command, results io.Writer) *fileRun {
	r := &fileRun{in: in}
	r.Threads, r.Input, r.Out = in.threads, in.Options, cmd.OutOrStdout()
	r.Progress = output.StartProgress(cmd.ErrOrStderr(), results)
	r.Warnings = in.newWarnings(cmd, nil) // the run itself minds the bar
	if in.walk.Archives {
		r.Archives = in.walk.Member
	}
	r.Noticed = func(message string) { cmd.PrintErrln("strand:", message) }
	r.Failed = func(err error) {
		r.failed = r.failed || !errors.Is(err, walk.ErrLoop)
		if !in.silent {
			printError(cmd, err)
		}
	}
	return r
}

// search calls search for each file that operands name. It returns only an error from writing.
func (r *fileRun) search(operands []string, search func(*scan.File) error) error {
	defer r.Progress.Stop()
	return writeError(r.Files(r.in.files(operands), search))
}

// status returns what the subcommand returns after the run.
func (r *fileRun) status(found bool) error {
	switch {
	case r.failed:
		return errReported
	case !found:
		return errNotFound
	}
	return nil
}
