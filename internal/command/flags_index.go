package command

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/command/textindex"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/suffix"
)

// indexFlags are those of the subcommands that index a whole text.
type indexFlags struct {
	inputFlags
	bytes, json bool
}

func (f *indexFlags) register(cmd *cobra.Command) {
	f.registerDecoding(cmd)
	cmd.Flag("raw").Usage = "take texts byte for byte: no decompression or decoding"
	cmd.Flags().BoolVarP(&f.silent, "no-messages", "s", false, "print no warnings about texts")
	cmd.Flags().BoolVar(&f.bytes, "bytes", false, "take bytes as symbols, not UTF-8 characters")
	cmd.Flags().BoolVar(&f.json, "json", false, "print JSON Lines")
}

// indexFile reads a whole file and hands it to build, under a progress bar. It
// also returns the name that messages give the file.
func indexFile[T any](cmd *cobra.Command, f *indexFlags, path string, build func([]byte, textindex.Options) (T, error)) (result T, name string, err error) {
	opts, warnings := f.Options, f.newWarnings(cmd, nil)
	opts.Warn = warnings.Warn
	if warnings != nil {
		warnings.OffersArchives = false // the text that is indexed is never opened as one
	}
	r, err := input.Open(path, opts)
	if err != nil {
		return result, name, err
	}
	defer r.Close()
	if span, ok := r.Plain(); ok && span.End-span.Start <= suffix.MaxLen {
		if err := textindex.CheckSize(span.End - span.Start); err != nil {
			return result, name, fmt.Errorf("%s: %w", r.Name(), err)
		}
	}
	text, err := r.ReadAll(suffix.MaxLen)
	if err != nil {
		return result, name, err
	}
	name = r.Name()
	format, _ := r.Format() // its error is that of the read
	for _, cause := range warnings.Inspect(text, format.Encoding) {
		warnings.Warn(name, cause)
	}
	unit := textindex.Unit{Bytes: f.bytes}
	if _, stray := unit.Count(text); stray {
		warnings.Warn(name, textindex.StrayWarning)
	}

	bar := output.StartProgress(cmd.ErrOrStderr(), nil)
	defer bar.Stop()
	bar.AddTotal(int64(len(text)))
	result, err = build(text, textindex.Options{Unit: unit, Progress: func(n int) { bar.Add(int64(n)) }})
	if err != nil {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return result, name, err
}
