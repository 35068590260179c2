package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/command/grep"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/results"
	"github.com/strand/strand/internal/sys/atomicfile"
	"github.com/strand/strand/internal/sys/fifo"
)

// readFlags are grep's flags for sequencing reads.
type readFlags struct {
	paired  bool
	outputs []string
}

func (r *readFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&r.paired, "paired", false, "with --fasta, select mates together, from two files or one interleaved file")
	flags.Func("output", "with --fasta, write the records to `FILE`, compressed as its name says; twice with --paired", func(path string) error {
		if r.outputs = append(r.outputs, path); path == "" {
			return errors.New("name a file")
		}
		return nil
	})
}

// unwritten are the endings that promise a format which --output lacks.
var unwritten = []string{".zip", ".tar", ".tgz", ".7z", ".lzma", ".br", ".bam", ".cram"}

// check refuses files that do not fit the flags, and has in pass over the results while they are written.
func (r *readFlags) check(cmd *cobra.Command, in *inputFlags, operands, patternFiles []string) error {
	switch {
	case r.paired && len(operands) > 2:
		return fmt.Errorf("--paired takes two files, or one interleaved file, not %d", len(operands))
	case r.paired && len(operands) == 2 && samePath(operands[0], operands[1], os.Stdin):
		return fmt.Errorf("--paired takes two different files, but both are %s", operands[0])
	case len(r.outputs) > 2, len(r.outputs) == 2 && !r.paired:
		return errors.New("--output is given once, or twice with --paired")
	case len(r.outputs) == 2 && samePath(r.outputs[0], r.outputs[1], os.Stdout) && !samePath(r.outputs[0], os.DevNull, os.Stdout):
		return fmt.Errorf("--output names %s twice; give it once for interleaved pairs", r.outputs[0])
	}
	for _, path := range r.outputs {
		if ext := strings.ToLower(filepath.Ext(path)); slices.Contains(unwritten, ext) {
			return fmt.Errorf("--output %s: strand does not write %s files; use .gz, .bgz, .zst, .bz2, .xz or .lz4", path, ext)
		}
		if info := describe(path, os.Stdout); info != nil && info.Mode().IsRegular() && isRead(info, in.files(operands), patternFiles) {
			return fmt.Errorf("--output would overwrite %s, which is read", path)
		}
	}
	if len(r.outputs) > 0 {
		in.walk.Files.Exclude(atomicfile.TempGlob)
	}
	if out, ok := cmd.OutOrStdout().(*os.File); ok && r.paired && len(operands) == 2 {
		if info, err := out.Stat(); err == nil && info.Mode().IsRegular() && isFile(operands[1], info) {
			return fmt.Errorf("%s: input file is also the output", operands[1])
		}
	}
	return nil
}

// describe describes the file at path, which for "-" is standard. It returns nil if there is none.
func describe(path string, standard *os.File) os.FileInfo {
	info, err := os.Stat(path)
	if path == "-" {
		info, err = standard.Stat()
	}
	if err != nil {
		return nil
	}
	return info
}

// isRead reports whether a file is among the texts or the files of patterns.
func isRead(file os.FileInfo, texts iter.Seq2[string, error], patternFiles []string) bool {
	same := func(path string) bool { return os.SameFile(file, describe(path, os.Stdin)) }
	for path, err := range texts {
		if err == nil && same(path) { // the search reports errors
			return true
		}
	}
	return slices.ContainsFunc(patternFiles, same)
}

// samePath reports whether two paths lead to one file, which need not exist yet. "-" is standard.
func samePath(a, b string, standard *os.File) bool {
	if info := describe(a, standard); info != nil {
		return os.SameFile(info, describe(b, standard))
	}
	a, errA := atomicfile.Target(a)
	b, errB := atomicfile.Target(b)
	dirA, nameA := filepath.Split(a)
	dirB, nameB := filepath.Split(b)
	if errA != nil || errB != nil || nameA != nameB {
		return false
	}
	folder, err := os.Stat(dirA + ".")
	return err == nil && isFile(dirB+".", folder)
}

// openMates opens the second file of a pair. It stays open, as a thread may be
// stuck in reading it when the search ends.
func openMates(path string, opts input.Options) (*input.Reader, error) {
	if path == input.Stdin {
		return input.Open(path, opts)
	}
	f, err := fifo.Open(path, os.O_RDONLY)
	return input.NewReader(f, path, opts), err
}

// search is run.search with the mates and the files of results. Those appear
// only if all goes well.
func (r *readFlags) search(run *fileRun, operands []string, s *grep.Search) error {
	if r.paired {
		s.Pairs = new(grep.Pairs)
	}
	if r.paired && len(operands) == 2 {
		opts := run.Input
		opts.Threads, opts.Warn = run.Threads, run.Warnings.Warn
		mates, err := openMates(operands[1], opts)
		if err != nil {
			return err
		}
		s.Pairs.Mates, s.Pairs.MatesName, operands = mates, mates.Name(), operands[:1]
	}
	if len(r.outputs) == 0 {
		return run.search(operands, s.File)
	}
	var err error
	interrupted := deferSignals(func(ctx context.Context) {
		err = results.Write(ctx, r.outputs, run.Out, func(out []io.Writer) error {
			if run.Out = out[0]; len(out) == 2 {
				s.Pairs.Out = out[1]
			}
			if err := run.search(operands, s.File); err != nil || !run.failed {
				return err
			}
			return errReported
		})
	})
	return cmp.Or(interrupted, err)
}
