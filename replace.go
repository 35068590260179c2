package strand

import (
	"fmt"
	"slices"

	"github.com/strand/strand/internal/engine/rewrite"
	"github.com/strand/strand/internal/text/view"
)

// Replacer rewrites the matches in a text, and leaves all other bytes as they
// are. What it writes is never searched again. It is safe for concurrent use if
// its callback is.
type Replacer struct {
	matcher Matcher // in the mode that the rewriting needs
	rule    rewrite.Rule
}

// Replacer returns a replacer that puts with[i] in the place of pattern i, or
// with[0] in the place of every pattern if with has one element. Any other
// length is an error. Matches that overlap cannot both be replaced, so the mode
// [Overlapping] is taken for [LeftmostLongest].
func (m *Matcher) Replacer(with ...string) (*Replacer, error) {
	if len(with) != 1 && len(with) != m.Len() {
		return nil, fmt.Errorf("strand: %d replacements for %d patterns", len(with), m.Len())
	}
	return &Replacer{matcher: m.leftmost(), rule: rewrite.Table(slices.Clone(with))}, nil
}

// ReplacerFunc is [Matcher.Replacer] with a callback. For each match in turn,
// with appends the replacement to dst and returns the result. It must not keep
// dst, nor rely on what dst holds.
func (m *Matcher) ReplacerFunc(with func(dst []byte, match StreamMatch) []byte) *Replacer {
	return &Replacer{matcher: m.leftmost(), rule: rewrite.Callback(func(dst []byte, pattern int, start int64, text []byte) []byte {
		return with(dst, StreamMatch{pattern, start, start + int64(len(text)), text})
	})}
}

// Masker returns a replacer that hides all text that any occurrence covers,
// whatever m's mode: "abcd" and "cdef" mask all of "abcdef". It writes one mask
// for each UTF-8 character, and for each byte that is not part of one. Its time
// does not depend on the number of occurrences.
func (m *Matcher) Masker(mask rune) *Replacer { return m.covering(rewrite.Mask(mask)) }

// Redactor is like [Matcher.Masker], but hides lengths too: it puts one marker in
// the place of each run of occurrences that overlap. "abcd" and "cdef" turn
// "abcdef" into one marker. Occurrences that only touch get one each.
func (m *Matcher) Redactor(marker string) *Replacer { return m.covering(rewrite.Redact(marker)) }

func (m *Matcher) covering(rule rewrite.Rule) *Replacer {
	r := &Replacer{matcher: *m, rule: rule}
	r.matcher.opts.Mode = Overlapping
	return r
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
	if out, found := r.whole(dst, text, false); found {
		return out
	}
	return append(dst, text...)
}

// Replace returns the rewritten text. Without a match, that is text itself.
func (r *Replacer) Replace(text string) string {
	if out, found := r.whole(nil, view.Bytes(text), true); found {
		return view.String(out)
	}
	return text
}

// whole appends the rewritten text to dst, if there is a match.
func (r *Replacer) whole(dst, text []byte, readOnly bool) (out []byte, found bool) {
	s := r.matcher.start(text)
	defer s.Release()
	s.Covering = r.rule.Covers()
	if !s.Next() {
		return nil, false
	}
	p := rewrite.Pass{Rule: &r.rule, MaxMatch: r.matcher.MaxMatchLen(), ReadOnly: readOnly, Text: text, Out: dst}
	p.Grow()
	for more := true; more; more = s.Next() {
		p.Take(s.Matches)
	}
	p.Finish()
	return p.Out, true
}
