// Package output writes users' text so that it stays text: in tab-separated
// lines, on terminals, in JSON, in tables and in graphs. It also draws the
// progress bar.
package output

import (
	"io"
	"os"
	"unicode"
	"unicode/utf8"

	"golang.org/x/term"
)

// Text is a piece of a user's text, which need not be UTF-8.
type Text interface{ ~string | ~[]byte }

const hexDigits = "0123456789abcdef"

// IsTerminal reports whether w is a terminal.
func IsTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// AppendField appends s as one field of a tab-separated line: a tab, LF, CR or
// backslash becomes \t, \n, \r or \\. For a terminal, other control characters
// and bytes that are not UTF-8 also become \xHH or \uHHHH.
func AppendField[T Text](dst []byte, s T, terminal bool) []byte {
	done := 0
	for i := 0; i < len(s); {
		c, size := rune(s[i]), 1
		if c >= ' ' && c != '\\' && (c < 0x7f || !terminal) {
			i++
			continue
		}
		letter := shortEscape(s[i])
		if letter == 0 && terminal && c >= utf8.RuneSelf {
			c, size = decodeRune(s[i:])
		}
		if letter == 0 && (!terminal || size > 1 && !isControl(c)) {
			i += size
			continue
		}
		dst = append(dst, s[done:i]...)
		switch {
		case letter != 0:
			dst = append(dst, '\\', letter)
		case size == 1:
			dst = append(dst, '\\', 'x', hexDigits[s[i]>>4], hexDigits[s[i]&15])
		default:
			dst = appendUnit(dst, c)
		}
		i += size
		done = i
	}
	return append(dst, s[done:]...)
}

// Field is AppendField as a string.
func Field[T Text](s T, terminal bool) string { return string(AppendField(nil, s, terminal)) }

// shortEscape returns the letter that stands for c after a backslash, or 0.
func shortEscape(c byte) byte {
	switch c {
	case '\t':
		return 't'
	case '\n':
		return 'n'
	case '\r':
		return 'r'
	case '\\':
		return '\\'
	}
	return 0
}

// isControl reports whether c can move a terminal's cursor, break its line or
// reorder what it shows.
func isControl(c rune) bool {
	return unicode.IsControl(c) || '\u2028' <= c && c <= '\u202e' || '\u2066' <= c && c <= '\u2069'
}

// appendUnit appends \uHHHH.
func appendUnit(dst []byte, c rune) []byte {
	return append(dst, '\\', 'u', hexDigits[c>>12&15], hexDigits[c>>8&15], hexDigits[c>>4&15], hexDigits[c&15])
}

func decodeRune[T Text](s T) (rune, int) {
	var buf [utf8.UTFMax]byte
	return utf8.DecodeRune(buf[:copy(buf[:], s)])
}

// DOT returns s as a quoted Graphviz label that shows what a terminal would.
func DOT[T Text](s T) string {
	label := []byte{'"'}
	for _, c := range AppendField(nil, s, true) {
		switch c {
		case '"', '\\':
			label = append(label, '\\', c)
		case '&': // Graphviz expands entities even in plain labels
			label = append(label, "&amp;"...)
		default:
			label = append(label, c)
		}
	}
	return string(append(label, '"'))
}
