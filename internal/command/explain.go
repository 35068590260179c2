package command

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/strand/strand/internal/command/explain"
)

func newExplain() *cobra.Command {
	var opts explain.Options
	cmd := &cobra.Command{
		Use:   "explain [flags] ALGORITHM INPUT...",
		Short: "Show an algorithm's tables or automaton for a short input",
		Long: "Show the work of an algorithm on a short input.\n\nAlgorithms:\n" + explain.Help() +
			"\nA symbol is a UTF-8 character. Put -- before an input that looks like a flag.",
		Example: `  strand explain prefix ababaa
  strand explain manacher --json abba
  strand explain gcd 240 -46
  strand explain aho-corasick --dot he she his hers | dot -Tsvg > automaton.svg`,
		ValidArgs:          explain.Names(),
		DisableFlagParsing: true, // see parseWithNegativeNumbers
		RunE: func(cmd *cobra.Command, args []string) error {
			args, err := parseWithNegativeNumbers(cmd, args)
			switch help, _ := cmd.Flags().GetBool("help"); {
			case err != nil:
				return usageError(cmd, err)
			case help:
				return cmd.Help()
			case len(args) == 0:
				return usageError(cmd, errors.New("name an algorithm: "+strings.Join(explain.Names(), ", ")))
			}
			opts.Width = terminalWidth(cmd.OutOrStdout())
			return explain.Write(cmd.OutOrStdout(), args[0], args[1:], opts)
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&opts.JSON, "json", false, "print JSON: one array, or one record for each step or state")
	flags.BoolVar(&opts.DOT, "dot", false, "print a trie or automaton as a Graphviz graph")
	flags.BoolVar(&opts.Bytes, "bytes", false, "take bytes as symbols, not UTF-8 characters")
	flags.Func("base", fmt.Sprintf("hash with base `N` (default %d)", explain.DefaultBase), func(text string) error {
		base, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return errors.New("give a whole number from 2 to 2^61 - 3")
		}
		opts.Base = &base
		return nil
	})
	return cmd
}

// parseWithNegativeNumbers parses the flags and returns the other arguments, among which
// it counts -12 and the like.
func parseWithNegativeNumbers(cmd *cobra.Command, args []string) ([]string, error) {
	const shield = "\x00" // no argument can hold it
	shielded := make([]string, len(args))
	for i, arg := range args {
		shielded[i] = arg
		if len(arg) > 1 && arg[0] == '-' && '0' <= arg[1] && arg[1] <= '9' && (i == 0 || args[i-1] != "--base") {
			shielded[i] = shield + arg
		}
	}
	err := cmd.Flags().Parse(shielded)
	rest := cmd.Flags().Args()
	for i, arg := range rest {
		rest[i] = strings.TrimPrefix(arg, shield)
	}
	return rest, err
}

// terminalWidth returns the number of columns of w, or 0 if it is not a terminal.
func terminalWidth(w io.Writer) int {
	if f, ok := w.(*os.File); ok {
		if width, _, err := term.GetSize(int(f.Fd())); err == nil {
			return width
		}
	}
	return 0
}
