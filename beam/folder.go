package strandbeam

import (
	"bufio"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/strand/strand/beam/internal/record"
	"github.com/strand/strand/beam/internal/store"
)

// FindToFolder searches files as [FindInFiles] does, but the worker that searches a
// part of a file also writes its matches, so none passes through the runner. Each
// part gets a file in folder, of the lines that 'strand find --json' prints. It
// returns a PCollection<string> of their paths.
//
// The files are named part-*.jsonl, after their input and so that its parts sort in
// order. Those of an earlier job are not removed. A file that several globs name is
// searched once. One that is split is read twice, first to count its lines.
func FindToFolder(s beam.Scope, dictionary string, globs beam.PCollection, folder string, opts FileOptions) beam.PCollection {
	s = s.Scope("strandbeam.FindToFolder")
	filesystem.ValidateScheme(folder)
	counted := beam.ParDo(s, &countLinesFn{searcher: newSearcher(dictionary), Options: opts}, splitFiles(s, globs, opts))
	placed := beam.Reshuffle(s, beam.ParDo(s, placeParts, beam.GroupByKey(s, counted)))
	return beam.ParDo(s, &writePartFn{searcher: newSearcher(dictionary), Options: opts, Folder: folder}, placed)
}

func init() {
	beam.RegisterDoFn(&countLinesFn{})
	beam.RegisterDoFn(&writePartFn{})
	register.Function3x0(placeParts)
	register.Iter1[linedPart]()
	register.Emitter1[linedPart]()
}

// A linedPart is a part with a number of line ends: first its own, and then those before it.
type linedPart struct {
	Part     part
	LineEnds int64
}

type countLinesFn struct {
	searcher
	Options FileOptions
	lines   lineCounter // kept for its buffer
}

func (fn *countLinesFn) ProcessElement(ctx context.Context, p part) (string, linedPart, error) {
	lines := &fn.lines
	lines.reset()
	var err error
	if p.Split && !p.Last {
		err = p.read(ctx, fn.dict, fn.Options, func(text io.Reader, _ int64) error {
			for ctx.Err() == nil {
				chunk, err := lines.read(text)
				if lines.before(lines.pos + int64(len(chunk))); err == io.EOF { //nolint:errorlint // only a bare EOF is the end
					return nil
				} else if err != nil {
					return err
				}
			}
			return ctx.Err()
		})
	}
	return p.File, linedPart{p, lines.lineEnds}, err
}

func placeParts(_ string, parts func(*linedPart) bool, emit func(linedPart)) {
	byStart := make(map[int64]linedPart)
	for p := (linedPart{}); parts(&p); {
		byStart[p.Part.Start] = p
	}
	var before int64
	for _, start := range slices.Sorted(maps.Keys(byStart)) {
		emit(linedPart{byStart[start].Part, before})
		before += byStart[start].LineEnds
	}
}

type writePartFn struct {
	searcher
	Options FileOptions
	Folder  string
	lines   lineCounter // kept for its buffer
}

// ProcessElement names the file after the part alone, so that a retry replaces it.
func (fn *writePartFn) ProcessElement(ctx context.Context, p linedPart) (string, error) {
	path := store.Join(fn.Folder, fmt.Sprintf("part-%.12x-%016d.jsonl", sha256.Sum256([]byte(p.Part.File)), p.Part.Start))
	finder := findInPartFn{fn.searcher, fn.Options, fn.lines}
	defer func() { fn.lines = finder.lines }()
	return path, store.Write(ctx, path, func(w *bufio.Writer) error {
		_, err := finder.find(ctx, p.Part, func(m Match) {
			m.Line += p.LineEnds
			w.Write(record.Match(m).Append(w.AvailableBuffer()))
		})
		return err
	})
}
