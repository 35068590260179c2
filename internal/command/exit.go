package command

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
)

// Exit statuses.
const (
	statusFound    = 0
	statusNotFound = 1
	statusError    = 2
	// statusClosedPipe is what a shell reports after SIGPIPE, which ends the
	// run first wherever that signal exists and is not ignored.
	statusClosedPipe = 128 + 13
)

// A subcommand returns one of these to set the exit status without a message.
var (
	errNotFound = errors.New("nothing found")            // status 1
	errReported = errors.New("errors have been printed") // status 2
)

// Main runs a command line, given without the program's name, and returns its exit status.
func Main(args []string) int {
	root := rootFor(args)
	root.SetArgs(respell(root, args))
	var helpErr error // which cobra would print, and then forget
	root.SetHelpFunc(func(cmd *cobra.Command, _ []string) {
		_, helpErr = fmt.Fprintf(cmd.OutOrStdout(), "%s\n\n%s", strings.TrimSpace(cmp.Or(cmd.Long, cmd.Short)), cmd.UsageString())
	})
	err := root.Execute()
	switch err = cmp.Or(err, helpErr); {
	case err == nil:
		return statusFound
	case errors.Is(err, errNotFound):
		return statusNotFound
	case isClosedPipe(err):
		return statusClosedPipe
	case isWriteToStdout(err):
		printError(root, writeError(err))
	case !errors.Is(err, errReported):
		printError(root, err)
	}
	return statusError
}

// printError writes err to standard error under the program's name.
func printError(cmd *cobra.Command, err error) {
	if e, ok := err.(*fs.PathError); ok { //nolint:errorlint // a wrapper has words of its own
		err = fmt.Errorf("%s: %w", e.Path, e.Err) // the system call's name is no help
	}
	cmd.PrintErrln("strand:", withoutPrefix(err))
}

// withoutPrefix returns err's text without the name that the library puts first.
func withoutPrefix(err error) string { return strings.TrimPrefix(err.Error(), "strand: ") }

// warnf writes a warning to standard error.
func warnf(cmd *cobra.Command, format string, args ...any) {
	cmd.PrintErrln("strand: warning:", fmt.Sprintf(format, args...))
}

// usageError adds to err where to read how cmd is used.
func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nRun '%s --help' for usage", err, cmd.CommandPath())
}

func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // Windows' two names for it
	if runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData)) {
		return true
	}
	return errors.Is(err, syscall.EPIPE)
}

// writeError words an error, if any, from writing results.
func writeError(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	if err != nil {
		return fmt.Errorf("write error: %w", err)
	}
	return nil
}

func isWriteToStdout(err error) bool {
	e, ok := errors.AsType[*fs.PathError](err)
	return ok && e.Op == "write" && e.Path == os.Stdout.Name()
}
