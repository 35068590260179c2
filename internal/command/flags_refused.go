package command

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// combinations says which flags cannot work together. All others
// can. Flags go by their long names, and "name=value" is a flag with that value.
var combinations = []struct {
	flag     string
	needs    []string // one of these, if the subcommand has any
	excludes []string
	why      string // ends the message about those
}{
	{flag: "dict", excludes: []string{"regexp", "file", "list", "column", "trim", "pattern-encoding"}, why: ", whose patterns are fixed"},
	{flag: "map", excludes: []string{"regexp", "file", "dict", "list", "column", "no-subdomains"}, why: ", which holds the patterns"},
	{flag: "list", excludes: []string{"regexp", "file"}, why: ", in whose files a fixed string can be an entry too"},
	{flag: "list", excludes: notWithLists},
	{flag: "column", needs: []string{"list"}},
	{flag: "with", excludes: []string{"mask", "redact", "map"}},
	{flag: "mask", excludes: []string{"redact", "map"}},
	{flag: "redact", excludes: []string{"map"}},
	{flag: "both-strands", needs: []string{"fasta"}},
	{flag: "iupac", needs: []string{"fasta"}},
	{flag: "bed", needs: []string{"fasta"}, excludes: []string{"json"}},
	{flag: "bytes", needs: []string{"mismatches", "edits", "wildcard", "glob", "fasta"}},
	{flag: "edits", excludes: []string{"mismatches"}},
	{flag: "glob", excludes: []string{"mismatches", "edits", "word-regexp", "line-regexp", "mode=longest", "mode=first"}},
	{flag: "fasta", excludes: []string{
		"word-regexp", "only-matching", "line-number", "byte-offset", "null-data", "context", "before-context", "after-context",
	}},
	{flag: "kmers", needs: []string{"fasta"}, excludes: []string{"glob"}},
	{flag: "circular", needs: []string{"fasta"}, excludes: []string{"glob", "mode=longest", "mode=first"}},
	{flag: "paired", needs: []string{"fasta"}, excludes: []string{"recursive", "dereference-recursive", "directories", "archives"}},
	{flag: "output", needs: []string{"fasta"}, excludes: []string{"count", "files-with-matches", "files-without-match", "quiet", "silent"}},
	{flag: "raw", excludes: []string{"encoding", "pattern-encoding", "archives"}},
	{flag: "total", excludes: []string{"nonzero"}},
}

// notWithLists are the flags of the other finders.
var notWithLists = []string{"mismatches", "edits", "wildcard", "glob", "fasta"}

// checkCombinations returns an error for the first of combinations that the command line breaks.
// It runs before every subcommand.
func checkCombinations(cmd *cobra.Command, _ []string) error {
	for _, c := range combinations {
		if !given(cmd, c.flag) {
			continue
		}
		if needed := oneOf(cmd, c.needs); needed != "" && !given(cmd, c.needs...) {
			return fmt.Errorf("%s needs %s", spell(cmd, c.flag), needed)
		}
		if err := refuseWith(cmd, spell(cmd, c.flag)+c.why, c.excludes...); err != nil {
			return err
		}
	}
	return nil
}

// refuseWith returns an error if one of some flags is on the command line.
// other is what they cannot go with.
func refuseWith(cmd *cobra.Command, other string, names ...string) error {
	for _, name := range names {
		if given(cmd, name) {
			return fmt.Errorf("%s cannot be used with %s", spell(cmd, name), other)
		}
	}
	return nil
}

// given reports whether one of some flags is on the command line, and not turned off.
func given(cmd *cobra.Command, names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool {
		name, value, hasValue := strings.Cut(name, "=")
		flag := cmd.Flags().Lookup(name)
		if flag == nil || !flag.Changed {
			return false
		}
		if hasValue {
			return flag.Value.String() == value
		}
		return flag.Value.Type() != "bool" || flag.Value.String() == "true"
	})
}

// spell returns a flag as messages name it.
func spell(cmd *cobra.Command, name string) string {
	if flag := cmd.Flags().Lookup(name); flag != nil && flag.Shorthand != "" {
		return fmt.Sprintf("-%s (--%s)", flag.Shorthand, name)
	}
	return "--" + strings.Replace(name, "=", " ", 1)
}

// oneOf lists those of some flags that the subcommand has.
func oneOf(cmd *cobra.Command, names []string) string {
	var have []string
	for _, name := range names {
		if cmd.Flags().Lookup(name) != nil {
			have = append(have, spell(cmd, name))
		}
	}
	if last := len(have) - 1; last > 0 {
		return strings.Join(have[:last], ", ") + " or " + have[last]
	}
	return strings.Join(have, "")
}
