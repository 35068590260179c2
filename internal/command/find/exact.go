package find

import (
	"strings"
	"unicode/utf8"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/files/scan"
)

// A cut is a way to divide a file among threads without changing its matches.
type cut uint8

const (
	// byWindows suits overlapping matches, which depend only on the text around
	// them, unless patterns are so long that windows would be mostly overlap.
	byWindows cut = iota
	// byLines suits any mode if no pattern holds a line end. A long line goes
	// through a stream.
	byLines
	// uncut sends the whole file through a stream.
	uncut
)

// exact is the Searcher for a strand.Matcher.
type exact struct {
	*strand.Matcher
	cut     cut
	windows scan.WindowRules
}

// Exact returns the searcher for m's matches.
func Exact(m *strand.Matcher) Searcher {
	opts := m.Options()
	s := &exact{Matcher: m, windows: scan.WindowRules{
		Behind: m.MaxMatchLen() + 2*utf8.UTFMax, // a character before the match, and one that is cut
		Ahead:  opts.Words || opts.Case == strand.FoldUnicode,
	}}
	if opts.Mode == strand.Overlapping && s.windows.Behind <= scan.MaxOverlap {
		return s
	}
	s.cut = byLines
	for id := range m.Len() {
		if strings.Contains(m.Pattern(id), "\n") {
			s.cut = uncut
			break
		}
	}
	return s
}

// each calls the one of two functions that suits the pieces of f.
func (s *exact) each(f *scan.File, numbers bool, window func(*scan.Window) error, lines func(*scan.Lines) error) error {
	switch s.cut {
	case byWindows:
		rules := s.windows
		rules.Numbers = numbers
		return f.Windows(rules, window)
	case byLines:
		return f.Lines(scan.LineRules{End: '\n', Numbers: numbers, Stream: true}, lines)
	default:
		return f.Whole(lines)
	}
}
