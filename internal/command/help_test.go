package command

import (
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestEveryFlagHasAHeading(t *testing.T) {
	for _, cmd := range NewRoot().Commands() {
		help := cmd.UsageString()
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if !f.Hidden && !strings.Contains(help, " --"+f.Name+" ") {
				t.Errorf("%s --%s is not in the table of headings", cmd.Name(), f.Name)
			}
		})
		if strings.Contains(help, "\nFlags:") {
			t.Errorf("the flags of %s are not grouped", cmd.Name())
		}
	}
}

// A later flag must not make an abbreviation ambiguous that once was not.
func TestAbbreviationsKeepTheirMeaning(t *testing.T) {
	for short, want := range map[string]string{
		"--byte": "--byte-offset", "--bytes": "--bytes", "--g": "--group-separator", "--gl": "--glob", "--wi": "--with-filename",
		"--m": "--max-count", "--col": "--color", "--colou": "--colour", "--a": "--after-context", "--o": "--only-matching",
		"--p": "--pattern-encoding", "--ini": "--initial-tab", "--ex": "--ex",
	} {
		if got := respell(NewRoot(), []string{"grep", short})[1]; got != want {
			t.Errorf("%s is taken for %s, want %s", short, got, want)
		}
	}
}
