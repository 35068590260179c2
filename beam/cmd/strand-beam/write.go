package main

import (
	"bufio"
	"cmp"
	"context"
	"slices"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	strandbeam "github.com/strand/strand/beam"
	"github.com/strand/strand/beam/internal/record"
	"github.com/strand/strand/beam/internal/store"
)

// write hands all results to one call of fn. Joining them with an impulse makes
// that call even if there are none, where textio.Write would leave an earlier
// job's output in place.
func write[Fn *writeChunksFn | *writeCountsFn](s beam.Scope, fn Fn, results beam.PCollection) {
	s = s.Scope("write")
	beam.ParDo0(s, fn, beam.CoGroupByKey(s, beam.AddFixedKey(s, beam.Impulse(s)), beam.AddFixedKey(s, results)))
}

func init() {
	beam.RegisterDoFn(&formatMatchFn{})
	beam.RegisterDoFn(&writeChunksFn{})
	beam.RegisterDoFn(&writeCountsFn{})
	register.Iter1[strandbeam.Count]()
}

// formatMatchFn joins records into chunks, which cost far less to shuffle.
type formatMatchFn struct{ chunk []byte }

func (fn *formatMatchFn) ProcessElement(m strandbeam.Match, emit func([]byte)) {
	const chunkSize = 256 << 10
	if fn.chunk = record.Match(m).Append(fn.chunk); len(fn.chunk) >= chunkSize {
		fn.FinishBundle(emit)
	}
}

func (fn *formatMatchFn) FinishBundle(emit func([]byte)) {
	if len(fn.chunk) > 0 {
		emit(fn.chunk)
		fn.chunk = nil
	}
}

type writeChunksFn struct{ Path string }

func (fn *writeChunksFn) ProcessElement(ctx context.Context, _ int, _, chunks func(*[]byte) bool) error {
	return store.Write(ctx, fn.Path, func(w *bufio.Writer) error {
		for chunk := []byte(nil); chunks(&chunk); {
			w.Write(chunk)
		}
		return nil
	})
}

type writeCountsFn struct{ Path string }

func (fn *writeCountsFn) ProcessElement(ctx context.Context, _ int, _ func(*[]byte) bool, counts func(*strandbeam.Count) bool) error {
	var all []strandbeam.Count
	for c := (strandbeam.Count{}); counts(&c); {
		all = append(all, c)
	}
	slices.SortFunc(all, func(a, b strandbeam.Count) int { return cmp.Compare(a.ID, b.ID) })
	return store.Write(ctx, fn.Path, func(w *bufio.Writer) error {
		for _, c := range all {
			w.Write(record.Count(c).Append(w.AvailableBuffer()))
		}
		return nil
	})
}
