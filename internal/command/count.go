package command

import (
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/files/scan"
)

type countFlags struct {
	findFlags
	total, nonzero bool
}

func newCount() *cobra.Command {
	var flags countFlags
	cmd := &cobra.Command{
		Use:   "count [flags] [PATTERNS] [FILE...]",
		Short: "Count the occurrences of each pattern",
		Long: `Count the occurrences of each pattern in all the files together, or in standard input.

Each line has a count, a tab and a pattern, in the order of the patterns.
The pattern's name follows if it came from FASTA or a primer sheet.`,
		Example: `  strand count -i -w -e alice -e bob book.txt
  strand count --nonzero -f words.txt -r docs | sort -rn | head
  strand count --total --mode longest -f names.txt book.txt.gz`,
		RunE: flags.run,
	}
	flags.register(cmd)
	cmd.Flags().BoolVar(&flags.total, "total", false, "print one number for all patterns")
	cmd.Flags().BoolVar(&flags.nonzero, "nonzero", false, "leave out the patterns that do not occur")
	return cmd
}

func (f *countFlags) run(cmd *cobra.Command, args []string) error {
	s, operands, err := f.prepare(cmd, args)
	if err != nil {
		return err
	}
	f.in.expect(cmd, s)
	run, tally := f.in.newRun(cmd, nil), s.NewTally(!f.total)
	var someWhole atomic.Bool
	err = run.search(operands, func(file *scan.File) error {
		err := tally.Count(file)
		if err == nil {
			someWhole.Store(true)
		}
		return err
	})
	if err != nil {
		return err
	}
	if run.failed && !someWhole.Load() { // any number would mislead
		return errReported
	}
	counts, total := tally.Sum()
	switch {
	case f.total:
		err = f.format.WriteTotal(run.Out, total)
	case f.nonzero:
		err = f.format.WriteCounts(run.Out, s, counts, 1)
	default:
		err = f.format.WriteCounts(run.Out, s, counts, 0)
	}
	if err != nil {
		return writeError(err)
	}
	return run.status(total > 0)
}
