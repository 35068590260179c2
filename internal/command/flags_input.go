package command

import (
	"errors"
	"fmt"
	"iter"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/command/search"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/internal/files/walk"
	"github.com/strand/strand/internal/files/warn"
)

// maxThreads bounds -j, and with it the memory of a search.
const maxThreads = 256

// inputFlags say which texts are read, and how.
//
// A subcommand calls register, and when it runs, check and then files.
type inputFlags struct {
	input.Options
	walk    walk.Options
	threads int  // at least 1 after check
	silent  bool // whether errors and warnings about files go unprinted

	patterns search.Dictionary // nil unless expect was called
	warnings *warn.Log         // the last that newWarnings made
}

func (in *inputFlags) register(cmd *cobra.Command) {
	in.registerFolders(cmd)
	in.registerDecoding(cmd)
	in.registerThreads(cmd)
	cmd.Flags().BoolVarP(&in.silent, "no-messages", "s", false, "print no errors or warnings about texts")
}

func (in *inputFlags) registerThreads(cmd *cobra.Command) {
	numberVar(cmd, &in.threads, "threads", "j", 0, "use `N` threads (default: one for each core)")
}

func (in *inputFlags) registerFolders(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVarP(&in.walk.Recursive, "recursive", "r", false, "read the files under each folder")
	flags.BoolVarP(&in.walk.Follow, "dereference-recursive", "R", false, "as -r, and follow symbolic links")
	rule := func(name, usage string, add func(string)) {
		flags.Func(name, usage, func(glob string) error {
			add(glob)
			return nil
		})
	}
	rule("include", "read only files whose names match `GLOB`", in.walk.Files.Include)
	rule("exclude", "skip files whose names match `GLOB`", in.walk.Files.Exclude)
	rule("exclude-dir", "skip folders whose names match `GLOB`", func(glob string) { in.walk.Dirs.Exclude(walk.TrimSeparators(glob)) })
}

func (in *inputFlags) registerArchives(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&in.walk.Archives, "archives", false, "search the members of tar and zip files, each as a file of its own")
}

func (in *inputFlags) registerDecoding(cmd *cobra.Command) {
	flags := cmd.Flags()
	encodingVar(cmd, &in.Encoding, "encoding", "encoding of texts without a byte-order mark (default utf-8)")
	flags.BoolVar(&in.Raw, "raw", false, "take texts and pattern files byte for byte: no decompression, decoding or CRLF")
}

// check refuses values that make no sense, and fills in defaults.
func (in *inputFlags) check() error {
	if in.threads < 0 {
		return fmt.Errorf("-j (--threads) cannot be %d: give 1 or more, or 0 for all cores", in.threads)
	}
	if in.threads == 0 {
		in.threads = runtime.GOMAXPROCS(0)
	}
	in.threads = min(in.threads, maxThreads)
	in.walk.Recursive = in.walk.Recursive || in.walk.Follow
	return nil
}

// expect suits the decoding, and the warnings about texts, to the patterns.
func (in *inputFlags) expect(cmd *cobra.Command, patterns search.Dictionary) {
	var warning string
	if in.Encoding, warning = in.Encoding.For(patterns.Len(), patterns.Pattern); warning != "" && !in.silent {
		warnf(cmd, "%s", warning)
	}
	in.patterns = patterns
}

// newWarnings returns the log for warnings about texts, which is nil under --raw and -s.
// above, if not nil, is the progress bar to print them above.
func (in *inputFlags) newWarnings(cmd *cobra.Command, above *output.Progress) *warn.Log {
	if in.Raw || in.silent {
		return nil
	}
	log := warn.NewLog(func(message string) { above.Above(func() { cmd.PrintErrln("strand:", message) }) })
	log.Follow(in.warnings)
	in.warnings = log
	log.OffersArchives = cmd.Flags().Lookup("archives") != nil
	if in.patterns != nil {
		log.Expect(in.patterns.Len(), in.patterns.Pattern)
	}
	return log
}

// readsStdin reports whether standard input is among the texts.
func (in *inputFlags) readsStdin(operands []string) bool {
	return len(operands) == 0 && !in.walk.Recursive || slices.Contains(operands, input.Stdin)
}

// checkStdin refuses to search standard input after the patterns have used it up.
func (in *inputFlags) checkStdin(operands, patternFiles []string) error {
	if in.readsStdin(operands) && slices.Contains(patternFiles, input.Stdin) {
		return errors.New("standard input cannot give both the patterns and the text")
	}
	return nil
}

// files yields the paths that operands name, as [walk.Files] does.
func (in *inputFlags) files(operands []string) iter.Seq2[string, error] {
	return walk.Files(operands, in.walk)
}
