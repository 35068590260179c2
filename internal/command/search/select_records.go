package search

import (
	"bytes"
	"cmp"
	"iter"
	"slices"
)

// This file has the rules that judge the occurrences of a line, or a record, together.

// byLine yields what choose makes of each line's occurrences. keep adds one to
// those of its line.
func byLine(f Finder, text []byte, keep func([]Match, Match) []Match, choose func(held []Match, end int) []Match) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		var held []Match
		end := -1
		flush := func() bool {
			for _, m := range choose(held, end) {
				if !yield(m) {
					return false
				}
			}
			held = held[:0]
			return true
		}
		for m := range f.All(text) {
			if m.End > end {
				if len(held) > 0 && !flush() {
					return
				}
				if end = m.End + bytes.IndexByte(text[m.End:], '\n'); end < m.End {
					end = len(text)
				}
			}
			held = keep(held, m)
		}
		if len(held) > 0 {
			flush()
		}
	}
}

// cheapest keeps, in each line, the occurrences of the lowest cost.
type cheapest struct{ Finder }

func (cheapest) Reach() int { return Unbounded }

func (f cheapest) All(text []byte) iter.Seq[Match] {
	return byLine(f.Finder, text, func(held []Match, m Match) []Match {
		switch {
		case len(held) == 0 || m.Cost == held[0].Cost:
			return append(held, m)
		case m.Cost < held[0].Cost:
			return append(held[:0], m)
		}
		return held
	}, func(held []Match, _ int) []Match { return held })
}

// circular finds the occurrences in records that are rings. The source goes on
// round each for overrun bases, so that every base is seen once with all that
// can matter before it and one base after it. An occurrence starts in the
// record, and may end past its length.
type circular struct {
	Finder
	overrun int
}

func (circular) Reach() int { return Unbounded }

func (f circular) All(text []byte) iter.Seq[Match] {
	return byLine(f.Finder, text, func(held []Match, m Match) []Match { return append(held, m) }, func(held []Match, end int) []Match {
		origin := bytes.LastIndexByte(text[:held[0].Start], '\n') + 1
		length := end - origin - f.overrun
		if e, ok := f.Finder.(edits); ok {
			held = e.dropRising(held, text, origin+f.overrun-1, end-1)
		}
		held = slices.DeleteFunc(held, func(m Match) bool {
			return m.End < origin+f.overrun || m.End == end || m.End-m.Start > length
		})
		for i, m := range held {
			turns := (m.Start - origin) / length * length
			held[i].Start, held[i].End = m.Start-turns, m.End-turns
		}
		slices.SortFunc(held, func(a, b Match) int { return cmp.Or(a.End-b.End, a.Start-b.Start, a.Pattern-b.Pattern) })
		return held
	})
}

func (f circular) isExact() bool {
	_, ok := f.Finder.(*exact)
	return ok
}

// count is [exact.count] for rings, whose overrun repeats their start as the
// next chunk would. It lists only the matches of rings shorter than a pattern.
func (f circular) count(c *chunk, counts []int64) (total int64, _ error) {
	for line := range bytes.Lines(c.text) {
		ring := bytes.TrimSuffix(line, []byte("\n"))
		if length := len(ring) - f.overrun; length >= f.overrun {
			n, _ := f.Finder.(*exact).count(&chunk{text: ring, shared: length}, counts) // only a stream can fail
			total += n
			continue
		}
		for m := range f.All(ring) {
			if total++; counts != nil {
				counts[m.Pattern]++
			}
		}
	}
	return total, nil
}

// goRound appends to text, which ends in a record of some length, n more bases of its ring.
func goRound(text []byte, length, n int) []byte {
	for length > 0 && n > 0 {
		text, n = append(text, text[len(text)-length:][:min(n, length)]...), n-length
	}
	return text
}
