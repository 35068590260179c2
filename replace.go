package strand

import (
	"fmt"
	"io"
	"slices"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/text/view"
)

// Replacer rewrites the matches in a text, and leaves all other bytes as they
// are. What it writes is never searched again. It is safe for concurrent use if
// its callback is.
type Replacer struct {
	matcher Matcher // in the mode that the rewriting needs

	// One of these says what takes the place of a match.
	table    []string
	callback func(dst []byte, match StreamMatch) []byte
	mask     string
}

// Replacer returns a replacer that puts with[i] in the place of pattern i, or
// with[0] in the place of every pattern if with has one element. Any other
// length is an error. Matches that overlap cannot both be replaced, so the mode
// [Overlapping] is taken for [LeftmostLongest].
func (m *Matcher) Replacer(with ...string) (*Replacer, error) {
	if len(with) != 1 && len(with) != m.Len() {
		return nil, fmt.Errorf("strand: %d replacements for %d patterns", len(with), m.Len())
	}
	return &Replacer{matcher: m.leftmost(), table: slices.Clone(with)}, nil
}

// ReplacerFunc is [Matcher.Replacer] with a callback. For each match in turn,
// with appends the replacement to dst and returns the result. It must not keep
// dst, nor rely on what dst holds.
func (m *Matcher) ReplacerFunc(with func(dst []byte, match StreamMatch) []byte) *Replacer {
	return &Replacer{matcher: m.leftmost(), callback: with}
}

func (m *Matcher) leftmost() Matcher {
	other := *m
	if other.opts.Mode == Overlapping {
		other.opts.Mode = LeftmostLongest
	}
	return other
}

// Append appends the rewritten text to dst, which must not overlap text, and
// returns the result.
func (r *Replacer) Append(dst, text []byte) []byte {
	w := rewrite{Replacer: r, text: text, out: dst}
	if !w.whole() {
		return append(dst, text...)
	}
	return w.out
}

// Replace returns the rewritten text. Without a match, that is text itself.
func (r *Replacer) Replace(text string) string {
	w := rewrite{Replacer: r, text: view.Bytes(text), readOnly: true}
	if !w.whole() {
		return text
	}
	return view.String(w.out)
}

// A rewrite is a replacer's pass over one text.
type rewrite struct {
	*Replacer
	text []byte // the part of the text at hand, which starts at offset base
	base int64
	done int64 // the text before this offset has been turned into output
	runs []run // see mask.go

	readOnly bool   // text is a string's memory, which a callback must not get
	matched  []byte // the copy that it gets instead

	out  []byte
	sink io.Writer // takes out whenever that is full; nil if out holds everything
	err  error     // the first from sink
}

// whole rewrites all of w.text. It does nothing if there is no match, and
// reports whether there is one.
func (w *rewrite) whole() bool {
	s := w.matcher.start(w.text)
	defer s.Release()
	s.Covering = w.mask != ""
	if !s.Next() {
		return false
	}
	// With a little to spare, output that is slightly longer is not copied again.
	const spareRatio = 16
	if cap(w.out)-len(w.out) < len(w.text) {
		w.out = slices.Grow(w.out, max(len(w.text), len(w.text)+len(w.text)/spareRatio))
	}
	for more := true; more; more = s.Next() {
		w.take(s.Matches)
	}
	w.finish()
	return true
}

// take handles the next matches, whose offsets refer to w.text.
func (w *rewrite) take(matches []dict.Match) {
	if w.mask != "" {
		w.cover(matches)
		return
	}
	done := int(w.done - w.base)
	for _, m := range matches {
		w.out = append(w.out, w.text[done:m.Start]...)
		switch {
		case w.callback != nil:
			w.call(m)
		case len(w.table) == 1:
			w.out = append(w.out, w.table[0]...)
		default:
			w.out = append(w.out, w.table[m.Pattern]...)
		}
		done = m.End
		if w.sink != nil && len(w.out) >= streamChunk && w.flush() != nil {
			break
		}
	}
	w.done = w.base + int64(done)
}

func (w *rewrite) call(m dict.Match) {
	text := w.text[m.Start:m.End:m.End]
	if w.readOnly {
		w.matched = append(w.matched[:0], text...)
		text = w.matched
	}
	w.out = w.callback(w.out, StreamMatch{m.Pattern, w.base + int64(m.Start), w.base + int64(m.End), text})
}

// settle turns the text up to an offset into output, given that no match to
// come starts before it. A character that is half masked so far has to wait.
func (w *rewrite) settle(offset int64) {
	if w.maskRuns(offset) {
		w.pass(offset)
	}
}

// finish turns the rest of the text into output.
func (w *rewrite) finish() {
	end := w.base + int64(len(w.text))
	w.maskRuns(end + 1)
	w.pass(end)
}

// pass copies the text up to an offset unchanged.
func (w *rewrite) pass(offset int64) {
	if offset > w.done {
		w.out = append(w.out, w.text[w.done-w.base:offset-w.base]...)
		w.done = offset
	}
}
