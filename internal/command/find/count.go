package find

import (
	"context"

	"github.com/strand/strand/internal/files/scan"
)

// Count does not list the matches, which may far outnumber the bytes. So it
// cannot tell which window owns each, and instead takes away the matches of the
// text that two windows share. That also cancels any false match at a window's
// edge, as the shared text has the same edge.
func (s *exact) Count(f *scan.File, t *Tally) error {
	return s.each(f, false,
		func(w *scan.Window) error {
			t.Add(func(counts []int64) int64 { return s.add(counts, w.Text) - s.subtract(counts, w.Text[w.Shared:]) })
			return nil
		},
		func(l *scan.Lines) (err error) {
			t.Add(func(counts []int64) (total int64) {
				if l.Long == nil {
					return s.add(counts, l.Text)
				}
				total, err = s.CountReader(context.Background(), l.Long, counts)
				return total
			})
			return err
		})
}

// add adds the matches in text to counts, or returns their total if counts is nil.
func (s *exact) add(counts []int64, text []byte) int64 {
	if counts == nil {
		return int64(s.Matcher.Count(text))
	}
	s.Counts(counts, text)
	return 0
}

// subtract takes the matches in a short text from counts, and returns their total.
func (s *exact) subtract(counts []int64, text []byte) int64 {
	total := s.Matcher.Count(text)
	switch {
	case counts == nil || total == 0:
	case total < len(counts):
		for m := range s.All(text) {
			counts[m.Pattern]--
		}
	default:
		for id, n := range s.Counts(nil, text) {
			counts[id] -= n
		}
	}
	return int64(total)
}
