package warn

import (
	"bytes"
	"unicode"
	"unicode/utf16"
)

const mixedUTF16 = "the text goes on in UTF-16, as after >> in PowerShell; search that part with --encoding utf-16le"

// unmarked returns a cause if block is text in UTF-16 or UTF-32 that was not decoded.
func unmarked(block []byte) string {
	if head := block[:min(len(block), headSize)]; mayBeWide(head) {
		for _, w := range wides {
			if w.spells(head) {
				return w.unmarked
			}
		}
	}
	if len(block) < 2 || block[len(block)-1] != 0 && block[len(block)-2] != 0 {
		return ""
	}
	// Lines of plain text, and then a character of two bytes, perhaps after a mark.
	start := bytes.IndexByte(block, 0) - 1
	before := bytes.TrimSuffix(block[:max(start, 0)], []byte("\xff\xfe"))
	if bytes.HasSuffix(before, []byte("\n")) && !bytes.ContainsFunc(before[:min(len(before), headSize)], isControl) &&
		utf16LE.spells(block[start:min(len(block), start+headSize)]) {
		return mixedUTF16
	}
	return ""
}

// mayBeWide is a quick test for what nearly all such text has: a zero byte from
// an ASCII character, or an alphabet's high byte at the start.
func mayBeWide(head []byte) bool {
	return len(head) >= minWide*2 && (bytes.IndexByte(head, 0) >= 0 || isControl(rune(head[2])) || isControl(rune(head[3])))
}

// minWide is the fewest characters that tell such text from strings that end in NUL.
const minWide = 3

// spells reports whether sample is text in w. Tables of small numbers, strings
// that end in NUL and random bytes must not pass for it.
func (w *wide) spells(sample []byte) bool {
	var all, ascii, alphabetic, gaps, pairs int
	for ; len(sample) >= w.size; sample = sample[w.size:] {
		c := w.unit(sample)
		switch {
		case utf16.IsSurrogate(c) && w.size == 2:
			if c < 0xdc00 && len(sample) >= 4 {
				if sample = sample[2:]; utf16.DecodeRune(c, w.unit(sample)) != unicode.ReplacementChar {
					break
				}
			} else if c < 0xdc00 {
				break // the sample ends inside the pair
			}
			return false
		case isControl(c), c > unicode.MaxASCII && !unicode.IsGraphic(c) && !unicode.Is(unicode.Cf, c):
			return false
		case c == ' ', c == '\n':
			gaps++
			fallthrough
		case c <= unicode.MaxASCII:
			ascii++
		case c < 0x900: // Latin to Arabic
			alphabetic++
		case c <= 0xffff && isPrint(byte(c>>8)) && (isPrint(byte(c)) || byte(c) == 0):
			pairs++ // what ASCII looks like when it is read two bytes at a time
		}
		all++
	}
	others := all - ascii
	switch {
	case all < minWide:
		return false
	case others == 0:
		return true
	case 10*pairs >= 9*others && 10*ascii < 9*all, others > ascii && gaps == 0 && alphabetic < others:
		return false
	}
	return 2*ascii > all || all > 2*minWide || gaps > 0 && 2*alphabetic > others
}

// isControl reports whether c is a control character that text does not usually hold.
func isControl(c rune) bool {
	return c < ' ' && c != '\t' && c != '\n' && c != '\r' && c != '\f' && c != 0x1b || c == 0x7f
}

func isPrint(c byte) bool { return ' ' <= c && c <= '~' || c == '\t' || c == '\n' || c == '\r' }
