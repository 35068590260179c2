package command

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/command/search"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/files/walk"
)

type replaceCommand struct {
	patterns matchFlags
	in       inputFlags

	with, mask, redact, mapFile string
	header, inPlace             bool

	cmd      *cobra.Command
	search   *search.Search
	replacer search.Rewriter
	progress *output.Progress
	failed   bool // whether there was an error about a file
}

func newReplace() *cobra.Command {
	c := new(replaceCommand)
	c.cmd = &cobra.Command{
		Use:   "replace [flags] {PATTERNS --with TEXT | PATTERNS --mask CHAR | PATTERNS --redact TEXT | --map FILE} [FILE...]",
		Short: "Substitute, mask or redact every match",
		Long: `Print the text with its matches substituted, masked or redacted, or rewrite files in place.
What is put in is never searched again. --mask and --redact cover every occurrence, overlapping
ones too, in any mode. Use them for secrets: where two overlap, --with leaves part of one.

The exit status is 0 whether or not anything matched, and 2 after an error.`,
		Example: `  strand replace colour --with color notes.txt
  strand replace -f secrets.txt --redact '[redacted]' < app.log
  strand replace -w --map renames.csv --in-place -r src`,
		RunE: c.run,
	}
	c.patterns.register(c.cmd)
	c.patterns.registerMode(c.cmd, strand.LeftmostLongest, strand.LeftmostFirst)
	c.in.register(c.cmd)
	flags := c.cmd.Flags()
	flags.StringVar(&c.with, "with", "", "put `TEXT`, which may be empty, in the place of each match")
	flags.StringVar(&c.mask, "mask", "", "put `CHAR` in the place of each matched character")
	flags.StringVar(&c.redact, "redact", "", "put `TEXT` in the place of each run of overlapping occurrences")
	flags.StringVar(&c.mapFile, "map", "", "take patterns and their replacements from the two columns of `FILE`, TSV or CSV")
	flags.BoolVar(&c.header, "header", false, "skip the header of the map, and any title above it")
	flags.BoolVar(&c.inPlace, "in-place", false, "rewrite the files that have a match, instead of printing")
	return c.cmd
}

func (c *replaceCommand) run(_ *cobra.Command, args []string) error {
	operands, err := c.check(args)
	if err != nil {
		return err
	}
	if err := c.compile(); err != nil {
		return err
	}
	if c.search.Len() == 0 {
		warnf(c.cmd, "there are no patterns, so the text stays as it is")
	}
	c.in.expect(c.cmd, c.search)
	if c.inPlace {
		err = c.editFiles(operands)
	} else {
		err = c.printFiles(operands)
	}
	if err == nil && c.failed {
		return errReported
	}
	return err
}

// check refuses values that make no sense, and returns the operands.
func (c *replaceCommand) check(args []string) (operands []string, err error) {
	changed := c.cmd.Flags().Changed
	switch {
	case !given(c.cmd, "with", "mask", "redact", "map"):
		return nil, usageError(c.cmd, errors.New("say what to put in with --redact, --with, --mask or --map"))
	case changed("mask") && (utf8.RuneCountInString(c.mask) != 1 || !utf8.ValidString(c.mask)):
		return nil, fmt.Errorf("--mask takes one character, not %q; --with takes any text", c.mask)
	case changed("map") && c.mapFile == "":
		return nil, errors.New("--map needs the name of a file")
	case changed("map"):
		operands = args
	case changed("header"):
		return nil, errors.New("--header is only for --map")
	default:
		operands, err = c.patterns.operands(c.cmd, args)
	}
	if err == nil {
		err = c.in.check()
	}
	if err != nil {
		return nil, err
	}
	if c.inPlace && c.in.readsStdin(operands) {
		return nil, errors.New("--in-place needs files, and cannot rewrite standard input")
	}
	return operands, c.in.checkStdin(operands, c.patternFiles())
}

// patternFiles returns the files that the patterns come from.
func (c *replaceCommand) patternFiles() []string {
	if c.mapFile != "" {
		return []string{c.mapFile}
	}
	return c.patterns.files()
}

// compile sets the search and the replacer.
func (c *replaceCommand) compile() (err error) {
	if c.mapFile != "" {
		return c.compileMap()
	}
	c.warnOfLineBreaks()
	if !c.cmd.Flags().Changed("with") && c.patterns.dict == "" {
		c.patterns.mode = strand.Overlapping // which masking and redacting search in
	}
	if c.search, err = c.patterns.search(c.cmd, c.in.Raw); err != nil {
		return err
	}
	switch changed := c.cmd.Flags().Changed; {
	case changed("mask"):
		c.replacer = c.search.Masker([]rune(c.mask)[0])
	case changed("redact"):
		c.replacer = c.search.Redactor(c.redact)
	default:
		c.replacer, err = c.search.Replacer(c.with)
	}
	return err
}

// warnOfLineBreaks speaks up where an argument may be meant as one pattern of several lines.
func (c *replaceCommand) warnOfLineBreaks() {
	if slices.ContainsFunc(c.patterns.sources, func(s patternSource) bool { return !s.isFile && strings.Contains(s.value, "\n") }) {
		warnf(c.cmd, "a line break separates patterns, so each line is replaced wherever it occurs; "+
			"to replace the lines as one, put them in a quoted cell of a --map file")
	}
}

func (c *replaceCommand) compileMap() error {
	if err := c.patterns.check(c.cmd); err != nil {
		return err
	}
	opts := input.MapOptions{PatternOptions: c.patterns.fileOptions(c.cmd, c.in.Raw), IgnoreCase: c.patterns.ignoreCase}
	if c.header {
		opts.Header = input.HeaderPresent
	} else if c.cmd.Flags().Changed("header") {
		opts.Header = input.HeaderAbsent
	}
	table, warnings, err := input.ReadMap(c.mapFile, opts)
	if err != nil {
		return err
	}
	printWarnings(c.cmd, warnings)
	if i := slices.IndexFunc(table.Patterns, func(p string) bool { return strings.ContainsAny(p, "\r\n") }); i >= 0 && c.patterns.query.Cost != "" {
		return fmt.Errorf("%s: pattern %.60q has several lines, but a match with -k, --edits or --wildcard stays in one", c.mapFile, table.Patterns[i])
	}
	if c.search, err = search.Compile(search.Patterns{Texts: table.Patterns}, c.patterns.query); err != nil {
		return err
	}
	c.replacer, err = c.search.Replacer(table.Replacements...)
	return err
}

// list returns the files that operands name, and announces their bytes as work.
func (c *replaceCommand) list(operands []string) (paths []string) {
	for path, err := range c.in.files(operands) {
		if err != nil {
			c.report(path, err)
			continue
		}
		paths = append(paths, path)
		if c.progress != nil {
			if info, err := os.Stat(path); err == nil {
				c.progress.AddTotal(info.Size())
			}
		}
	}
	return paths
}

// report prints an error about one file. The run goes on with the others.
func (c *replaceCommand) report(path string, err error) {
	if errors.Is(err, walk.ErrLoop) { // only a warning
		err = fmt.Errorf("%s: %w", path, err)
	} else {
		c.failed = true
	}
	if named, ok := errors.AsType[*fs.PathError](err); ok {
		err = named
	}
	if !c.in.silent {
		c.progress.Above(func() { printError(c.cmd, err) })
	}
}
