package strandbeam

import (
	"context"
	"errors"
	"io"
	"iter"

	"github.com/strand/strand"
	"github.com/strand/strand/blocklist"
	"github.com/strand/strand/internal/saved"
)

// A finder is what a saved dictionary holds: fixed strings, or a blocklist. Its
// methods are those of [strand.Matcher].
type finder interface {
	Len() int
	Pattern(id int) string
	AllString(text string) iter.Seq[strand.Match]
	CountReader(ctx context.Context, text io.Reader, counts []int64) (total int64, err error)
	newStream(emit func(strand.StreamMatch) error) stream

	// source returns the list and line of an entry, or "" for a fixed string.
	source(id int) string
	separators() *separators
}

// A stream is a [strand.Stream], or works like one.
type stream interface {
	io.WriteCloser
	Settled() int64
}

// readFinder opens or loads the dictionary that from stands for, with the function for its kind.
func readFinder[T string | []byte](
	from T, readMatcher func(T) (*strand.Matcher, error), readList func(T) (*blocklist.List, error),
) (finder, error) {
	m, err := readMatcher(from)
	if !errors.Is(err, saved.ErrList) {
		return newExact(m), err
	}
	l, err := readList(from)
	return newList(l), err
}
