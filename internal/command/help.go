package command

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// headings lists every flag of every subcommand, in the order of --help. A flag
// means the same, and so has the same heading, wherever it is taken.
var headings = []struct{ title, flags string }{
	{"Patterns", "regexp file dict list column no-subdomains map header trim pattern-encoding fixed-strings"},
	{"Matching", "ignore-case no-ignore-case ignore-space word-regexp line-regexp mode mismatches edits best wildcard glob bytes"},
	{"Sequences", "fasta both-strands iupac circular kmers paired"},
	{"Replacing", "with mask redact in-place"},
	{"Selection", "invert-match max-count min longest"},
	{"Output", `count files-with-matches files-without-match quiet silent only-matching total nonzero excerpt
		json bed dot output color line-buffered no-messages`},
	{"Prefixes", "line-number byte-offset with-filename no-filename null label initial-tab"},
	{"Context", "after-context before-context context group-separator no-group-separator"},
	{"Files", "recursive dereference-recursive include exclude exclude-from exclude-dir directories devices archives"},
	{"Texts", "encoding raw null-data binary-files text skip-binary binary"},
	{"Other flags", "threads base version help"},
}

// groupHelp has the help of root's subcommands show their flags under headings.
func groupHelp(root *cobra.Command) {
	cobra.AddTemplateFunc("underHeadings", underHeadings)
	template := strings.Replace(root.UsageTemplate(), "Flags:\n{{.LocalFlags.FlagUsages", "{{underHeadings .LocalFlags", 1)
	for _, cmd := range root.Commands() {
		cmd.SetUsageTemplate(template)
		cmd.Flags().SortFlags = false // for the man pages
	}
}

// underHeadings returns the usage of flags, in groups that share their columns.
func underHeadings(flags *pflag.FlagSet) string {
	ordered := pflag.NewFlagSet("", pflag.ContinueOnError)
	ordered.SortFlags = false
	var titles []string // for each flag: that of the group which it starts, if any
	for _, h := range headings {
		title := "\n" + h.title + ":\n"
		for name := range strings.FieldsSeq(h.flags) {
			if flag := flags.Lookup(name); flag != nil {
				ordered.AddFlag(flag)
				titles, title = append(titles, title), ""
			}
		}
	}
	var out strings.Builder
	for line := range strings.Lines(ordered.FlagUsages()) {
		fmt.Fprint(&out, titles[0], line)
		titles = titles[1:]
	}
	return strings.TrimPrefix(out.String(), "\n")
}
