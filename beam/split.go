package strandbeam

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/strand/strand/beam/internal/store"
	"github.com/strand/strand/internal/files/input"
)

// DefaultSplitSize is large enough to hide a runner's cost for each element,
// and small enough for workers to finish at about the same time.
const DefaultSplitSize = 64 << 20

// maxSkippingParts limits the parts of a file that cannot seek. Each reads and
// drops all that lies before it, so n parts read the file (n+1)/2 times.
const maxSkippingParts = 8

// FileOptions say how files are read. The zero value reads them as the strand
// command does: it decompresses them, and follows a byte-order mark.
type FileOptions struct {
	// SplitSize is about how many bytes of a file one worker takes at a time.
	// Zero means [DefaultSplitSize]. Results never depend on it.
	SplitSize int64
	// Encoding names the encoding of files without a byte-order mark, as the
	// command's --encoding does. The default is UTF-8.
	Encoding string
	// Raw takes files byte for byte, without decompressing or decoding.
	Raw bool
}

// Check reports options that make no sense. The transforms panic on those, as
// Beam's own do.
func (o FileOptions) Check() error {
	_, err := o.input()
	return err
}

func (o FileOptions) input() (opts input.Options, err error) {
	opts.Raw = o.Raw
	switch {
	case o.SplitSize < 0:
		err = fmt.Errorf("the split size cannot be %d", o.SplitSize)
	case o.Encoding != "" && o.Raw:
		err = fmt.Errorf("raw files cannot have the encoding %s", o.Encoding)
	case o.Encoding != "":
		err = named(o.Encoding, opts.Encoding.Set(o.Encoding))
	}
	return opts, err
}

// The package registers its DoFns by reflection. Each use of register.DoFn3x1
// and its kin takes many seconds to compile, and saves little beside a search.
func init() {
	beam.RegisterDoFn(&splitFn{})
	register.Emitter1[part]()
}

// splitFiles turns globs into the parts of their files, spread over the workers.
func splitFiles(s beam.Scope, globs beam.PCollection, opts FileOptions) beam.PCollection {
	if err := opts.Check(); err != nil {
		panic(fmt.Errorf("strandbeam: %w", err))
	}
	return beam.Reshuffle(s, beam.ParDo(s, &splitFn{opts}, globs))
}

type splitFn struct{ Options FileOptions }

func (fn *splitFn) ProcessElement(ctx context.Context, glob string, emit func(part)) error {
	fs, err := store.Open(ctx, glob)
	if err != nil {
		return err
	}
	defer fs.Close()
	paths, err := fs.List(ctx, glob)
	if err != nil {
		return named(glob, err)
	}
	if len(paths) == 0 {
		return fmt.Errorf("%s: no file has such a name", glob)
	}
	for _, path := range paths {
		if err := fn.split(ctx, fs, path, emit); err != nil {
			return named(path, err)
		}
	}
	return nil
}

func (fn *splitFn) split(ctx context.Context, fs filesystem.Interface, path string, emit func(part)) error {
	fileLen, err := fs.Size(ctx, path)
	if err != nil {
		return err
	}
	whole := part{File: path}
	size := cmp.Or(fn.Options.SplitSize, DefaultSplitSize)
	if fileLen <= size {
		emit(whole)
		return nil
	}
	opts, err := fn.Options.input()
	if err != nil {
		return err
	}
	f, err := fs.OpenRead(ctx, path)
	if err != nil {
		return err
	}
	defer f.Close()
	const sniffLen = 64 // more than any magic number
	head, err := io.ReadAll(io.LimitReader(f, sniffLen))
	if err != nil {
		return err
	}
	mark, plain := opts.Sniff(head)
	textLen := fileLen - int64(mark)
	if !plain || textLen <= size {
		emit(whole)
		return nil
	}
	if _, seeks := f.(io.Seeker); !seeks {
		size = max(size, (textLen+maxSkippingParts-1)/maxSkippingParts)
	}
	for start := int64(0); start < textLen; start += size {
		emit(part{File: path, Split: true, Mark: int64(mark), Start: start, End: min(start+size, textLen), Last: start+size >= textLen})
	}
	return nil
}
