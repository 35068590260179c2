package blocklist

import (
	"bytes"
	"cmp"
	"iter"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/engine"
	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/text/view"
)

// All yields the matches in text, in the order of the list's [strand.Mode]. A
// match's Pattern is the number of its entry. It covers the whole name or
// address in the text, and never holds a line end. The text must not change meanwhile.
func (l *List) All(text []byte) iter.Seq[strand.Match] {
	return func(yield func(strand.Match) bool) { l.search(text, everyEntry, yield) }
}

// Places is [List.All] with only the first entry for each name, address or
// digest in the text, however many cover it. It may also leave out a fixed string
// that lies inside another. It suits masking.
func (l *List) Places(text []byte) iter.Seq[strand.Match] {
	return func(yield func(strand.Match) bool) { l.search(text, firstEntry, yield) }
}

// AllString is [List.All] for a string, which it does not copy.
func (l *List) AllString(text string) iter.Seq[strand.Match] { return l.All(view.Bytes(text)) }

// First returns the match that [List.All] yields first. Its cost grows with the
// distance to the end of that match's line, not with the length of the text.
func (l *List) First(text []byte) (match strand.Match, found bool) {
	l.search(text, firstMatch, func(m strand.Match) bool {
		match, found = m, true
		return false
	})
	return match, found
}

// Contains reports whether text holds a match. It stops soon after the first.
func (l *List) Contains(text []byte) bool {
	_, found := l.First(text)
	return found
}

// ContainsString is [List.Contains] for a string, which it does not copy.
func (l *List) ContainsString(text string) bool { return l.Contains(view.Bytes(text)) }

// A merger yields the matches of tokens and of fixed strings in one order.
type merger struct {
	*scanner
	settled int // in the leftmost modes, the end of the last match
}

// maxPart is how much text one search for fixed strings takes, up to a line end.
// Parts keep that search from running far ahead of the tokens.
const maxPart = 256 << 10

func (l *List) search(text []byte, w want, yield func(strand.Match) bool) {
	g := merger{scanner: l.start(text, w)}
	defer g.release()
	if l.fixed != nil {
		for from, size := 0, g.size; from < len(text); size = min(4*size, maxPart) {
			to := from + min(size, len(text)-from)
			if n := bytes.IndexByte(text[to:], '\n'); n >= 0 {
				to += n + 1
			} else {
				to = len(text)
			}
			if !g.mergePart(from, to, yield) {
				return
			}
			from = to
		}
	}
	g.tokensBefore(strand.Match{Start: len(text), End: len(text)}, yield)
}

// mergePart yields the matches in text[from:to], which is whole lines.
func (g *merger) mergePart(from, to int, yield func(strand.Match) bool) bool {
	fixed, mode := g.list.fixed, engine.Mode(g.list.opts.Mode)
	if g.want == firstMatch {
		if f, ok := fixed.First(mode, g.text[from:to]); ok && !g.merge(g.placed(f, from), yield) {
			return false
		}
	} else {
		s := fixed.Start(mode, g.text[from:to], engine.SteadyBlock)
		defer s.Release()
		s.Covering = g.want == firstEntry && mode == engine.Overlapping
		s.EveryStart = mode != engine.Overlapping // a fixed string that a token rules out must hide no other
		for s.Next() {
			for _, f := range s.Matches {
				if !g.merge(g.placed(f, from), yield) {
					return false
				}
			}
		}
	}
	return g.tokensBefore(strand.Match{Pattern: -1, Start: to, End: to}, yield)
}

// placed turns a match of a fixed string in text[from:] into one of its entry in text.
func (g *merger) placed(f dict.Match, from int) strand.Match {
	return strand.Match{Pattern: int(g.list.fixedEntries[f.Pattern]), Start: from + f.Start, End: from + f.End}
}

// merge yields the tokens before f, and then f unless one of those rules it out.
func (g *merger) merge(f strand.Match, yield func(strand.Match) bool) bool {
	return g.tokensBefore(f, yield) && g.offer(f, yield)
}

func (g *merger) tokensBefore(f strand.Match, yield func(strand.Match) bool) bool {
	for {
		m, ok := g.peek(f.End)
		if !ok || compare(g.list.opts.Mode, m, f) > 0 {
			return true
		}
		if g.pass(); !g.offer(m, yield) {
			return false
		}
	}
}

// offer yields m, unless in a leftmost mode it overlaps the last match.
func (g *merger) offer(m strand.Match, yield func(strand.Match) bool) bool {
	if g.list.opts.Mode == strand.Overlapping {
		return yield(m)
	}
	if m.Start < g.settled {
		return true
	}
	g.settled = m.End
	return yield(m)
}

// compare orders two matches: by which comes first, or which a leftmost mode prefers.
func compare(mode strand.Mode, a, b strand.Match) int {
	switch mode {
	case strand.Overlapping:
		return cmp.Or(a.End-b.End, a.Start-b.Start, a.Pattern-b.Pattern)
	case strand.LeftmostLongest:
		return cmp.Or(a.Start-b.Start, b.End-a.End, a.Pattern-b.Pattern)
	default:
		return cmp.Or(a.Start-b.Start, a.Pattern-b.Pattern)
	}
}
