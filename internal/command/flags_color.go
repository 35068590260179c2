package command

import (
	"errors"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/files/output"
)

// colorWhen is the value of --color.
type colorWhen string

func (c *colorWhen) register(cmd *cobra.Command, usage string) {
	flags := cmd.Flags()
	for _, name := range []string{"color", "colour"} {
		flags.Var(c, name, usage+" `WHEN`: never, always or auto")
		flags.Lookup(name).NoOptDefVal = "auto"
	}
	flags.Lookup("colour").Hidden = true
}

func (c *colorWhen) Set(when string) error {
	switch strings.ToLower(when) {
	case "always", "yes", "force":
		*c = "always"
	case "never", "no", "none":
		*c = "never"
	case "auto", "tty", "if-tty":
		*c = "auto"
	default:
		return errors.New("use one of never, always, auto")
	}
	return nil
}

func (c colorWhen) String() string { return string(c) }
func (colorWhen) Type() string     { return "WHEN" }

// colors returns the colours of the results, which may be none.
func (c colorWhen) colors(cmd *cobra.Command) output.Colors {
	term := os.Getenv("TERM")
	if c == "always" || c == "auto" && term != "" && term != "dumb" && os.Getenv("NO_COLOR") == "" && output.IsTerminal(cmd.OutOrStdout()) {
		return output.ParseColors(os.Getenv("GREP_COLORS"))
	}
	return output.Colors{}
}
