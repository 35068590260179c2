package grep

import (
	"bytes"
	"sync/atomic"

	"github.com/strand/strand"
)

// A selector finds the lines that match.
//
// It has two gaits. Matcher.All runs through a text in batches, which is
// fastest when matches are rare, but finds every match in a line that its first
// one has settled. Matcher.First lets the rest of such a line be skipped, but
// pays for a start in each.
type selector struct {
	lines   *strand.Matcher // finds the first match in a line
	longest *strand.Matcher // finds the matches that are shown

	end        byte
	empty      bool // whether the empty pattern is in the dictionary too
	words      bool
	asciiWords bool // the matchers ignore words, and the selector tests for them
	wholeLine  bool
	crlf       bool

	// skipping is the gait that suited the last text.
	skipping *atomic.Bool
}

const (
	// Skipping begins when All has found more than spareMatches needless
	// matches, and more than one in every wasteGap bytes, which keeps the search linear.
	spareMatches = 64
	wasteGap     = 32
	// Skipping ends when the lines that First finds lie further apart than skipGap bytes,
	// not counting what it skips.
	skipGap = 64
)

// A visit is called for a line that holds offset at and ends before next. It
// reports whether the search goes on.
type visit func(at, next int) bool

// matching visits the lines of text that match, in order.
func (s *selector) matching(text []byte, found visit) {
	switch {
	case s.empty:
		s.lineByLine(text, 0, found)
	case s.skipping.Load():
		s.skip(text, 0, found)
	default:
		s.sweep(text, found)
	}
}

// sweep is matching by All.
func (s *selector) sweep(text []byte, found visit) {
	next, waste := 0, 0 // lines before next are settled
	var then func([]byte, int, visit)
	for m := range s.lines.All(text) {
		if m.End <= next {
			if waste++; waste > spareMatches+m.End/wasteGap {
				then = s.skip
				break
			}
			continue
		}
		end := s.lineEnd(text, m.Start)
		if m.End > end {
			then = s.lineByLine
			break
		}
		next = min(end+1, len(text))
		if s.confirm(text, m.Start, m.End, end) && !found(m.Start, next) {
			return
		}
	}
	if then != nil {
		then(text, next, found)
	}
}

// skip is matching by First, from the line that starts at pos.
func (s *selector) skip(text []byte, pos int, found visit) {
	lines, searched := 0, 0
	for pos < len(text) {
		m, ok := s.lines.First(text[pos:])
		if !ok {
			searched += len(text) - pos
			break
		}
		end := s.lineEnd(text, pos+m.Start)
		if pos+m.End > end {
			s.lineByLine(text, pos, found)
			return
		}
		next := min(end+1, len(text))
		if s.confirm(text, pos+m.Start, pos+m.End, end) && !found(pos+m.Start, next) {
			return
		}
		lines, searched, pos = lines+1, searched+m.End, next
	}
	if len(text) > 0 {
		s.skipping.Store(searched < lines*skipGap)
	}
}

// lineByLine is matching for what the matcher cannot tell from a whole text:
// the empty pattern, and patterns that hold a line end, which never match.
func (s *selector) lineByLine(text []byte, pos int, found visit) {
	for pos < len(text) {
		end := s.lineEnd(text, pos)
		line, next := text[pos:end], min(end+1, len(text))
		ok := s.empty && s.matchesEmpty(line)
		if !ok {
			m, some := s.lines.First(line)
			ok = some && s.confirm(line, m.Start, m.End, len(line))
		}
		if ok && !found(pos, next) {
			return
		}
		pos = next
	}
}

// confirm reports whether the line that ends at lineEnd matches, given its first match.
func (s *selector) confirm(text []byte, start, end, lineEnd int) bool {
	switch {
	case s.wholeLine:
		return (start == 0 || text[start-1] == s.end) && s.isLineEnd(text[end:lineEnd])
	case s.asciiWords:
		return isASCIIWord(text, start, end) || s.hasASCIIWord(text[s.lineStart(text, start):lineEnd])
	}
	return true
}

// isLineEnd reports whether rest, the end of a line, is no part of it.
func (s *selector) isLineEnd(rest []byte) bool {
	return len(rest) == 0 || s.crlf && string(rest) == "\r"
}

// lineEnd returns the offset of the byte that ends the line at pos, or len(text).
func (s *selector) lineEnd(text []byte, pos int) int {
	if i := bytes.IndexByte(text[pos:], s.end); i >= 0 {
		return pos + i
	}
	return len(text)
}

func (s *selector) lineStart(text []byte, pos int) int {
	return bytes.LastIndexByte(text[:pos], s.end) + 1
}

// count returns the number of lines in text.
func (s *selector) count(text []byte) int {
	n := bytes.Count(text, []byte{s.end})
	if len(text) > 0 && text[len(text)-1] != s.end {
		n++
	}
	return n
}

// matches yields the matches in line that are shown: leftmost, longest and not empty.
func (s *selector) matches(line []byte, yield func(start, end int) bool) {
	if s.asciiWords {
		s.asciiWordMatches(line, yield)
		return
	}
	for m := range s.longest.All(line) {
		if s.wholeLine && !s.confirm(line, m.Start, m.End, len(line)) || !yield(m.Start, m.End) {
			return
		}
	}
}
