package strandbeam

import (
	"context"
	"io"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
)

// CountInLines searches each string of a PCollection<string> by itself, and
// returns a PCollection<Count> with one element, in each window, for each
// pattern that occurs.
func CountInLines(s beam.Scope, dictionary string, lines beam.PCollection) beam.PCollection {
	s = s.Scope("strandbeam.CountInLines")
	return sumCounts(s, dictionary, beam.ParDo(s, &countInLineFn{newSearcher(dictionary)}, lines))
}

// CountInFiles searches files as [FindInFiles] does, and returns a
// PCollection<Count> with one element for each pattern that occurs. Workers
// send on only their sums, so its cost does not grow with the matches.
func CountInFiles(s beam.Scope, dictionary string, globs beam.PCollection, opts FileOptions) beam.PCollection {
	s = s.Scope("strandbeam.CountInFiles")
	fn := &countInPartFn{searcher: newSearcher(dictionary), Options: opts}
	return sumCounts(s, dictionary, beam.ParDo(s, fn, splitFiles(s, globs, opts)))
}

// sumCounts turns pairs of a pattern's index and a number of matches into Counts.
func sumCounts(s beam.Scope, dictionary string, pairs beam.PCollection) beam.PCollection {
	return beam.ParDo(s, &labelFn{newSearcher(dictionary)}, beam.CombinePerKey(s, add, pairs))
}

func init() {
	beam.RegisterDoFn(&countInLineFn{})
	beam.RegisterDoFn(&countInPartFn{})
	beam.RegisterDoFn(&labelFn{})
	register.Function2x1(add)
	register.Emitter2[int64, int64]()
}

func add(a, b int64) int64 { return a + b }

type countInLineFn struct{ searcher }

func (fn *countInLineFn) ProcessElement(line string, emit func(id, matches int64)) {
	for m := range fn.dict.AllString(line) {
		emit(int64(m.Pattern), 1)
	}
}

type countInPartFn struct {
	searcher
	Options FileOptions
	counts  []int64 // all zero between elements
}

func (fn *countInPartFn) ProcessElement(ctx context.Context, p part, emit func(id, matches int64)) error {
	if fn.counts == nil {
		fn.counts = make([]int64, fn.dict.Len())
	}
	return p.read(ctx, fn.dict, fn.Options, func(text io.Reader, _ int64) error {
		left, err := fn.dict.CountReader(ctx, text, fn.counts)
		if err != nil {
			clear(fn.counts)
			return err
		}
		for id := 0; left > 0; id++ {
			if n := fn.counts[id]; n > 0 {
				emit(int64(id), n)
				fn.counts[id], left = 0, left-n
			}
		}
		return nil
	})
}

type labelFn struct{ searcher }

func (fn *labelFn) ProcessElement(id, matches int64) Count {
	return Count{id, []byte(fn.dict.Pattern(int(id))), matches, fn.dict.source(int(id))}
}
