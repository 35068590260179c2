package strand

import (
	"unicode/utf8"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/text/symbol"
	"github.com/strand/strand/internal/text/view"
)

// Masker returns a replacer that hides all text that any occurrence covers,
// whatever m's mode: "abcd" and "cdef" mask all of "abcdef". It writes one mask
// for each UTF-8 character, and for each byte that is not part of one. Without
// Words, its time does not depend on the number of occurrences.
func (m *Matcher) Masker(mask rune) *Replacer {
	r := &Replacer{matcher: *m, mask: string(mask)}
	r.matcher.opts.Mode = Overlapping
	return r
}

// A run is a stretch of text that occurrences cover. The runs that wait to be
// masked are in order, and no two touch.
type run struct{ start, end int64 }

// cover adds occurrences to the runs. They come ordered by End, so each can only
// join the last runs, and each run is swallowed at most once.
func (w *rewrite) cover(matches []dict.Match) {
	runs := w.runs
	for _, m := range matches {
		joined := run{w.base + int64(m.Start), w.base + int64(m.End)}
		for len(runs) > 0 && runs[len(runs)-1].end >= joined.start {
			joined.start = min(joined.start, runs[len(runs)-1].start)
			runs = runs[:len(runs)-1]
		}
		runs = append(runs, joined)
	}
	w.runs = runs
	w.maskRuns(runs[len(runs)-1].end - int64(w.matcher.MaxMatchLen()))
}

// maskRuns masks what the runs cover before an offset, given that no occurrence
// to come starts before it. It reports false if a run reaches the offset, and so
// may go on.
func (w *rewrite) maskRuns(offset int64) bool {
	n := 0
	for ; n < len(w.runs) && w.runs[n].end < offset; n++ {
		w.hide(w.runs[n])
	}
	if n == len(w.runs) {
		w.runs = w.runs[:0]
		return true
	}
	w.runs = w.runs[n:]
	open := &w.runs[0]
	if open.start >= offset {
		return true
	}
	// A run can be as long as the text, so its whole characters go out now.
	cut := open.start + int64(symbol.Whole(w.text[open.start-w.base:offset-w.base]))
	w.hide(run{open.start, cut})
	open.start = cut
	return false
}

// hide writes the text before r, and the masks for r.
func (w *rewrite) hide(r run) {
	w.pass(r.start)
	for range utf8.RuneCountInString(view.String(w.text[r.start-w.base : r.end-w.base])) {
		if len(w.mask) == 1 {
			w.out = append(w.out, w.mask[0])
		} else {
			w.out = append(w.out, w.mask...)
		}
	}
	w.done = r.end
}
