package strand

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
)

// AllReader yields the matches in the text that r gives, as a [Stream] finds
// them. If reading fails or ctx is cancelled, the last pair holds the error; the
// matches before it are those that the text read so far settles.
//
// Cancelling does not interrupt a Read that is blocked; closing r does.
func (m *Matcher) AllReader(ctx context.Context, r io.Reader) iter.Seq2[StreamMatch, error] {
	return func(yield func(StreamMatch, error) bool) {
		stopped, done := errors.New("the loop has ended"), ctx.Done()
		s := m.NewStream(func(match StreamMatch) error {
			select {
			case <-done:
				return ctx.Err()
			default:
			}
			if !yield(match, nil) {
				return stopped
			}
			return nil
		})
		if err := s.readAll(ctx, r); err != nil && !errors.Is(err, stopped) {
			yield(StreamMatch{}, err)
		}
		s.release()
	}
}

// CountReader returns the number of matches in the text that r gives, in the
// time that [Matcher.Count] takes. If counts is not nil, it must have at least
// [Matcher.Len] elements, and the matches of pattern i are added to counts[i].
// After an error, the numbers cover what [Matcher.AllReader] would have yielded.
func (m *Matcher) CountReader(ctx context.Context, r io.Reader, counts []int64) (total int64, err error) {
	if counts != nil && len(counts) < m.Len() {
		return 0, fmt.Errorf("strand: counts has %d elements for %d patterns", len(counts), m.Len())
	}
	s := m.newStream(func(s *Stream) error {
		total += s.search.Count(counts)
		return nil
	})
	err = s.readAll(ctx, r)
	s.search.Flush(counts)
	s.release()
	return total, err
}

// readAll reads the whole text straight into the buffer, searching as it goes.
func (s *Stream) readAll(ctx context.Context, r io.Reader) error {
	const (
		firstRead     = 4 << 10 // doubled while reads fill it, so short texts take little memory
		maxEmptyReads = 100     // as in package bufio
	)
	for size, empty := firstRead, 0; empty < maxEmptyReads; empty++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		n, err := r.Read(s.room(size))
		if n < 0 || n > size {
			return fmt.Errorf("strand: the reader returned a count of %d for %d bytes", n, size)
		}
		if n > 0 {
			s.extend(n)
			empty = 0
		}
		if n == size {
			size = min(2*size, streamChunk)
		}
		switch {
		case s.err != nil:
			return s.err
		case err == io.EOF: // a wrapped EOF is a failure, as for io.Copy
			s.scan(len(s.buffer))
			return s.err
		case err != nil:
			s.advance()
			return cmp.Or(s.err, err)
		}
	}
	return io.ErrNoProgress
}
