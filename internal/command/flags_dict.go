package command

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/saved"
)

// readDict reads the file of --dict, once: it may be a pipe. It also takes
// standard input, for what "compile --output -" wrote.
func (p *patternFlags) readDict() (err error) {
	switch {
	case p.saved != nil:
	case p.dict == input.Stdin:
		p.saved, err = io.ReadAll(os.Stdin)
	default:
		var f *os.File
		if f, err = os.Open(p.dict); err != nil {
			return err
		}
		defer f.Close()
		if p.saved, err = saved.Read(f); err != nil && !errors.As(err, new(*os.PathError)) {
			return p.dictError(err)
		}
	}
	return err
}

func (p *patternFlags) dictError(err error) error {
	name := p.dict
	if name == input.Stdin {
		name = input.StdinName
	}
	return fmt.Errorf("%s: %s", name, withoutPrefix(err))
}

// open opens the saved dictionary, and refuses flags that contradict it.
func (p *patternFlags) open(cmd *cobra.Command) (*strand.Matcher, error) {
	if err := p.readDict(); err != nil {
		return nil, err
	}
	m, err := strand.Load(p.saved)
	if err != nil {
		return nil, p.dictError(err)
	}
	return m, p.checkRules(cmd, m.Options())
}

// checkRules refuses flags that contradict the options with which --dict was compiled.
func (p *patternFlags) checkRules(cmd *cobra.Command, was strand.Options) error {
	sameMode := p.mode == was.Mode || p.leftmost && p.mode == strand.LeftmostLongest && was.Mode == strand.Overlapping
	var flag, how string
	switch {
	case p.ignoreCase && was.Case == strand.CaseSensitive:
		flag, how = "-i (--ignore-case)", "without it"
	case !p.ignoreCase && was.Case != strand.CaseSensitive && cmd.Flags().Changed("no-ignore-case"):
		flag, how = "--no-ignore-case", "with -i"
	case p.words && !was.Words:
		flag, how = "-w (--word-regexp)", "without it"
	case cmd.Flags().Changed("mode") && !sameMode:
		flag, how = "--mode "+p.mode.String(), "with --mode "+was.Mode.String()
	default:
		return nil
	}
	return fmt.Errorf("%s contradicts %s, which was compiled %s", flag, p.dict, how)
}
