package input

import (
	"fmt"
	"io"
	"math"

	"github.com/strand/strand/internal/sys/hugepage"
	"github.com/strand/strand/internal/sys/memory"
)

const maxInt = math.MaxInt

// minRead is the least room that ReadAll offers to a read: a pipe's capacity.
const minRead = 64 << 10

// ReadAll returns the whole text, or an error if it has more than limit bytes or
// does not fit in memory.
// A plain file is refused before it is read.
func (r *Reader) ReadAll(limit int) ([]byte, error) {
	var text []byte
	if span, ok := r.Plain(); ok {
		size := span.End - span.Start
		if size > int64(min(limit, maxInt-longestMagic)) {
			return nil, r.tooLarge(limit)
		}
		if err := memory.CheckBlock(size); err != nil {
			return nil, r.fail(fmt.Errorf("the text %w", err))
		}
		// The spare room takes a mark, and lets the last read see the end.
		text = hugepage.Make[byte](int(size) + longestMagic)[:0]
	}
	for {
		if len(text) == cap(text) {
			size := int64(len(text)) + int64(max(minRead, min(len(text), limit-len(text))))
			if err := memory.CheckBlock(size); err != nil {
				return nil, r.fail(fmt.Errorf("reading more of the text %w", err))
			}
			text = append(make([]byte, 0, size), text...)
		}
		n, err := r.Read(text[len(text):cap(text)])
		text = text[:len(text)+n]
		switch {
		case len(text) > limit:
			return nil, r.tooLarge(limit)
		case err == io.EOF: //nolint:errorlint // only a bare EOF is the end
			return text, nil
		case err != nil:
			return nil, err
		}
	}
}

func (r *Reader) tooLarge(limit int) error {
	return r.fail(fmt.Errorf("the text is larger than the limit of %d bytes", limit))
}
