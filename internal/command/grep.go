package command

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/command/grep"
	"github.com/strand/strand/internal/files/walk"
)

func newGrep() *cobra.Command {
	var flags grepFlags
	cmd := &cobra.Command{
		Use:   "grep [flags] [PATTERNS] [FILE...]",
		Short: "Print the lines that match, as grep -F does",
		Long: `Print the lines of the files, or of standard input, that hold one of the patterns.

Flags, output and exit status are those of GNU grep -F. Compressed files and
files with a byte-order mark are searched as text, unless --raw is given.

With --fasta, whole FASTA or FASTQ records are selected by their sequences.`,
		Example: `  strand grep -n TODO main.go
  strand grep -c --list blocklist.txt access.log.gz
  strand grep -rniw -C2 --include '*.md' -e alice -e bob docs
  strand grep --fasta --both-strands --kmers 31 -f phix.fa -v --paired R1.fq.gz R2.fq.gz`,
		Version: buildVersion(),
		RunE:    flags.run,
	}
	flags.register(cmd)
	return cmd
}

func (f *grepFlags) run(cmd *cobra.Command, args []string) error {
	operands, err := f.patterns.operands(cmd, args)
	if err != nil {
		return err
	}
	if err := f.settle(cmd, operands); err != nil {
		return err
	}
	s, err := f.compile(cmd)
	if err != nil {
		return err
	}
	if s.Futile() && len(f.reads.outputs) == 0 {
		return errNotFound
	}
	f.in.expect(cmd, s.Patterns)
	run := f.in.newRun(cmd, cmd.OutOrStdout())
	run.Label, run.Unbuffered = f.label, f.lineBuffered
	run.Echoes = f.Report == grep.Lines && f.MaxCount != 1
	if err := f.reads.search(run, operands, s); err != nil {
		return err
	}
	if f.Report == grep.Quiet && s.Found() {
		return nil
	}
	return run.status(s.Found())
}

// settle works out the options that depend on several flags or on the environment.
func (f *grepFlags) settle(cmd *cobra.Command, operands []string) error {
	if err := f.in.check(); err != nil {
		return err
	}
	if err := f.reads.check(cmd, &f.in, operands, f.patterns.files()); err != nil {
		return err
	}
	f.in.walk.Unsorted, f.patterns.query.WholeLines = true, f.WholeLine
	f.CRLF, f.patterns.keepEmpty = !f.in.Raw, f.WholeLine
	locale := grep.LocaleOf(os.Getenv)
	f.OnlyUTF8, f.OnlyASCII = locale == grep.UTF8Locale, locale == grep.CLocale && f.in.Raw

	switch {
	case f.quiet:
		f.Report = grep.Quiet
	case f.count && f.Report == grep.Lines:
		f.Report = grep.Count
	}
	if !given(cmd, "with-filename", "no-filename") {
		f.FileNames, f.MemberNames = walk.Many(operands, f.in.walk) && !f.reads.paired, true
	}
	if !given(cmd, "before-context") {
		f.Before = f.context
	}
	if !given(cmd, "after-context") {
		f.After = f.context
	}
	if !given(cmd, "context", "before-context", "after-context") {
		f.Separator = nil
	}
	f.Colors = f.color.colors(cmd)
	return nil
}

func (f *grepFlags) compile(cmd *cobra.Command) (*grep.Search, error) {
	load := f.patterns.load
	if f.patterns.query.FASTA { // where no pattern is empty
		load = f.patterns.search
	}
	if s, err := load(cmd, f.in.Raw); err != nil {
		return nil, err
	} else if s != nil {
		return grep.New(s, f.Options), nil
	}
	patterns, err := f.patterns.gather(cmd, f.in.Raw, nil)
	if err != nil {
		return nil, err
	}
	return grep.Compile(patterns, f.patterns.query, f.Options)
}
