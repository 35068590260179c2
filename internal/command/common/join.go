package common

import (
	"slices"

	"github.com/strand/strand/internal/command/textindex"
)

// A passage is a piece of a text that stands in A, and would not with one more
// symbol at either end.
type passage struct {
	a, b   textindex.Place // the first place in A, and that in the text
	length int             // in symbols
	normal int             // its offset in the normal form of A
}

// coverage says how much of a text its passages cover.
type coverage struct {
	passages int64
	covered  int64 // symbols in at least one passage
	symbols  int64 // of the whole text
}

// A joiner takes the windows of one text in order, and reports its passages.
type joiner struct {
	coverage
	index  *Index
	minLen int // may be raised between passages
	found  func(passage) error

	form   form
	shifts shifts // that hold from the start of open, or of the next window
	end    int64  // the offset after the last window
	lines  int64  // the LFs before that
	// open is the longest match that ends there, if that is a long one. Its own
	// offsets count from there, so they are not positive.
	open       match
	walker     walker // if not nil, it has read up to end
	coveredEnd int64  // of the last passage
	joined     []match
}

// take reports the passages that w shows to be maximal.
func (j *joiner) take(w *window) error {
	j.symbols += int64(w.symbols)
	j.form = form{j.form.stray || w.form.stray, j.form.cr || w.form.cr, j.form.lf || w.form.lf}
	j.shifts = append(j.shifts, w.shifts...)

	rest := w.matches
	j.joined = j.joined[:0]
	if len(rest) > 0 && rest[0].start == 0 && rest[0].end >= w.from && w.base > 0 {
		if err := j.join(w); err != nil {
			return err
		}
		rest = rest[1:]
	} else {
		j.walker = nil
	}
	j.open = match{}
	at, lines := w.from, j.lines
	for _, matches := range [][]match{j.joined, rest} {
		for _, m := range matches {
			switch {
			case m.end == len(w.text):
				j.open = match{-m.size(), 0, m.a}
			case m.end >= w.from && m.size() >= j.minLen:
				at, lines = m.end, lines+int64(textindex.Lines(w.text[at:m.end]))
				if err := j.report(m, w.base+int64(m.end), lines); err != nil {
					return err
				}
			}
		}
	}
	j.end, j.lines = w.base+int64(len(w.text)), j.lines+int64(w.lines)

	// Shifts that no passage can need are dropped, once that is worth the copying.
	if spent := j.shifts.before(min(w.base, j.end+int64(j.open.start))) - 1; spent > len(j.shifts)/2 {
		j.shifts = slices.Delete(j.shifts, 0, spent)
	}
	return nil
}

// join finds the matches that w's first stands for. That runs from the window's
// start into its own text, so it may have begun long before. The text before the
// window has streamed by, but as far as it matters, it is the open match.
func (j *joiner) join(w *window) error {
	x, a := j.index, j.index.text
	end := w.matches[0].end
	if j.walker == nil && x.grams != nil {
		c := comparison{x.budget(len(w.text)), w.text, match{w.from - j.open.size(), 0, j.open.a}}
		var ok bool
		if j.joined, ok = c.compare(j.joined, w.from-x.least, end); ok {
			return nil
		}
	}
	if j.walker == nil {
		automaton, err := x.automaton()
		if err != nil {
			return err
		}
		j.walker = automaton()
		j.walker.read(j.joined[:0], a.Data[:j.open.a+j.open.size()], j.open.a)
	}
	// The walker is kept for as long as matches span whole windows, so that it
	// need not read a long one again.
	if j.joined = j.walker.read(j.joined[:0], w.text[:end], w.from); end < len(w.text) {
		j.walker = nil
	}
	return nil
}

// finish follows the last window.
func (j *joiner) finish() error { return j.report(j.open, j.end, j.lines) }

// report passes on m if it is long enough. It ends at an offset, after so many LFs.
func (j *joiner) report(m match, end, lines int64) error {
	x := j.index
	first, firstLine := x.text.Before(m.a)
	last, lastLine := x.text.Before(m.a + m.size())
	if last-first < j.minLen {
		return nil
	}
	start, fresh := end-int64(m.size()), first
	if start < j.coveredEnd {
		fresh, _ = x.text.Before(m.a + int(j.coveredEnd-start))
	}
	j.passages++
	j.covered, j.coveredEnd = j.covered+int64(last-fresh), end
	return j.found(passage{
		a:      x.shifts.place(int64(m.a), int64(m.a+m.size()), int64(firstLine)),
		b:      j.shifts.place(start, end, lines-int64(lastLine-firstLine)),
		length: last - first, normal: m.a,
	})
}

// place returns the original place of a part of the normal form, which has so many LFs before it.
func (s shifts) place(start, end, lines int64) textindex.Place {
	start, lost := s.original(start)
	end, _ = s.original(end)
	return textindex.Place{Line: lines + lost + 1, Start: start, End: end}
}
