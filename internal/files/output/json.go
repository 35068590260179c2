package output

import "unicode/utf8"

// strayBase plus a byte that is not UTF-8 is the lone surrogate that stands for it.
const strayBase = 0xdc00

// AppendJSON appends s as a JSON string. A byte HH that is not part of a UTF-8
// character becomes \udcHH, a lone surrogate, which no real text holds. This is
// Python's "surrogateescape": the bytes can be recovered exactly, and a parser
// that does not know it reads U+FFFD. Control characters are always escaped, so
// the result is safe on a terminal.
func AppendJSON[T Text](dst []byte, s T) []byte {
	dst = append(dst, '"')
	done := 0
	for i := 0; i < len(s); {
		c, size := rune(s[i]), 1
		if ' ' <= c && c < 0x7f && c != '"' && c != '\\' {
			i++
			continue
		}
		if c >= utf8.RuneSelf {
			if c, size = decodeRune(s[i:]); size == 1 {
				c = strayBase + rune(s[i])
			} else if !isControl(c) {
				i += size
				continue
			}
		}
		dst = append(dst, s[done:i]...)
		switch letter := shortEscape(s[i]); {
		case letter != 0:
			dst = append(dst, '\\', letter)
		case c == '"':
			dst = append(dst, '\\', '"')
		default:
			dst = appendUnit(dst, c)
		}
		i += size
		done = i
	}
	return append(append(dst, s[done:]...), '"')
}

// JSONString is a string that encoding/json writes as AppendJSON does.
type JSONString string

// MarshalJSON implements json.Marshaler.
func (s JSONString) MarshalJSON() ([]byte, error) { return AppendJSON(nil, s), nil }
