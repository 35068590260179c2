package command

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/command/analyze"
	"github.com/strand/strand/internal/files/input"
)

func newAnalyze() *cobra.Command {
	var flags indexFlags
	cmd := &cobra.Command{
		Use:   "analyze [flags] [FILE]",
		Short: "Report the period, substrings, palindromes and longest repeat of a text",
		Long: `Report on a whole text, line ends included: its length, smallest period, distinct rotations
and substrings, palindromes (counted by position), longest palindrome and longest repeat.

Lengths count UTF-8 characters, and offsets count bytes from 0. Without FILE, or with -, standard
input is read. The text may have up to 1 GiB, and needs about 50 bytes of memory for each symbol.`,
		Example: `  strand analyze book.txt
  printf abracadabra | strand analyze --json`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 1 {
				return usageError(cmd, errors.New("analyze takes one file"))
			}
			if err := flags.check(); err != nil {
				return err
			}
			report, name, err := indexFile(cmd, &flags, append(args, input.Stdin)[0], analyze.Text)
			if err != nil {
				return err
			}
			if flags.json {
				return report.WriteJSON(cmd.OutOrStdout(), name)
			}
			return report.WriteTable(cmd.OutOrStdout())
		},
	}
	flags.register(cmd)
	return cmd
}
