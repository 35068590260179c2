// Package command turns command lines into calls of the packages that do the work.
//
// A subcommand writes results to cmd.OutOrStdout and returns its failure, which
// [Main] prints and turns into an exit status.
//
// Each subcommand has a file of its name. The flags that several share are in
// flags_*.go, where one table, in flags_refused.go, says which cannot go together.
package command

import (
	"runtime/debug"

	"github.com/spf13/cobra"
)

// version is set for releases with -ldflags "-X …/internal/command.version=v1.2.3".
var version string

// subcommands makes each subcommand, by its name.
var subcommands = map[string]func() *cobra.Command{
	"analyze": newAnalyze,
	"common":  newCommon,
	"compile": newCompile,
	"count":   newCount,
	"explain": newExplain,
	"find":    newFind,
	"grep":    newGrep,
	"replace": newReplace,
}

// NewRoot returns the strand command with all its subcommands.
func NewRoot() *cobra.Command { return rootFor(nil) }

// rootFor returns the strand command with the subcommand that args start with,
// or else with all. Making the others would only delay the start.
func rootFor(args []string) *cobra.Command {
	root := &cobra.Command{
		Use:   "strand",
		Short: "Find many fixed strings in a lot of text",
		Long: `strand finds many fixed strings in a lot of text, exactly and in linear time.

The exit status of a search is 0 if it found something, 1 if not, and 2 after an error.`,
		Example: `  strand grep -f blocklist.txt access.log
  strand find -i -e alice -e bob --json book.txt
  strand count -w -f words.txt -r docs`,
		Version:           buildVersion(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		DisableAutoGenTag: true,
		PersistentPreRunE: checkCombinations,
		RunE: func(cmd *cobra.Command, _ []string) error {
			cmd.PrintErr(cmd.UsageString())
			return errReported
		},
	}
	root.SetVersionTemplate("strand {{.Version}}\n")
	root.Flags().BoolP("version", "V", false, "print the version")
	root.SetFlagErrorFunc(usageError)
	if len(args) > 0 && subcommands[args[0]] != nil {
		root.AddCommand(subcommands[args[0]]())
	} else {
		for _, newCommand := range subcommands {
			root.AddCommand(newCommand()) // cobra sorts them
		}
	}
	groupHelp(root)
	return root
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
