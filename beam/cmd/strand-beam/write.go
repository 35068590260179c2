package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	strandbeam "github.com/strand/strand/beam"
	"github.com/strand/strand/internal/files/output"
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
	out := appendText(fn.chunk, `{"file":`, m.File)
	out = appendNumber(out, `,"line":`, m.Line)
	out = appendNumber(out, `,"start":`, m.Start)
	out = appendNumber(out, `,"end":`, m.End)
	out = appendNumber(out, `,"id":`, m.ID)
	out = appendText(out, `,"pattern":`, m.Pattern)
	if fn.chunk = append(appendText(out, `,"text":`, m.Text), "}\n"...); len(fn.chunk) >= chunkSize {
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
	return writeFile(ctx, fn.Path, func(w *bufio.Writer) {
		for chunk := []byte(nil); chunks(&chunk); {
			w.Write(chunk)
		}
	})
}

type writeCountsFn struct{ Path string }

func (fn *writeCountsFn) ProcessElement(ctx context.Context, _ int, _ func(*[]byte) bool, counts func(*strandbeam.Count) bool) error {
	var all []strandbeam.Count
	for c := (strandbeam.Count{}); counts(&c); {
		all = append(all, c)
	}
	slices.SortFunc(all, func(a, b strandbeam.Count) int { return cmp.Compare(a.ID, b.ID) })
	return writeFile(ctx, fn.Path, func(w *bufio.Writer) {
		for _, c := range all {
			out := appendNumber(w.AvailableBuffer(), `{"id":`, c.ID)
			out = appendText(out, `,"pattern":`, c.Pattern)
			w.Write(append(appendNumber(out, `,"count":`, c.Matches), "}\n"...))
		}
	})
}

func appendNumber(out []byte, key string, n int64) []byte {
	return strconv.AppendInt(append(out, key...), n, 10)
}

func appendText[T output.Text](out []byte, key string, text T) []byte {
	return output.AppendJSON(append(out, key...), text)
}

func writeFile(ctx context.Context, path string, fill func(*bufio.Writer)) error {
	fs, err := filesystem.New(ctx, path)
	if err != nil {
		return err
	}
	defer fs.Close()
	f, err := fs.OpenWrite(ctx, path)
	if err == nil {
		w := bufio.NewWriterSize(f, 1<<20)
		fill(w)
		err = errors.Join(w.Flush(), f.Close())
	}
	if err != nil {
		return fmt.Errorf("the output %s: %w", path, err)
	}
	return nil
}
