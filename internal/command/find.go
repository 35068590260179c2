package command

import (
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/command/search"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/files/scan"
)

// findFlags are the flags that find and count share.
type findFlags struct {
	patterns matchFlags
	in       inputFlags
	format   search.Format
}

func (f *findFlags) register(cmd *cobra.Command) {
	f.patterns.register(cmd)
	f.patterns.registerMode(cmd, strand.Overlapping, strand.LeftmostLongest, strand.LeftmostFirst)
	f.patterns.registerGlob(cmd)
	f.patterns.registerSequences(cmd)
	cmd.Flags().BoolVar(&f.patterns.query.Best, "best", false, "keep only the matches with the fewest differences in each line or record")
	cmd.Flags().BoolVar(&f.patterns.query.Circular, "circular", false, "with --fasta, also find the matches across the origin of a record")
	f.in.register(cmd)
	f.in.registerArchives(cmd)
	cmd.Flags().BoolVar(&f.format.JSON, "json", false, "print JSON Lines")
}

// prepare checks the flags, and returns the search they describe and the operands that name files.
func (f *findFlags) prepare(cmd *cobra.Command, args []string) (*search.Search, []string, error) {
	f.format.Terminal = output.IsTerminal(cmd.OutOrStdout())
	operands, err := f.patterns.operands(cmd, args)
	if err != nil {
		return nil, nil, err
	}
	if err := f.in.check(); err != nil {
		return nil, nil, err
	}
	if err := f.in.checkStdin(operands, f.patterns.files()); err != nil {
		return nil, nil, err
	}
	s, err := f.patterns.search(cmd, f.in.Raw)
	return s, operands, err
}

func newFind() *cobra.Command {
	var flags findFlags
	color := colorWhen("auto")
	cmd := &cobra.Command{
		Use:   "find [flags] [PATTERNS] [FILE...]",
		Short: "Print every occurrence with its place and pattern",
		Long: `Print every occurrence of the patterns in the files, or in standard input.

Each line has six fields, separated by tabs: file, line, start, end, pattern and
text. Lines count from 1. Offsets count bytes from 0, and end is exclusive.

With -k, --wildcard, --glob or --fasta, the number of mismatches follows, and
with --edits the number of edits. With --fasta, offsets count bases in a record,
and the record's name comes next, then the strand with --both-strands, then the
pattern's name if it came from FASTA or a primer sheet.`,
		Example: `  strand find whale book.txt
  strand find -i -w -e alice -e bob --json book.txt
  strand find --mode longest -f names.txt -r docs
  strand find --edits 1 -i necessary book.txt
  strand find --fasta --both-strands -k 2 --bed -f primers.fa genome.fa.gz`,
		RunE: func(cmd *cobra.Command, args []string) error {
			s, operands, err := flags.prepare(cmd, args)
			if err != nil {
				return err
			}
			flags.format.Colors = color.colors(cmd)
			flags.in.expect(cmd, s)
			run := flags.in.newRun(cmd, cmd.OutOrStdout())
			run.Echoes = true
			var found atomic.Bool
			err = run.search(operands, func(f *scan.File) error {
				some, err := s.Find(f, &flags.format)
				if some {
					found.Store(true)
				}
				return err
			})
			if err != nil {
				return err
			}
			return run.status(found.Load())
		},
	}
	flags.register(cmd)
	cmd.Flags().BoolVar(&flags.format.BED, "bed", false, "with --fasta, print BED6")
	color.register(cmd, "colour the fields")
	return cmd
}
