package command

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/command/grep"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/walk"
)

// grepFlags holds grep's flags. Where two set the same thing, the last wins.
type grepFlags struct {
	grep.Options
	patterns matchFlags
	in       inputFlags
	reads    readFlags

	count, quiet bool // these rank with -l and -L whatever their order
	context      int
	color        colorWhen
	label        string
	lineBuffered bool
}

func (f *grepFlags) register(cmd *cobra.Command) {
	f.patterns.register(cmd)
	f.patterns.registerGlob(cmd)
	f.patterns.registerSequences(cmd)
	f.reads.register(cmd)
	f.registerSelection(cmd)
	f.registerOutput(cmd)
	f.registerContext(cmd)
	f.in.register(cmd)
	f.in.registerArchives(cmd)
	f.registerFiles(cmd)
	cmd.Flags().BoolP("version", "V", false, "print the version")
	cmd.Flags().Bool("help", false, "print this help") // or cobra would take -h
}

func (f *grepFlags) registerSelection(cmd *cobra.Command) {
	flags := cmd.Flags()
	setter(cmd, &f.patterns.ignoreCase, false, "no-ignore-case", "", "undo -i")
	flags.BoolVarP(&f.WholeLine, "line-regexp", "x", false, "match only whole lines")
	flags.BoolVarP(&f.Invert, "invert-match", "v", false, "select the lines that do not match")
	flags.BoolVarP(&f.NullData, "null-data", "z", false, "lines end in a NUL byte")
	f.MaxCount = -1
	flags.FuncP("max-count", "m", "stop reading a file after `N` selected lines", func(value string) (err error) {
		f.MaxCount, err = parseCount(value)
		return err
	})
	flags.BoolP("fixed-strings", "F", false, "accepted; patterns are always fixed strings")
	flags.BoolP("binary", "U", false, "accepted; has no effect")
	setter(cmd, &f.patterns.ignoreCase, true, "y", "y", "the old name of -i")
	flags.Bool("fixed-regexp", false, "the old name of -F")
	flags.BoolFuncP("unix-byte-offsets", "u", "", func(string) error {
		warnf(cmd, "-u (--unix-byte-offsets) is obsolete, and has no effect")
		return nil
	})
	for _, name := range []string{"y", "fixed-regexp", "unix-byte-offsets"} {
		flags.Lookup(name).Hidden = true
	}
	for short, name := range map[string]string{"E": "extended-regexp", "G": "basic-regexp", "P": "perl-regexp"} {
		flags.BoolFuncP(name, short, "", func(string) error {
			return errors.New("strand searches for fixed strings, not regular expressions")
		})
		flags.Lookup(name).Hidden = true
	}
}

func (f *grepFlags) registerOutput(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVarP(&f.count, "count", "c", false, "print only the number of selected lines in each file")
	setter(cmd, &f.Report, grep.FilesWith, "files-with-matches", "l", "print only the names of files with a selected line")
	setter(cmd, &f.Report, grep.FilesWithout, "files-without-match", "L", "print only the names of files without one")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print nothing, and stop at the first selected line")
	flags.BoolVar(&f.quiet, "silent", false, "the same as --quiet")
	flags.BoolVarP(&f.OnlyMatching, "only-matching", "o", false, "print each match on a line of its own")
	flags.BoolVarP(&f.LineNumbers, "line-number", "n", false, "print line numbers")
	flags.BoolVarP(&f.ByteOffsets, "byte-offset", "b", false, "print byte offsets")
	setter(cmd, &f.FileNames, true, "with-filename", "H", "print file names, even for one file")
	setter(cmd, &f.FileNames, false, "no-filename", "h", "print no file names before lines")
	flags.BoolVarP(&f.NullNames, "null", "Z", false, "end file names with a NUL byte")
	flags.BoolVarP(&f.InitialTab, "initial-tab", "T", false, "pad the numbers before a line, and put a tab after them")
	flags.StringVar(&f.label, "label", "", "call standard input `NAME`")
	flags.BoolVar(&f.lineBuffered, "line-buffered", false, "write results without delay")
	f.color.register(cmd, "mark matches")
}

func (f *grepFlags) registerContext(cmd *cobra.Command) {
	lines := func(target *int, name, short, usage string) {
		cmd.Flags().FuncP(name, short, usage, func(value string) error {
			n, err := parseCount(value)
			if err == nil && n < 0 {
				err = errors.New("a number of lines cannot be negative")
			}
			*target = int(min(n, math.MaxInt))
			return err
		})
	}
	lines(&f.After, "after-context", "A", "print `N` lines after each selected line")
	lines(&f.Before, "before-context", "B", "print `N` lines before each selected line")
	lines(&f.context, "context", "C", "print `N` lines on both sides; also written -N")
	f.Separator = new("--")
	cmd.Flags().Func("group-separator", "print `TEXT` between groups of lines (default --)", func(text string) error {
		f.Separator = &text
		return nil
	})
	setter(cmd, &f.Separator, nil, "no-group-separator", "", "print nothing between groups of lines")
}

var deviceActions = []choice[walk.Devices]{{"read", walk.AllDevices}, {"skip", walk.NoDevices}}

func (f *grepFlags) registerFiles(cmd *cobra.Command) {
	flags, listing := cmd.Flags(), &f.in.walk
	flags.Func("exclude-from", "skip files whose names match a glob in `FILE`", func(path string) error {
		globs, _, err := input.ReadPatterns(path, input.PatternOptions{Trim: true})
		for _, glob := range globs {
			listing.Files.Exclude(glob)
		}
		return err
	})
	flags.FuncP("directories", "d", "the `ACTION` for a folder: read, skip or recurse", func(action string) error {
		meant := slices.DeleteFunc([]string{"read", "skip", "recurse"}, func(whole string) bool { return !strings.HasPrefix(whole, action) })
		if len(meant) != 1 {
			return errors.New("use one of read, skip, recurse")
		}
		listing.Recursive, listing.SkipFolders = meant[0] == "recurse", meant[0] == "skip"
		listing.Follow = listing.Follow && listing.Recursive
		return nil
	})
	flags.VarP(choiceValue[walk.Devices]{&listing.Devices, deviceActions}, "devices", "D", "the `ACTION` for a device or pipe: read or skip")
	choiceVar(cmd, &f.Binary, "binary-files", "the `TYPE` that binary files are taken for", []choice[grep.Binary]{
		{"binary", grep.BinaryNotice}, {"text", grep.BinaryText}, {"without-match", grep.BinarySkip},
	})
	setter(cmd, &f.Binary, grep.BinaryText, "text", "a", "search binary files as text")
	setter(cmd, &f.Binary, grep.BinarySkip, "skip-binary", "I", "take binary files for files without a match")
}

// setter adds a flag without a value that sets target to value.
func setter[T comparable](cmd *cobra.Command, target *T, value T, name, short, usage string) {
	cmd.Flags().BoolFuncP(name, short, usage, func(given string) error {
		if given != "true" {
			return errors.New("the flag takes no value")
		}
		*target = value
		return nil
	})
}

// parseCount reads a decimal number. One that is too large is as good as the largest.
func parseCount(s string) (int64, error) {
	n, err := strconv.ParseInt(strings.TrimSpace(s), 10, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, errors.New("not a whole number")
	}
	return n, nil
}
