package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/input"
)

// patternFlags say where the patterns come from and how they match.
//
// A subcommand calls register, and when it runs, operands and then read.
type patternFlags struct {
	listFlags
	sources   []patternSource // in the order of the command line
	dict      string
	saved     []byte // the file of dict, once it is read
	trim      bool
	keepEmpty bool // whether an empty line in a file is a pattern
	encoding  input.Encoding

	ignoreCase bool
	words      bool
	mode       strand.Mode
	leftmost   bool // whether a dictionary saved in overlapping mode counts as longest
}

// A patternSource is the value of -e or the first argument, or else of -f.
type patternSource struct {
	value  string
	isFile bool
}

// registerSources adds the flags that give patterns to compile, with -i and -w.
func (p *patternFlags) registerSources(cmd *cobra.Command) {
	flags := cmd.Flags()
	add := func(isFile bool) func(string) error {
		return func(value string) error {
			p.sources = append(p.sources, patternSource{value, isFile})
			return nil
		}
	}
	flags.FuncP("regexp", "e", "use `PATTERNS`, one on each line; may be repeated", add(false))
	flags.FuncP("file", "f", "take patterns from `FILE`, one on each line; may be repeated", add(true))
	p.registerLists(cmd)
	flags.BoolVar(&p.trim, "trim", false, "drop the spaces around each pattern in a file")
	encodingVar(cmd, &p.encoding, "pattern-encoding", "encoding of pattern files without a byte-order mark (default utf-8)")
	flags.BoolVarP(&p.ignoreCase, "ignore-case", "i", false, "ignore the case of letters")
	flags.BoolVarP(&p.words, "word-regexp", "w", false, "match only whole words")
}

// register is registerSources with --dict.
func (p *patternFlags) register(cmd *cobra.Command) {
	p.registerSources(cmd)
	cmd.Flags().StringVar(&p.dict, "dict", "", "use the dictionary that 'strand compile' saved in `FILE`")
}

// registerMode adds --mode. The first of modes is the default.
func (p *patternFlags) registerMode(cmd *cobra.Command, modes ...strand.Mode) {
	p.mode, p.leftmost = modes[0], !slices.Contains(modes, strand.Overlapping)
	choices := make([]choice[strand.Mode], len(modes))
	for i, mode := range modes {
		choices[i] = choice[strand.Mode]{mode.String(), mode}
	}
	choiceVar(cmd, &p.mode, "mode", "the `MODE` that selects matches", choices)
}

// operands takes the first argument for the patterns unless a flag gives them,
// and returns the other arguments.
func (p *patternFlags) operands(cmd *cobra.Command, args []string) ([]string, error) {
	switch {
	case given(cmd, "dict") && p.dict == "":
		return nil, errors.New("--dict needs the name of a file")
	case given(cmd, "dict", "list", "regexp", "file"):
		return args, nil
	case len(args) == 0:
		return nil, usageError(cmd, errors.New("no patterns: give one as the first argument, or use -e or -f"))
	}
	p.sources = []patternSource{{value: args[0]}}
	return args[1:], nil
}

// files returns the files that the patterns come from.
func (p *patternFlags) files() (paths []string) {
	if p.dict != "" {
		return []string{p.dict}
	}
	for _, s := range p.sources {
		if s.isFile {
			paths = append(paths, s.value)
		}
	}
	return append(paths, p.lists...)
}

// options returns the match rules that the flags give.
func (p *patternFlags) options() strand.Options {
	opts := strand.Options{Mode: p.mode, Words: p.words}
	if p.ignoreCase {
		opts.Case = strand.FoldUnicode
	}
	return opts
}

// read returns the patterns, none of them empty, and prints any warnings about them.
func (p *patternFlags) read(cmd *cobra.Command, raw bool) ([]string, error) {
	return p.gather(cmd, raw, func(s patternSource, lines []string) ([]string, error) {
		return refuseEmpty(cmd, s, lines, raw)
	})
}

// refuseEmpty returns the lines of a source if they can all be patterns, and warns if there are none.
func refuseEmpty(cmd *cobra.Command, s patternSource, lines []string, raw bool) ([]string, error) {
	if len(lines) == 0 {
		warnf(cmd, "%s: the file has no patterns", s.value)
	}
	if !s.isFile {
		if lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" }); len(lines) == 0 {
			return nil, errors.New("a pattern is empty")
		}
	} else if raw {
		if i := slices.Index(lines, ""); i >= 0 {
			return nil, fmt.Errorf("%s: line %d: the pattern is empty; without --raw, empty lines are skipped", s.value, i+1)
		}
	}
	return lines, nil
}

// gather joins the lines of all sources. check, if not nil, filters those of each.
func (p *patternFlags) gather(cmd *cobra.Command, raw bool, check func(patternSource, []string) ([]string, error)) ([]string, error) {
	var all []string
	for _, s := range p.sources {
		lines, err := p.lines(cmd, s, raw)
		if err == nil && check != nil {
			lines, err = check(s, lines)
		}
		if err != nil {
			return nil, err
		}
		if all == nil {
			all = lines // spares a long list a copy
		} else {
			all = append(all, lines...)
		}
	}
	return all, nil
}

func (p *patternFlags) lines(cmd *cobra.Command, s patternSource, raw bool) ([]string, error) {
	if !s.isFile {
		return strings.Split(s.value, "\n"), nil
	}
	lines, warnings, err := input.ReadPatterns(s.value, p.fileOptions(cmd, raw))
	printWarnings(cmd, warnings)
	warnOfRecords(cmd, s.value, lines)
	return lines, err
}

// fileOptions says how to read a file of patterns.
func (p *patternFlags) fileOptions(cmd *cobra.Command, raw bool) input.PatternOptions {
	warn := func(name, cause string) { warnf(cmd, "%s: %s", name, cause) }
	return input.PatternOptions{Options: input.Options{Encoding: p.encoding, Raw: raw, Warn: warn}, Trim: p.trim, KeepEmpty: p.keepEmpty}
}

func printWarnings(cmd *cobra.Command, warnings []input.Warning) {
	for _, w := range warnings {
		warnf(cmd, "%s", w)
	}
}
