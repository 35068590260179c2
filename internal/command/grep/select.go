package grep

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/command/search"
)

// A selector finds the lines that match.
//
// It starts each text with All, which runs through it in batches and is
// fastest when matches are rare. But All also finds every match in a line that
// its first one has settled. Where it meets many of those, the selector changes
// to a gait that skips the rest of such a line.
type selector struct {
	lines   search.Selection // finds the first match in a line
	longest search.Selection // finds the matches that are shown
	exact   *strand.Matcher  // longest itself, if that is exact

	end        byte
	empty      bool // whether the empty pattern is in the dictionary too
	words      bool
	asciiWords bool // the patterns have been through hideLetters
	wholeLine  bool
	crlf       bool

	// stops returns the line end, and the bytes that are a match by themselves.
	// It is nil if a match depends on what surrounds it.
	stops func() *[256]bool
}

const (
	// spareMatches are too few to judge a text by.
	spareMatches = 64
	// wastePerLine needless matches cost about as much as a call of First. The
	// bound also keeps the search linear.
	wastePerLine = 24
	// With a one-byte match in every singleGap bytes, a plain loop finds the
	// next sooner than the matcher can start.
	singleGap = 16
)

// A visit is called for a line that holds offset at and ends before next. It
// reports whether the search goes on.
type visit func(at, next int) bool

// matching visits the lines of text that match, in order.
func (s *selector) matching(text []byte, found visit) {
	if s.asciiWords {
		text, found = hideLettersFrom(text, found)
	}
	if s.empty || s.exact == nil && s.end != '\n' { // a glob would run on past the end
		s.lineByLine(text, 0, found)
		return
	}
	then, pos := s.sweep(s.lines, text, 0, found)
	if then == byLongest {
		then, pos = s.sweep(s.longest, text, pos, found)
	}
	switch then {
	case byFirst, byLongest:
		s.skip(text, pos, found)
	case byBytes:
		s.byteByByte(text, pos, found)
	case byLines:
		s.lineByLine(text, pos, found)
	case finished:
	}
}

// A gait is a way to go on with a text.
type gait uint8

const (
	finished  gait = iota
	byLongest      // a sweep that leaves out duplicates
	byFirst
	byBytes
	byLines
)

// sweep is matching by All, from the line that starts at pos. It may leave the
// lines from next on to another gait.
func (s *selector) sweep(by search.Selection, text []byte, pos int, found visit) (then gait, next int) {
	spare, singles, repeats := spareMatches, 0, 0
	var last search.Match
	next = pos
	for m := range by.All(text[pos:]) {
		m.Start, m.End = pos+m.Start, pos+m.End
		if m.End-m.Start == 1 && s.stops != nil {
			if singles++; singles > spareMatches+(m.End-pos)/singleGap {
				return byBytes, next
			}
		}
		if m.End <= next {
			if m.Start == last.Start && m.End == last.End && s.exact != nil {
				if repeats++; repeats > spareMatches/2 {
					return byLongest, next
				}
			}
			last = m
			if spare--; spare < 0 && s.exact == nil { // only its First is quick in a long text
				return byLines, next
			} else if spare < 0 {
				return byFirst, next
			}
			continue
		}
		end := s.lineEnd(text, m.Start)
		if m.End > end {
			return byLines, next
		}
		next, spare, repeats = min(end+1, len(text)), spare+wastePerLine, max(0, repeats-1)
		if s.confirm(text, m.Start, m.End, end) && !found(m.Start, next) {
			break
		}
	}
	return finished, next
}

// skip is matching by First, from the line that starts at pos.
func (s *selector) skip(text []byte, pos int, found visit) {
	for pos < len(text) {
		m, ok := s.lines.First(text[pos:])
		if !ok {
			return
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
		pos = next
	}
}

// byteByByte is matching that asks the matcher only about lines without a one-byte match.
func (s *selector) byteByByte(text []byte, pos int, found visit) {
	stops := s.stops()
	for pos < len(text) {
		end := pos
		for end < len(text) && !stops[text[end]] {
			end++
		}
		ok := end < len(text) && text[end] != s.end
		if ok {
			end = s.lineEnd(text, end)
		} else if end > pos {
			ok = s.contains(text[pos:end])
		}
		next := min(end+1, len(text))
		if ok && !found(pos, next) {
			return
		}
		pos = next
	}
}

func (s *selector) contains(text []byte) bool {
	_, found := s.lines.First(text)
	return found
}

func (s *selector) findStops() *[256]bool {
	var stops [256]bool
	for c := range stops {
		whole := c < utf8.RuneSelf || s.exact.Options().Case != strand.FoldUnicode // else it may be part of a character
		stops[c] = byte(c) == s.end || whole && s.contains([]byte{byte(c)})
	}
	return &stops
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
	return !s.wholeLine || (start == 0 || text[start-1] == s.end) && s.isLineEnd(text[end:lineEnd])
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
	var back unhider
	if s.asciiWords {
		back.text, line = line, hideLetters(line)
	}
	show := func(start, end int) bool {
		return s.confirm(line, start, end, len(line)) && yield(back.offset(start), back.offset(end))
	}
	if s.exact == nil {
		for _, m := range slices.Collect(s.longest.All(line)) {
			if !show(m.Start, m.End) {
				return
			}
		}
		return
	}
	for m := range s.exact.All(line) { // which, unlike a call through an interface, allocates nothing
		if !show(m.Start, m.End) {
			return
		}
	}
}
