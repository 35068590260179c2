package command

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// respell rewrites a command line so that pflag reads it as GNU getopt would.
// In any subcommand, -e=x gives the pattern "=x". In grep, -5 means -C5, and a
// long flag may be cut short as far as it stays unambiguous.
func respell(root *cobra.Command, args []string) []string {
	out := make([]string, 0, len(args)) // not nil, which cobra takes for os.Args
	cmd, _, err := root.Find(args[:min(1, len(args))])
	if err != nil || cmd == root {
		return append(out, args...)
	}
	s := speller{cmd.Flags(), cmd.Name() == "grep"}
	isValue := false
	for i, arg := range args {
		switch {
		case isValue || len(arg) < 2 || arg[0] != '-':
			out, isValue = append(out, arg), false
		case arg == "--":
			return append(out, args[i:]...)
		case arg[1] == '-':
			out, isValue = s.long(out, arg)
		default:
			out, isValue = s.short(out, arg)
		}
	}
	return out
}

// A speller's methods append the new form of an argument, and report whether
// the next argument is a flag's value.
type speller struct {
	flags *pflag.FlagSet
	grep  bool
}

func (s speller) long(out []string, arg string) ([]string, bool) {
	name, _, hasValue := strings.Cut(arg[2:], "=")
	flag := s.flags.Lookup(name)
	if flag == nil && s.grep {
		flag = s.abbreviated(name)
	}
	if flag == nil {
		return append(out, arg), false
	}
	return append(out, "--"+flag.Name+arg[2+len(name):]), !hasValue && flag.NoOptDefVal == ""
}

// elders are the flags of grep that are first in line for an abbreviation, so
// that no other flag makes one of theirs ambiguous.
const elders = `after-context before-context binary binary-files byte-offset color context count dereference-recursive
	devices dict directories encoding exclude exclude-dir exclude-from file files-with-matches files-without-match
	fixed-strings group-separator help ignore-case include invert-match label line-buffered line-number line-regexp
	max-count no-filename no-group-separator no-ignore-case no-messages null null-data only-matching pattern-encoding
	quiet raw recursive regexp silent skip-binary text threads trim version with-filename word-regexp`

// abbreviated returns the only elder whose name starts with prefix, or if there
// is no such elder, the only other flag; or else nil.
func (s speller) abbreviated(prefix string) *pflag.Flag {
	found := slices.DeleteFunc(strings.Fields(elders), func(name string) bool { return !strings.HasPrefix(name, prefix) })
	if len(found) == 0 {
		s.flags.VisitAll(func(f *pflag.Flag) {
			if strings.HasPrefix(f.Name, prefix) {
				found = append(found, f.Name)
			}
		})
	}
	if len(found) != 1 {
		return nil
	}
	return s.flags.Lookup(found[0])
}

func (s speller) short(out []string, arg string) ([]string, bool) {
	for rest := arg[1:]; rest != ""; {
		if after := strings.TrimLeft(rest, "0123456789"); s.grep && after != rest {
			out, rest = append(out, "--context="+rest[:len(rest)-len(after)]), after
			continue
		}
		flag := s.flags.ShorthandLookup(rest[:1])
		switch {
		case flag == nil:
			return append(out, "-"+rest), false
		case flag.NoOptDefVal != "" && !strings.HasPrefix(rest[1:], "="):
			out, rest = append(out, "-"+rest[:1]), rest[1:]
		case flag.Name == "regexp" && len(rest) > 1:
			return append(out, "-e", rest[1:]), false
		default:
			return append(out, "-"+rest), len(rest) == 1
		}
	}
	return out, false
}
