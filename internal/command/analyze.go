package command

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/command/textindex"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/output"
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
			if err := flags.check(cmd); err != nil {
				return err
			}
			report, file, err := indexFile(cmd, &flags, append(args, input.Stdin)[0], textindex.Analyze)
			if err != nil {
				return err
			}
			if flags.json {
				return writeReportJSON(cmd.OutOrStdout(), file.name, report)
			}
			return writeReportTable(cmd.OutOrStdout(), report)
		},
	}
	flags.register(cmd)
	return cmd
}

func writeReportTable(w io.Writer, r textindex.Report) error {
	table := output.Table{Align: "lr"}
	table.Row("length", fmt.Sprint(r.Length))
	table.Row("period", fmt.Sprint(r.Period))
	table.Row("distinct rotations", fmt.Sprint(r.DistinctRotations))
	table.Row("distinct substrings", fmt.Sprint(r.DistinctSubstrings))
	table.Row("palindromes", fmt.Sprint(r.Palindromes))
	place := func(p textindex.Place) string { return fmt.Sprintf("line %d, offset %d", p.Line, p.Start) }
	passage := func(label string, p textindex.Passage, more string) {
		details := ""
		if p.Length > 0 {
			details = fmt.Sprintf(`"%s" at %s%s`, excerpt(p, excerptLen, true), place(p.Place), more)
		}
		table.Row(label, fmt.Sprint(p.Length), details)
	}
	passage("longest palindrome", r.LongestPalindrome, "")
	passage("longest repeat", r.LongestRepeat, " and "+place(r.RepeatedAt))
	_, err := table.WriteTo(w)
	return err
}

func writeReportJSON(w io.Writer, name string, r textindex.Report) error {
	passage := func(p textindex.Passage) string {
		return fmt.Sprintf(`"length":%d,%s,"text":%s`, p.Length, placeJSON(p.Place), output.AppendJSON(nil, p.Text))
	}
	again := "null"
	if r.LongestRepeat.Length > 0 {
		again = "{" + placeJSON(r.RepeatedAt) + "}"
	}
	_, err := fmt.Fprintf(w, `{"file":%s,"length":%d,"period":%d,"distinct_rotations":%d,"distinct_substrings":%d,`+
		`"palindromes":%d,"longest_palindrome":{%s},"longest_repeat":{%s,"again":%s}}`+"\n",
		output.AppendJSON(nil, name), r.Length, r.Period, r.DistinctRotations, r.DistinctSubstrings,
		r.Palindromes, passage(r.LongestPalindrome), passage(r.LongestRepeat), again)
	return err
}

// placeJSON returns the members of a JSON object that give a place.
func placeJSON(p textindex.Place) string {
	return fmt.Sprintf(`"line":%d,"start":%d,"end":%d`, p.Line, p.Start, p.End)
}
