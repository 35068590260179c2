package listfile

import (
	"strings"
	"unicode"
)

// lines cuts a text into lines. A copy reads on from the same place.
type lines struct {
	rest   string
	number int // of the last line returned, from 1
}

// newLines takes LF, CRLF and CR for line ends.
func newLines(text string) lines {
	if returns := strings.Count(text, "\r"); returns > 0 && returns > strings.Count(text, "\r\n") {
		text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	}
	return lines{rest: strings.TrimPrefix(text, "\ufeff")}
}

func (l *lines) more() bool { return l.rest != "" }

// next returns a line without its end.
func (l *lines) next() string {
	l.number++
	line := l.rest
	if i := strings.IndexByte(line, '\n'); i >= 0 {
		line, l.rest = line[:i], line[i+1:]
	} else {
		l.rest = ""
	}
	return strings.TrimSuffix(line, "\r")
}

// isBlank includes the invisible characters that come along with text copied
// from web pages, the mark where files were joined, and DOS's end of file.
func isBlank(c rune) bool { return unicode.IsSpace(c) || c == '\u200b' || c == '\ufeff' || c == 0x1a }

func isVisible(c byte) bool { return ' ' < c && c <= '~' }

func trim(s string) string {
	if s == "" || isVisible(s[0]) && isVisible(s[len(s)-1]) {
		return s
	}
	return strings.TrimFunc(s, isBlank)
}

// cutField returns the start of s up to a blank, and what follows the blanks.
func cutField(s string) (field, rest string) {
	i := 0
	for i < len(s) && isVisible(s[i]) {
		i++
	}
	if n := strings.IndexFunc(s[i:], isBlank); n >= 0 {
		return s[:i+n], trim(s[i+n:])
	}
	return s, ""
}

// isComment reports whether s, which is trimmed, is empty or all comment.
func isComment(s string) bool {
	return s == "" || s[0] == '#' || s[0] == ';' || s[0] == '!' || s == "//" || strings.HasPrefix(s, "// ")
}

// uncommented returns a line without its comment and the blanks at its ends.
func uncommented(line string) string {
	line = trim(line)
	rest := line
	for !isComment(rest) {
		_, rest = cutField(rest)
	}
	return trim(line[:len(line)-len(rest)])
}
