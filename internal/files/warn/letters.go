package warn

import (
	"bytes"
	"encoding/binary"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	notUTF8 = "the text is not UTF-8, so patterns beyond ASCII do not match; " +
		"name its encoding with --encoding, such as windows-1252 or gbk"
	decomposedText = "the text has decomposed accents (NFD), which the composed ones of a pattern do not match; " +
		"convert it with `uconv -x nfc`, or give the pattern in both forms"
	composedText = "the text has composed accents (NFC), which the decomposed ones (NFD) of a pattern do not match; " +
		"convert the pattern with `uconv -x nfc`"
)

// patterns tells which characters beyond ASCII are looked for. A long list is
// not read until a text gives a reason.
type patterns struct {
	few         bool
	beyondASCII func() bool
	letters     func() letters
}

// letters holds the characters with accents in the patterns, in both cases and
// composed, by the form that the patterns have them in.
type letters struct{ composed, decomposed map[rune]bool }

// fewPatterns are read in less time than one block.
const fewPatterns = 256

// Expect says what is looked for, so that texts in which it cannot be found
// draw a warning. It must come before any text is read.
func (l *Log) Expect(n int, pattern func(i int) string) {
	if l == nil {
		return
	}
	// A pattern that is not UTF-8 stands for bytes.
	wanted := func(p string) bool {
		return strings.ContainsFunc(p, func(c rune) bool { return c > unicode.MaxASCII }) && utf8.ValidString(p)
	}
	l.patterns = &patterns{
		few: n <= fewPatterns,
		beyondASCII: sync.OnceValue(func() bool {
			for i := range n {
				if wanted(pattern(i)) {
					return true
				}
			}
			return false
		}),
		letters: sync.OnceValue(func() letters {
			found := letters{map[rune]bool{}, map[rune]bool{}}
			for i := range n {
				if p := pattern(i); wanted(p) {
					found.add(p)
				}
			}
			return found
		}),
	}
}

func (l letters) add(pattern string) {
	for _, c := range norm.NFC.String(pattern) {
		if c <= unicode.MaxASCII || norm.NFD.IsNormalString(string(c)) {
			continue
		}
		set := l.composed
		if !strings.ContainsRune(pattern, c) {
			set = l.decomposed
		}
		for ; !set[c]; c = unicode.SimpleFold(c) {
			set[c] = true
		}
	}
}

// misses returns the causes for which patterns beyond ASCII may not match in
// part of a text. Unless that is the whole, it may cut a character at either end.
func (p *patterns) misses(part []byte, whole bool) (causes []string) {
	if p == nil || p.few && !p.beyondASCII() {
		return nil
	}
	start := indexNonASCII(part)
	if start == len(part) {
		if bytes.Contains(part[:min(len(part), jisSample)], []byte("\x1b$B")) && p.beyondASCII() {
			return []string{notUTF8}
		}
		return nil
	}
	sample, invalid := sampleLetters(part[start:], !whole && start == 0, !whole)
	if invalid > 0 && 4*invalid >= len(sample) {
		if bytes.IndexByte(part, 0) < 0 && p.beyondASCII() {
			return []string{notUTF8}
		}
		return nil
	}
	if p.hasDecomposed(part[max(0, start-1):]) {
		causes = append(causes, decomposedText)
	}
	if p.few && len(p.letters().decomposed) > 0 {
		for _, c := range sample {
			if l := p.letters(); l.decomposed[c] && !l.composed[c] {
				return append(causes, composedText)
			}
		}
	}
	return causes
}

const (
	// jisSample is where ISO-2022-JP, which has no bytes beyond ASCII, is looked for.
	jisSample = 4 << 10
	// sampleSize characters tell UTF-8 from an encoding that sometimes looks like it.
	sampleSize = 64
)

// sampleLetters returns the first characters of text that are beyond ASCII, and
// counts the bytes among them that are none. It passes over the pieces of a
// character that is cut.
func sampleLetters(text []byte, cutStart, cutEnd bool) (sample []rune, invalid int) {
	for i := 1; cutStart && i < utf8.UTFMax && len(text) > 0 && !utf8.RuneStart(text[0]); i++ {
		text = text[1:]
	}
	for range sampleSize {
		if text = text[indexNonASCII(text):]; len(text) == 0 || cutEnd && !utf8.FullRune(text) {
			break
		}
		c, size := utf8.DecodeRune(text)
		if text = text[size:]; size == 1 {
			invalid++
		} else {
			sample = append(sample, c)
		}
	}
	return sample, invalid
}

// accents begin the characters that most often join the one before: the accents
// of Latin, Greek and Cyrillic, Hangul's vowels, the voicing marks of kana, and
// Arabic's madda and hamzas.
var accents = [...]string{"\xcc", "\xe1\x85", "\u3099", "\u309a", "\u0653", "\u0654", "\u0655"}

// maxAccents bounds the work on a text that is full of accents of no interest.
const maxAccents = 256

// hasDecomposed reports whether text has in pieces what the patterns only have whole.
func (p *patterns) hasDecomposed(text []byte) bool {
	for _, accent := range accents {
		for at, n := 0, 0; n < maxAccents; at, n = at+1, n+1 {
			i := bytes.Index(text[at:], []byte(accent))
			if i < 0 || !p.beyondASCII() {
				break
			}
			at += i
			_, size := utf8.DecodeLastRune(text[:at])
			pieces := text[at-size : min(len(text), at+2*utf8.UTFMax)]
			c, _ := utf8.DecodeRune(norm.NFC.Bytes(pieces))
			base, _ := utf8.DecodeRune(pieces)
			if l := p.letters(); c != base && l.composed[c] && !l.decomposed[c] {
				return true
			}
		}
	}
	return false
}

const highBits = 0x8080808080808080

// indexNonASCII returns the offset of the first byte beyond ASCII, or len(text).
func indexNonASCII(text []byte) int {
	le, rest := binary.LittleEndian, text
	for len(rest) >= 32 && (le.Uint64(rest)|le.Uint64(rest[8:])|le.Uint64(rest[16:])|le.Uint64(rest[24:]))&highBits == 0 {
		rest = rest[32:]
	}
	for len(rest) > 0 && rest[0] < utf8.RuneSelf {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}
