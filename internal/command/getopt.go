package command

import (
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

// abbreviated returns the only flag whose name starts with prefix, or nil.
func (s speller) abbreviated(prefix string) *pflag.Flag {
	var found []*pflag.Flag
	s.flags.VisitAll(func(f *pflag.Flag) {
		if !f.Hidden && strings.HasPrefix(f.Name, prefix) {
			found = append(found, f)
		}
	})
	if len(found) != 1 {
		return nil
	}
	return found[0]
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
