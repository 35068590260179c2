package input

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/strand/strand/internal/files/archive"
	"github.com/strand/strand/internal/files/compression"
	"github.com/strand/strand/internal/text/view"
)

// Warning says that a file is probably not what its author meant.
type Warning struct {
	File          string
	Line          int // the first line with this cause, from 1
	Others        int // how many more lines have it
	Cause, Remedy string
}

// String returns the warning as one line.
func (w Warning) String() string {
	others := ""
	switch {
	case w.Others == 1:
		others = " (and 1 more line)"
	case w.Others > 1:
		others = fmt.Sprintf(" (and %d more lines)", w.Others)
	}
	return fmt.Sprintf("%s: line %d%s: %s; %s", w.File, w.Line, others, w.Cause, w.Remedy)
}

// tally counts the lines that share a cause.
type tally struct{ first, count int }

func (t *tally) add(line int) {
	if t.count == 0 {
		t.first = line
	}
	t.count++
}

// checker gathers the warnings about one file of patterns.
type checker struct {
	file                              string
	unusual                           bool   // characters has something to find
	cause, remedy                     string // if the file is no text as it was read
	spaced, invalid, decomposed, list tally
	// Only in a map:
	padded, repeated, headed, doubled, reversed, noted tally
}

// identify sets the cause and the remedy for a file that is still packed or encoded.
func (c *checker) identify(text string) {
	workbooks := []string{".xlsx", ".xls", ".ods", ".numbers"}
	if slices.Contains(workbooks, strings.ToLower(filepath.Ext(c.file))) && strings.Contains(text, "\x00") {
		c.cause, c.remedy = "this is a workbook", "save the sheet as CSV or TSV"
	} else if kind := archive.Identify(view.Bytes(text)); kind != archive.None {
		c.cause, c.remedy = "this is an archive ("+string(kind)+"), whose members are not read", "unpack it first"
	} else if name := compression.Remaining(view.Bytes(text)); name != "" {
		c.cause, c.remedy = "this is "+name+" data that was not decompressed", "decompress it first"
	} else if encoding := guessUTF16(text); encoding != "" {
		c.cause, c.remedy = "this looks like UTF-16 without a byte-order mark", "use --pattern-encoding "+encoding
	}
}

// survey looks at the whole text, so that lines need no checks in the usual case.
func (c *checker) survey(text string) {
	c.identify(text)
	c.unusual = c.cause == "" && !isASCII(text) && (!utf8.ValidString(text) || norm.NFC.QuickSpanString(text) < len(text))
}

func (c *checker) spaces(pattern string, line int) {
	if len(trimSpace(pattern)) < len(pattern) {
		c.spaced.add(line)
	}
}

func (c *checker) characters(pattern string, line int) {
	switch {
	case !utf8.ValidString(pattern):
		c.invalid.add(line)
	case utf8.RuneCountInString(norm.NFC.String(pattern)) < utf8.RuneCountInString(pattern):
		c.decomposed.add(line)
	}
}

func (c *checker) warnings() []Warning {
	if c.cause != "" { // which explains whatever else looks odd
		return []Warning{{c.file, 1, 0, c.cause, c.remedy}}
	}
	var all []Warning
	add := func(t tally, cause, remedy string) {
		if t.count > 0 {
			all = append(all, Warning{c.file, t.first, t.count - 1, cause, remedy})
		}
	}
	add(c.list, "this looks like a blocklist, but each whole line is taken as a fixed string",
		"use --list to match its names, addresses and ranges")
	add(c.spaced, "spaces around the pattern are part of it", "use --trim to drop them")
	add(c.invalid, "the pattern has bytes that are not UTF-8",
		"name the encoding with --pattern-encoding, or use --raw if bytes are meant")
	add(c.decomposed, "the pattern has decomposed accents (NFD), which do not match the usual composed ones",
		"convert the file to NFC, as with `uconv -x nfc`, unless the text is decomposed too")
	add(c.padded, "the space before the replacement is part of it", "use --trim to drop it")
	add(c.repeated, "the pattern has another replacement further up, which is the one used", "remove one of the rows")
	add(c.headed, "the row looks like a header, but is used as a pattern and its replacement",
		"use --header to skip it, or --header=false to keep it")
	add(c.doubled, "the row looks like a header, but the first row was skipped as the header",
		"if it is the header, remove the rows above it")
	add(c.noted, "only the first two columns are used", "remove the others, or quote a cell that holds the separator")
	add(c.reversed, "the header names the replacement first, but the first column is used as the pattern", "swap the columns")
	slices.SortStableFunc(all, func(a, b Warning) int { return cmp.Compare(a.Line, b.Line) })
	return all
}

// guessSample is how much of a text guessUTF16 reads: dozens of lines.
const guessSample = 4096

// guessUTF16 returns the kind of UTF-16 that text seems to be, or "". In UTF-16
// the high byte of each ASCII character, line ends included, is zero, and few
// other bytes are.
func guessUTF16(text string) string {
	sample := text[:min(len(text), guessSample)]
	if len(text)%2 != 0 || strings.IndexByte(sample, 0) < 0 {
		return ""
	}
	var little, big int
	for i := 0; i < len(sample); i += 2 {
		a, b := sample[i], sample[i+1]
		if b == 0 && isText(a) {
			little++
		} else if a == 0 && isText(b) {
			big++
		}
	}
	switch zeros := strings.Count(sample, "\x00"); {
	case 4*zeros < len(sample) && isTextButForZeros(sample): // a stray NUL or two
	case 3*little > 2*zeros:
		return utf16LE.name
	case 3*big > 2*zeros:
		return utf16BE.name
	}
	return ""
}

// isTextButForZeros reports whether sample is UTF-8 with no other unusual control
// character. Its last character may be cut.
func isTextButForZeros(sample string) bool {
	for i, c := range sample {
		if c == utf8.RuneError && utf8.FullRuneInString(sample[i:]) || 0 < c && c < ' ' && !isText(byte(c)) {
			return false
		}
	}
	return true
}

func isText(c byte) bool { return ' ' <= c && c <= '~' || c == '\t' || c == '\n' || c == '\r' }

func isASCII(s string) bool {
	word := func(s string) uint64 {
		_ = s[7]
		return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
			uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
	}
	var all uint64
	for ; len(s) >= 32; s = s[32:] {
		all |= word(s) | word(s[8:]) | word(s[16:]) | word(s[24:])
	}
	for i := range len(s) {
		all |= uint64(s[i])
	}
	return all&0x8080808080808080 == 0
}
