package command

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/strand/strand"
	"github.com/strand/strand/blocklist"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/saved"
)

// listFlags name blocklists, and say how to read and match them.
type listFlags struct {
	lists        []string
	column       string
	noSubdomains bool
}

func (l *listFlags) registerLists(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Func("list", "match the whole names, addresses and digests of the blocklist in `FILE`; may be repeated", func(path string) error {
		if path == "" {
			return errors.New("it needs the name of a file")
		}
		l.lists = append(l.lists, path)
		return nil
	})
	flags.StringVar(&l.column, "column", "", "take the entries of a blocklist in CSV or TSV from the `COLUMN` of this name or number")
	flags.BoolVar(&l.noSubdomains, "no-subdomains", false, "let a name in a blocklist match only itself")
}

// blocklist returns the list that --list or --dict gives, or nil if there are
// patterns instead. raw is the value of --raw.
func (p *patternFlags) blocklist(cmd *cobra.Command, raw bool) (*blocklist.List, error) {
	if p.dict != "" {
		if err := p.readDict(); err != nil {
			return nil, err
		}
		if saved.IsList(p.saved) {
			return p.openList(cmd)
		}
	}
	switch {
	case len(p.lists) > 0:
		return p.compileLists(cmd, raw)
	case p.noSubdomains:
		return nil, errors.New("--no-subdomains needs --list")
	}
	return nil, nil
}

func (p *patternFlags) compileLists(cmd *cobra.Command, raw bool) (*blocklist.List, error) {
	sources := make([]blocklist.Source, len(p.lists))
	for i, path := range p.lists {
		name, text, err := input.ReadList(path, p.fileOptions(cmd, raw).Options)
		if err != nil {
			return nil, err
		}
		sources[i] = blocklist.Source{Name: name, Text: text, Column: p.column}
	}
	rules := p.options()
	l, warnings, err := blocklist.Compile(sources, blocklist.Options{Mode: rules.Mode, Case: rules.Case, Words: rules.Words, NoSubdomains: p.noSubdomains})
	if errors.Is(err, blocklist.ErrColumn) {
		return nil, fmt.Errorf("%w with --column", err)
	} else if err != nil {
		return nil, err
	}
	for _, w := range warnings {
		warnf(cmd, "%s", w)
	}
	return l, nil
}

// openList opens the compiled list, and refuses flags that contradict it.
func (p *patternFlags) openList(cmd *cobra.Command) (*blocklist.List, error) {
	if err := refuseWith(cmd, p.dict+", which is a compiled blocklist", notWithLists...); err != nil {
		return nil, err
	}
	l, err := blocklist.Load(p.saved)
	if err != nil {
		return nil, p.dictError(errors.Unwrap(err))
	}
	o := l.Options()
	if p.noSubdomains && !o.NoSubdomains {
		return nil, fmt.Errorf("--no-subdomains contradicts %s, which was compiled without it", p.dict)
	}
	return l, p.checkRules(cmd, strand.Options{Mode: o.Mode, Case: o.Case, Words: o.Words})
}
