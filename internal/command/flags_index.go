package command

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/command/textindex"
	"github.com/strand/strand/internal/files/input"
	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/suffix"
)

// excerptLen is how many symbols of a passage fit on a line beside its figures.
const excerptLen = 60

// indexFlags are those of the subcommands that index a whole text.
type indexFlags struct {
	inputFlags
	bytes, json bool
}

func (f *indexFlags) register(cmd *cobra.Command) {
	f.registerDecoding(cmd)
	cmd.Flag("raw").Usage = "take texts byte for byte: no decompression or decoding"
	cmd.Flags().BoolVar(&f.bytes, "bytes", false, "take bytes as symbols, not UTF-8 characters")
	cmd.Flags().BoolVar(&f.json, "json", false, "print JSON Lines")
}

// indexedFile is what is left to know of a file once it has been indexed.
type indexedFile struct {
	name string
	form textForm
}

// indexFile reads a whole file and hands it to build, under a progress bar.
func indexFile[T any](cmd *cobra.Command, f *indexFlags, path string, build func([]byte, textindex.Options) (T, error)) (result T, file indexedFile, err error) {
	opts, warnings := f.Options, f.newWarnings(cmd, nil)
	opts.Warn = warnings.Warn
	r, err := input.Open(path, opts)
	if err != nil {
		return result, file, err
	}
	defer r.Close()
	if span, ok := r.Plain(); ok && span.End-span.Start <= suffix.MaxLen {
		if err := textindex.CheckSize(span.End - span.Start); err != nil {
			return result, file, fmt.Errorf("%s: %w", r.Name(), err)
		}
	}
	text, err := r.ReadAll(suffix.MaxLen)
	if err != nil {
		return result, file, err
	}
	file.name = r.Name()
	format, _ := r.Format() // its error is that of the read
	for _, cause := range warnings.Inspect(text, format.Encoding) {
		warnings.Warn(file.name, cause)
	}
	file.form.note(text)
	f.warnOfStrays(cmd, file.name, &file.form)

	bar := output.StartProgress(cmd.ErrOrStderr(), nil)
	defer bar.Stop()
	bar.AddTotal(int64(len(text)))
	result, err = build(text, textindex.Options{Bytes: f.bytes, Progress: func(n int) { bar.Add(int64(n)) }})
	if err != nil {
		err = fmt.Errorf("%s: %w", file.name, err)
	}
	return result, file, err
}

// excerpt returns the first n symbols of p as a field, with … if there are more.
func excerpt(p textindex.Passage, n int, terminal bool) string {
	field := output.Field(p.Head(n), terminal)
	if p.Length > n {
		field += "…"
	}
	return field
}
