package approx

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf8"

	"github.com/strand/strand/internal/text/symbol"
)

// A window is a stretch of the text, as codes. It owns the alignments that end
// in its new symbols, and starts early enough to hold the whole of each.
type window struct {
	text     []byte
	from, to int // its offsets in text
	old      int // how many symbols it shares with the window before

	codes       []byte   // the low byte of each code; groupLen more may be read
	wide        []uint32 // the whole codes, for a wide alphabet
	hasWildcard bool
	offsets     []int // of each symbol and of the end; filled on first need
}

// load moves w to at most step symbols from offset at, and overlap before it.
func (w *window) load(a *alphabet, runes bool, at, overlap, step int) {
	if runes {
		for w.from, w.old = at, 0; w.from > 0 && w.old < overlap; w.old++ {
			_, size := utf8.DecodeLastRune(w.text[:w.from])
			w.from -= size
		}
	} else {
		w.old = min(at, overlap)
		w.from = at - w.old
	}
	text := w.text[w.from:]
	n := min(w.old+step, len(text))
	w.codes, w.offsets = resize(w.codes, n+groupLen)[:n], w.offsets[:0]

	size := n
	switch {
	case a.wide():
		w.wide = resize(w.wide, n)
		n, size = a.encodeWide(w.codes, w.wide, text, runes)
	case runes:
		n, size = a.encodeRunes(w.codes, text)
	default:
		a.encodeBytes(w.codes, text)
	}
	w.codes, w.to = w.codes[:n], w.from+size
	w.hasWildcard = a.wildcard != 0 && bytes.IndexByte(w.codes, byte(a.wildcard)) >= 0
}

// resize returns a slice of n elements with unspecified values, in s if it has room.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

func (a *alphabet) encodeBytes(codes, text []byte) {
	for i := a.narrow.encode(codes, text, 0); i < len(codes); i++ {
		codes[i] = a.narrow.codes[text[i]]
	}
}

// encodeRunes fills codes, or uses up text. It returns the symbols and bytes done.
func (a *alphabet) encodeRunes(codes, text []byte) (n, size int) {
	for n < len(codes) && size < len(text) {
		c := text[size]
		s, width := rune(c), 1
		switch {
		case c < utf8.RuneSelf:
			if room := min(len(codes)-n, len(text)-size); room >= 8 && binary.LittleEndian.Uint64(text[size:])&highBits == 0 {
				done := a.narrow.encode(codes[n:n+room], text[size:], utf8.RuneSelf)
				n, size = n+done, size+done
				continue
			}
		case 0xC2 <= c && c < 0xE0 && size+1 < len(text) && !utf8.RuneStart(text[size+1]):
			s, width = rune(c&0x1F)<<6|rune(text[size+1]&0x3F), 2 // most alphabets, without a call
		default:
			s, width = symbol.Decode(text[size:])
		}
		codes[n] = byte(a.code(s))
		n, size = n+1, size+width
	}
	return n, size
}

// encodeWide is encodeRunes that also keeps the whole codes. Bytes need it too
// if the patterns tell all 256 apart.
func (a *alphabet) encodeWide(codes []byte, wide []uint32, text []byte, runes bool) (n, size int) {
	for n < len(codes) && size < len(text) {
		s, width := rune(text[size]), 1
		if runes {
			s, width = symbol.Decode(text[size:])
		}
		wide[n] = a.code(s)
		codes[n] = byte(wide[n])
		n, size = n+1, size+width
	}
	return n, size
}

// code returns the whole code of symbol i.
func (w *window) code(i int) uint32 {
	if w.wide != nil {
		return w.wide[i]
	}
	return uint32(w.codes[i])
}

// owned returns the starts, from first up to end, of the alignments that w
// owns for a pattern of m symbols.
func (w *window) owned(m int) (first, end int) {
	return max(0, w.old-m+1), len(w.codes) - m + 1
}

// offset returns where symbol i starts in the text.
func (w *window) offset(i int) int {
	if w.to-w.from == len(w.codes) {
		return w.from + i
	}
	if len(w.offsets) == 0 {
		w.findOffsets()
	}
	return w.offsets[i]
}

func (w *window) findOffsets() {
	w.offsets = resize(w.offsets, len(w.codes)+1)
	at := w.from
	for i := range w.codes {
		w.offsets[i] = at
		_, size := utf8.DecodeRune(w.text[at:])
		at += size
	}
	w.offsets[len(w.codes)] = at
}
