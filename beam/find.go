package strandbeam

import (
	"bytes"
	"context"
	"errors"
	"io"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/strand/strand"
)

// FindInLines searches each string of a PCollection<string> by itself, and
// returns a PCollection<KV<string, Match>> whose key is that string. Start and
// End are offsets in it; File is empty and Line is 0.
func FindInLines(s beam.Scope, dictionary string, lines beam.PCollection) beam.PCollection {
	return beam.ParDo(s.Scope("strandbeam.FindInLines"), &findInLineFn{newSearcher(dictionary)}, lines)
}

// FindInFiles searches the files that a PCollection<string> of paths or globs
// names, and returns a PCollection<Match> of what `strand find` reports for
// them. Large files are split between workers. A glob that names no file, or a
// file that cannot be read, fails the job.
func FindInFiles(s beam.Scope, dictionary string, globs beam.PCollection, opts FileOptions) beam.PCollection {
	s = s.Scope("strandbeam.FindInFiles")
	batches, tallies := beam.ParDo2(s, &findInPartFn{searcher: newSearcher(dictionary), Options: opts}, splitFiles(s, globs, opts))
	return renumber(s, batches, tallies)
}

func init() {
	beam.RegisterDoFn(&findInLineFn{})
	beam.RegisterDoFn(&findInPartFn{})
	register.Emitter1[Match]()
	register.Emitter2[string, Match]()
	register.Emitter2[string, batch]()
	register.Emitter2[string, tally]()
}

type findInLineFn struct{ searcher }

func (fn *findInLineFn) ProcessElement(line string, emit func(string, Match)) {
	for m := range fn.dict.AllString(line) {
		emit(line, Match{
			Start: int64(m.Start), End: int64(m.End),
			ID: int64(m.Pattern), Pattern: []byte(fn.dict.Pattern(m.Pattern)), Text: []byte(line[m.Start:m.End]),
			Source: fn.dict.source(m.Pattern),
		})
	}
}

type findInPartFn struct {
	searcher
	Options FileOptions
	lines   lineCounter // kept for its buffer
}

// A batch holds matches of one part, with lines numbered from the part's start.
// A runner takes far longer to shuffle an element than strand to find a match.
type batch struct{ Matches []Match }

func (fn *findInPartFn) ProcessElement(ctx context.Context, p part, batches func(string, batch), tallies func(string, tally)) error {
	const batchSize, numbersSize = 256 << 10, 16 // bytes, roughly
	key, size := partKey(p.File, p.Start), 0
	var b batch
	lineEnds, err := fn.find(ctx, p, func(m Match) {
		b.Matches = append(b.Matches, m)
		if size += len(m.File) + len(m.Pattern) + len(m.Text) + len(m.Source) + numbersSize; size >= batchSize {
			batches(key, b)
			b, size = batch{}, 0
		}
	})
	if err != nil {
		return err
	}
	if size > 0 {
		batches(key, b)
	}
	if p.Split {
		tallies(p.File, tally{p.Start, lineEnds})
	}
	return nil
}

// find emits the matches in p, and returns the number of its line ends.
func (fn *findInPartFn) find(ctx context.Context, p part, emit func(Match)) (lineEnds int64, err error) {
	lines := &fn.lines
	lines.reset()
	err = p.read(ctx, fn.dict, fn.Options, func(text io.Reader, offset int64) error {
		stream := fn.dict.newStream(func(m strand.StreamMatch) error {
			// Ends never go back, as starts may.
			emit(Match{
				File: p.File, Line: 1 + lines.before(m.End) - countLineEnds(m.Text),
				Start: offset + m.Start, End: offset + m.End,
				ID: int64(m.Pattern), Pattern: []byte(fn.dict.Pattern(m.Pattern)), Text: bytes.Clone(m.Text),
				Source: fn.dict.source(m.Pattern),
			})
			return nil
		})
		for ctx.Err() == nil {
			chunk, readErr := lines.read(text)
			if readErr != nil && readErr != io.EOF { //nolint:errorlint // a wrapped EOF is a failure, as for io.Copy
				return readErr
			}
			if _, err := stream.Write(chunk); err != nil || readErr != nil {
				err = errors.Join(err, stream.Close())
				lineEnds = lines.before(stream.Settled())
				return err
			}
			lines.before(stream.Settled())
		}
		return ctx.Err()
	})
	return lineEnds, err
}
