package warn

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"

	"github.com/strand/strand/internal/files/input"
)

// A wide is a form of UTF-16 or UTF-32.
type wide struct {
	name     string
	size     int // of a code unit
	big      bool
	unmarked string // the cause for a text in it that has no mark
}

const (
	noMark16 = "this looks like UTF-16 without a byte-order mark, so matches are missed; use --encoding "
	noMark32 = "this looks like UTF-32 without a byte-order mark, so matches are missed; use --encoding "

	falseMark     = "this is read as UTF-16 or UTF-32, but looks like binary data; use --raw to search its bytes"
	appendedASCII = "this is read as UTF-16, but also has lines of one byte a character; use --raw to search those"
)

var (
	utf16LE = &wide{"utf-16le", 2, false, noMark16 + "utf-16le"}
	wides   = [...]*wide{
		utf16LE,
		{"utf-16be", 2, true, noMark16 + "utf-16be"},
		{"utf-32le", 4, false, noMark32 + "utf-32le"},
		{"utf-32be", 4, true, noMark32 + "utf-32be"},
	}
)

// wideOf returns e as a wide, or nil.
func wideOf(e input.Encoding) *wide {
	if !e.IsUTF8() {
		for _, w := range wides {
			if w.name == e.String() {
				return w
			}
		}
	}
	return nil
}

// unit returns the code unit that data starts with.
func (w *wide) unit(data []byte) rune {
	var order binary.ByteOrder = binary.LittleEndian
	if w.big {
		order = binary.BigEndian
	}
	if w.size == 2 {
		return rune(order.Uint16(data))
	}
	return rune(min(order.Uint32(data), utf8.MaxRune))
}

// misread returns a cause if the bytes that were decoded from w into block were
// not all meant so.
func (w *wide) misread(block []byte) string {
	head := bytes.TrimRight(block[:min(len(block), headSize)], "\x00") // logs may be padded
	invalid := bytes.Count(head, []byte("\ufffd"))
	if w.size == 4 && invalid > 0 || (invalid > 1 || bytes.ContainsFunc(head, isControl)) && w.disguised(block).longest >= 2 {
		return falseMark
	}
	return w.appended(block)
}

// appended returns a cause if part of a decoded text was plain lines.
func (w *wide) appended(part []byte) string {
	if d := w.disguised(part); w.size == 2 && (d.prose || d.line && !d.eastAsian) {
		return appendedASCII
	}
	return ""
}

// A disguise describes the runs of characters whose two bytes are both ASCII.
// Plain text turns into those, but so does a quarter of Chinese, and most kana.
type disguise struct {
	longest   int
	line      bool // one ends in a line end of one byte
	prose     bool // one is too long and varied to be chance
	eastAsian bool // there are ideographs, kana or Hangul outside them
}

const (
	// proseRun characters of Chinese are a run once in a thousand million places.
	proseRun = 16
	// maxWide bounds the work on a text that is full of such characters.
	maxWide = 1024
)

func (w *wide) disguised(text []byte) (d disguise) {
	var run, letters, gaps int
	for range maxWide {
		skip := indexThreeBytes(text)
		c, size := utf8.DecodeRune(text[skip:])
		if size == 0 {
			break
		}
		if text = text[skip+size:]; skip > 0 {
			run, letters, gaps = 0, 0, 0
		}
		high, low := byte(c>>8), byte(c)
		if c > 0xffff || !isPrint(high) || !isPrint(low) {
			d.line = d.line || c == utf8.RuneError && size > 1 && len(text) == 0 && run >= 2 // an odd byte is left
			d.eastAsian = d.eastAsian || 0x3000 <= c && c < 0xd800
			run, letters, gaps = 0, 0, 0
			continue
		}
		if high < ' ' && run == 0 { // an Indian script
			continue
		}
		run++
		if high >= 'A' {
			letters++
		}
		if high <= ' ' || low <= ' ' {
			gaps++
		}
		second := high
		if w.big {
			second = low
		}
		d.longest = max(d.longest, run)
		d.line = d.line || second == '\n' && run >= 2 && (len(text) == 0 || text[0] < utf8.RuneSelf)
		d.prose = d.prose || run >= proseRun && 2*letters >= run && gaps > 0
	}
	return d
}

// indexThreeBytes returns the offset of the first character from U+0800 on, or len(text).
func indexThreeBytes(text []byte) (i int) {
	for ; i+8 <= len(text); i += 8 {
		if w := binary.LittleEndian.Uint64(text[i:]); w&(w<<1)&(w<<2)&highBits != 0 {
			break
		}
	}
	for i < len(text) && text[i] < 0xe0 {
		i++
	}
	return i
}
