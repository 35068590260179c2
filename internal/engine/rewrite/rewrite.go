// Package rewrite turns a text and its matches into the text with the matches
// replaced, masked or redacted. The matches may come from any finder.
package rewrite

import (
	"slices"

	"github.com/strand/strand/internal/engine/dict"
)

// A Rule says what takes the place of matches.
type Rule struct {
	kind     kind
	table    []string
	callback func(dst []byte, pattern int, start int64, text []byte) []byte
	cover    string // the mask or the marker
}

type kind uint8

const (
	replacing kind = iota
	masking
	redacting
)

// Table puts with[i] in the place of pattern i, or with[0] if that is all it has.
func Table(with []string) Rule { return Rule{table: with} }

// Callback puts in what with appends to dst, given the match and its text.
func Callback(with func(dst []byte, pattern int, start int64, text []byte) []byte) Rule {
	return Rule{callback: with}
}

// Mask puts mask in the place of each character that a match covers.
func Mask(mask rune) Rule { return Rule{kind: masking, cover: string(mask)} }

// Redact puts marker in the place of each run of matches that overlap.
func Redact(marker string) Rule { return Rule{kind: redacting, cover: marker} }

// Covers reports whether r takes overlapping matches, ordered by their ends; those
// that lie inside others may be left out. Other rules take leftmost matches.
func (r *Rule) Covers() bool { return r.kind != replacing }

// A Pass applies a rule to one text, whole or piece by piece.
type Pass struct {
	Rule     *Rule
	MaxMatch int  // bounds the length of a match
	ReadOnly bool // Text is a string's memory, which a callback must not get

	// Text is the part at hand, which starts at offset Base. It must hold all from
	// three bytes before the offset last settled: output lags by part of a character.
	Text []byte
	Base int64

	Out []byte // the output that has not been flushed
	sink

	done    int64  // the text before this offset has been turned into output
	runs    []run  // see cover.go
	matched []byte // the copy that a callback gets of read-only text
}

// Grow makes room for the output of all of p.Text. With a little to spare, output
// that is slightly longer is not copied again.
func (p *Pass) Grow() {
	const spareRatio = 16
	if n := len(p.Text); cap(p.Out)-len(p.Out) < n {
		p.Out = slices.Grow(p.Out, max(n, n+n/spareRatio))
	}
}

// Take handles the next matches, whose offsets refer to p.Text.
func (p *Pass) Take(matches []dict.Match) {
	if p.Rule.Covers() {
		p.join(matches)
		return
	}
	table, done := p.Rule.table, int(p.done-p.Base)
	for _, m := range matches {
		p.Out = append(p.Out, p.Text[done:m.Start]...)
		from := len(p.Out)
		switch {
		case p.Rule.callback != nil:
			p.call(m)
		case len(table) == 1:
			p.Out = append(p.Out, table[0]...)
		default:
			p.Out = append(p.Out, table[m.Pattern]...)
		}
		if done = m.End; p.dst != nil && !p.spliced(from, m.End-m.Start) {
			break
		}
	}
	p.done = p.Base + int64(done)
}

func (p *Pass) call(m dict.Match) {
	text := p.Text[m.Start:m.End:m.End]
	if p.ReadOnly {
		p.matched = append(p.matched[:0], text...)
		text = p.matched
	}
	p.Out = p.Rule.callback(p.Out, m.Pattern, p.Base+int64(m.Start), text)
}

// Settle turns the text up to an offset into output, given that no match to
// come starts before it. A character that is half masked so far has to wait.
func (p *Pass) Settle(offset int64) {
	if p.hideRuns(offset) {
		p.keep(offset)
	}
}

// Finish turns the rest of p.Text into output.
func (p *Pass) Finish() {
	end := p.Base + int64(len(p.Text))
	p.hideRuns(end + 1)
	p.keep(end)
}

// keep copies the text up to an offset unchanged.
func (p *Pass) keep(offset int64) {
	if offset > p.done {
		p.Out = append(p.Out, p.Text[p.done-p.Base:offset-p.Base]...)
		p.done = offset
	}
}
