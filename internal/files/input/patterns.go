package input

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/strand/strand"
	"github.com/strand/strand/internal/sys/hugepage"
	"github.com/strand/strand/internal/sys/memory"
	"github.com/strand/strand/internal/text/view"
)

// PatternOptions say how to read a file of patterns.
type PatternOptions struct {
	Options
	Trim      bool // drop the spaces around each pattern
	KeepEmpty bool // take an empty line for an empty pattern
}

// maxPatternFile allows for a CRLF after each pattern of the largest dictionary.
const maxPatternFile = min(strand.MaxTotalLen+2*strand.MaxPatterns, maxInt)

// ReadPatterns reads one pattern per line from a file, or from standard input
// if path is [Stdin]. See [Reader.Patterns].
func ReadPatterns(path string, opts PatternOptions) ([]string, []Warning, error) {
	r, err := Open(path, opts.Options)
	if err != nil {
		return nil, nil, err
	}
	defer r.Close()
	return r.patterns(opts)
}

// Patterns reads one pattern per line. LF, CRLF and CR end lines, and empty
// lines are skipped. There is at most one warning for each cause.
//
// A raw reader does as GNU grep does: only LF ends a line, an empty line yields
// an empty pattern, and nothing is warned of.
func (r *Reader) Patterns(trim bool) ([]string, []Warning, error) {
	return r.patterns(PatternOptions{Trim: trim})
}

func (r *Reader) patterns(opts PatternOptions) ([]string, []Warning, error) {
	text, err := r.readString(maxPatternFile)
	if err != nil {
		return nil, nil, err
	}
	raw := r.opts.Raw
	lines := lineScanner{text: text, cr: !raw && strings.IndexByte(text, '\r') >= 0}
	check := checker{file: r.name}
	if !raw {
		check.survey(text)
		if resemblesList(text) {
			check.list.add(1)
		}
	}
	const stringSize = 16
	n := min(lines.estimate(), strand.MaxPatterns)
	if err := memory.CheckBlock(stringSize * int64(n)); err != nil {
		return nil, nil, r.fail(fmt.Errorf("the list %w", err))
	}
	patterns := hugepage.Make[string](n)[:0]
	total := int64(0)
	for lines.more() {
		p := lines.next()
		if p != "" && (isEdge[p[0]] || isEdge[p[len(p)-1]]) {
			if !raw {
				p = strings.TrimPrefix(p, utf8Mark) // where files were joined
			}
			if opts.Trim {
				p = trimSpace(p)
			} else if !raw {
				check.spaces(p, lines.number)
			}
		}
		if p == "" && !raw && !opts.KeepEmpty {
			continue
		}
		if check.unusual {
			check.characters(p, lines.number)
		}
		total += int64(len(p))
		if err := checkLimits(lines.number, len(patterns), len(p), total); err != nil {
			return nil, nil, r.fail(err)
		}
		patterns = append(patterns, p)
	}
	return patterns, check.warnings(), nil
}

// readString is ReadAll for a string. Nothing else refers to the bytes, so they
// need no copy.
func (r *Reader) readString(limit int) (string, error) {
	b, err := r.ReadAll(limit)
	return view.String(b), err
}

// checkLimits refuses a pattern that takes a dictionary past its limits.
func checkLimits(line, index, length int, total int64) error {
	switch {
	case length > strand.MaxPatternLen:
		return fmt.Errorf("line %d: the pattern has %d bytes, and the limit is %d", line, length, strand.MaxPatternLen)
	case total > strand.MaxTotalLen:
		return fmt.Errorf("line %d: the patterns pass the limit of %d bytes in all", line, int64(strand.MaxTotalLen))
	case index >= strand.MaxPatterns:
		return fmt.Errorf("line %d: more patterns than the limit of %d", line, strand.MaxPatterns)
	}
	return nil
}

// isEdge holds the bytes that may begin or end a space or a mark.
var isEdge = func() (edge [256]bool) {
	for c := range edge {
		edge[c] = c <= ' ' || c >= 0x80
	}
	return edge
}()

// trimSpace drops white space, and the zero-width space that comes along with
// text copied from web pages.
func trimSpace(s string) string {
	return strings.TrimFunc(s, func(c rune) bool { return unicode.IsSpace(c) || c == '\u200b' })
}

// lineScanner cuts a text into lines.
type lineScanner struct {
	text   string
	cr     bool // CR ends a line too
	pos    int
	lf     int // with cr: just past the first LF from pos on, kept so that CR-only text takes linear time
	number int // of the last line returned, from 1
}

func (s *lineScanner) more() bool { return s.pos < len(s.text) }

// estimate returns the number of lines, or less if line ends are mixed.
func (s *lineScanner) estimate() int {
	n := strings.Count(s.text, "\n")
	if n == 0 && s.cr {
		n = strings.Count(s.text, "\r")
	}
	return n + 1
}

func (s *lineScanner) next() string {
	s.number++
	if s.lf <= s.pos {
		s.lf = len(s.text) + 1
		if i := strings.IndexByte(s.text[s.pos:], '\n'); i >= 0 {
			s.lf = s.pos + i + 1
		}
	}
	line := s.text[s.pos : s.lf-1]
	if s.cr {
		if i := strings.IndexByte(line, '\r'); i >= 0 {
			if i < len(line)-1 {
				s.pos += i + 1
				return line[:i]
			}
			line = line[:i]
		}
	}
	s.pos = s.lf
	return line
}
