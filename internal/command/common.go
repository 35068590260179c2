package command

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/command/textindex"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/output"
)

// defaultMinShared is about six words, which unrelated texts seldom share.
const defaultMinShared = 32

type commonFlags struct {
	indexFlags
	minLen, excerptLen int
	longest            bool
}

func newCommon() *cobra.Command {
	var f commonFlags
	cmd := &cobra.Command{
		Use:   "common [flags] A B...",
		Short: "Show which passages of each B also stand in A",
		Long: `Show which passages of each B also stand in A, and the share of B that they cover.

Each line has a passage's place in A and in B, as FILE:LINE:OFFSET, its length and its first symbols.
Passages are maximal: with one more symbol of B at either end they would not stand in A.

Lengths count UTF-8 characters, and offsets count bytes from 0. - is standard input. B streams;
A may have up to 1 GiB, and needs about 50 bytes of memory for each symbol.`,
		Example: `  strand common --min 80 original.txt essay.txt
  strand common --longest old.go new.go
  strand common --json -r test-set.txt corpus`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.check(cmd, args); err != nil {
				return err
			}
			return runCommon(cmd, &f, args[0], args[1:])
		},
	}
	f.register(cmd)
	f.registerFolders(cmd)
	flags := cmd.Flags()
	numberVar(cmd, &f.minLen, "min", "", defaultMinShared, "show passages of at least `N` symbols")
	flags.BoolVar(&f.longest, "longest", false, "show only the longest passage of each B; however short, unless --min is given")
	numberVar(cmd, &f.excerptLen, "excerpt", "", excerptLen, "show the first `N` symbols of a passage, or with 0 all")
	flags.SortFlags = false
	return cmd
}

func (f *commonFlags) check(cmd *cobra.Command, args []string) error {
	stdin := slices.Index(args, input.Stdin)
	switch {
	case len(args) < 2:
		return usageError(cmd, errors.New("common needs two files or more; - is standard input"))
	case stdin >= 0 && slices.Contains(args[stdin+1:], input.Stdin):
		return errors.New("standard input can be read only once")
	case f.minLen < 1:
		return fmt.Errorf("--min cannot be %d: give 1 or more", f.minLen)
	case f.excerptLen < 0:
		return fmt.Errorf("--excerpt cannot be %d: give 1 or more, or 0 for whole passages", f.excerptLen)
	}
	if f.longest && !cmd.Flags().Changed("min") {
		f.minLen = 1
	}
	if f.excerptLen == 0 {
		f.excerptLen = math.MaxInt
	}
	return f.inputFlags.check(cmd)
}

// commonRun compares files with one index.
type commonRun struct {
	*commonFlags
	commonPrinter
	index textindex.Index
	file  indexedFile
	cmd   *cobra.Command
	bar   *output.Progress
}

func runCommon(cmd *cobra.Command, f *commonFlags, a string, operands []string) error {
	index, file, err := indexFile(cmd, &f.indexFlags, a, textindex.New)
	if err != nil {
		return err
	}
	stdout := cmd.OutOrStdout()
	printer := commonPrinter{out: bufio.NewWriter(stdout), flags: f, terminal: output.IsTerminal(stdout), a: file.name}
	run := commonRun{f, printer, index, file, cmd, output.StartProgress(cmd.ErrOrStderr(), stdout)}
	defer run.bar.Stop()

	var found, failed bool
	for path, err := range f.files(operands) {
		if err == nil {
			var shared bool
			shared, err = run.compare(path)
			found = found || shared
		}
		if err := run.out.Flush(); err != nil {
			return err
		}
		if err != nil {
			run.bar.Above(func() { failed = printFileError(cmd, path, err) || failed })
		}
	}
	switch {
	case failed:
		return errReported
	case !found:
		return errNotFound
	}
	return nil
}

// compare prints what one file shares with the index, and reports whether there is anything.
func (run *commonRun) compare(path string) (bool, error) {
	r, err := input.Open(path, run.Options)
	if err != nil {
		return false, err
	}
	defer r.Close()
	if span, ok := r.Plain(); ok {
		if sameFile(span.File, run.cmd.OutOrStdout()) { // its excerpts would be found in turn, without end
			return false, fmt.Errorf("%s: input file is also the output", r.Name())
		}
		run.bar.AddTotal(span.End - span.Start)
	}

	var longest textindex.Shared
	var form textForm
	coverage, err := run.index.Common(io.TeeReader(run.bar.Reader(r), &form), run.minLen, func(s textindex.Shared) error {
		if !run.longest {
			return run.passage(r.Name(), s)
		}
		if s.Length > longest.Length {
			longest = s
		}
		return nil
	})
	if err != nil {
		return false, err
	}
	run.bar.Above(func() { run.warn(r.Name(), &form) })
	switch {
	case !run.longest:
		err = run.coverage(r.Name(), coverage)
	case longest.Length > 0:
		err = run.passage(r.Name(), longest)
	}
	return coverage.Passages > 0, err
}

// warn says what may have cut the passages of a file short.
func (run *commonRun) warn(name string, form *textForm) {
	run.warnOfStrays(run.cmd, name, form)
	if a, b := run.file.form.lineEnds(), form.lineEnds(); a != b && a != "" && b != "" && !run.Raw {
		run.cmd.PrintErrf("strand: warning: %s: its %s line ends do not match the %s of %s, so passages stop there\n", name, b, a, run.file.name)
	}
}

// sameFile reports whether w writes to f.
func sameFile(f *os.File, w io.Writer) bool {
	out, ok := w.(*os.File)
	if !ok {
		return false
	}
	x, errX := f.Stat()
	y, errY := out.Stat()
	return errX == nil && errY == nil && os.SameFile(x, y)
}
