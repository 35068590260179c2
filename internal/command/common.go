package command

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/command/common"
	"github.com/strand/strand/internal/command/textindex"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/files/scan"
)

// defaultMinShared is about six words, which unrelated texts seldom share.
const defaultMinShared = 32

type commonFlags struct {
	indexFlags
	opts       common.Options
	excerptLen int
	longest    bool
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
A may have up to 1 GiB, and may need 50 bytes of memory for each symbol.`,
		Example: `  strand common --min 80 original.txt essay.txt
  strand common --longest old.go new.go
  strand common --json -i --ignore-space -r test-set.txt corpus`,
		RunE: f.run,
	}
	f.register(cmd)
	f.registerFolders(cmd)
	f.registerArchives(cmd)
	f.registerThreads(cmd)
	cmd.Flag("no-messages").Usage = "print no warnings about texts, and no errors about a B"
	flags := cmd.Flags()
	numberVar(cmd, &f.opts.MinLen, "min", "", defaultMinShared, "show passages of at least `N` symbols")
	flags.BoolVarP(&f.opts.IgnoreCase, "ignore-case", "i", false, "ignore the case of letters")
	flags.BoolVar(&f.opts.IgnoreSpace, "ignore-space", false, "take any run of white space for one space")
	flags.BoolVar(&f.longest, "longest", false, "show only the longest passage of each B; however short, unless --min is given")
	numberVar(cmd, &f.excerptLen, "excerpt", "", textindex.ExcerptLen, "show the first `N` symbols of a passage, or with 0 all")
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
	case f.opts.MinLen < 1:
		return fmt.Errorf("--min cannot be %d: give 1 or more", f.opts.MinLen)
	case f.excerptLen < 0:
		return fmt.Errorf("--excerpt cannot be %d: give 1 or more, or 0 for whole passages", f.excerptLen)
	}
	if f.longest && !cmd.Flags().Changed("min") {
		f.opts.MinLen = 1
	}
	if f.excerptLen == 0 {
		f.excerptLen = math.MaxInt
	}
	return f.inputFlags.check()
}

func (f *commonFlags) run(cmd *cobra.Command, args []string) error {
	if err := f.check(cmd, args); err != nil {
		return err
	}
	index, name, err := indexFile(cmd, &f.indexFlags, args[0], func(text []byte, opts textindex.Options) (*common.Index, error) {
		f.opts.Options = opts
		return common.New(text, f.opts)
	})
	if err != nil {
		return err
	}
	stdout := cmd.OutOrStdout()
	run := f.newRun(cmd, stdout)
	run.Echoes = true // its excerpts would be found in turn, without end
	report := common.Report{
		Index: index, Name: name, Longest: f.longest, ExcerptLen: f.excerptLen,
		JSON: f.json, Terminal: output.IsTerminal(stdout),
	}
	var found atomic.Bool
	if err := run.search(args[1:], func(file *scan.File) error {
		shares, err := report.File(file)
		if shares {
			found.Store(true)
		}
		return err
	}); err != nil {
		return err
	}
	return run.status(found.Load())
}
