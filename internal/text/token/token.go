// Package token finds the host names, IP addresses and hex digests in a text.
//
// A text is first turned into bitmaps, one bit for each byte and class of byte.
// Shifts and additions on those then find the few places that are worth a look,
// 64 bytes at a time: adding a run of ones to a marker inside it carries the
// marker to the run's end.
//
// A %XX escape belongs to no token, and so ends one.
package token

import "math/bits"

// Span is the place of a token: text[Start:End].
type Span struct{ Start, End int }

// Text is a text and its bitmaps. The zero value is ready for Reset.
type Text struct {
	bytes []byte
	marks []marks // the last has room for the position after the text
}

// Reset makes t stand for text, and keeps the memory that it has.
func (t *Text) Reset(text []byte) {
	whole := len(text) / stride
	if cap(t.marks) <= whole {
		t.marks = make([]marks, whole+whole/4+1)
	}
	t.bytes, t.marks = text, t.marks[:whole+1]
	var tail [stride]byte
	copy(tail[:], text[whole*stride:])
	classify(t.marks[:whole], text)
	classify(t.marks[whole:], tail[:])
}

// Forget lets go of the text.
func (t *Text) Forget() { t.bytes = nil }

// Separates reports whether no token depends on anything beyond c. A text may
// be cut next to such a byte, and the parts have the tokens of the whole.
func Separates(c byte) bool { return classes[c]&(1<<name|1<<colon) == 0 && c != '%' }

// runStart returns the start of the run of class k that ends at end.
func (t *Text) runStart(k class, end int) int {
	w := end / stride
	gaps := ^t.marks[w][k] & (1<<(uint(end)%stride) - 1)
	for gaps == 0 && w > 0 {
		w--
		gaps = ^t.marks[w][k]
	}
	return w*stride + bits.Len64(gaps)
}

// shifted moves the bits of a word n places on, and fills up from the word before.
func shifted(word, before uint64, n uint) uint64 { return word<<n | before>>(stride-n) }

// through moves each marker, which must lie in a run, to the place after that
// run. The carry takes markers from one word to the next.
func through(markers, runs, carry uint64) (moved, carryOut uint64) {
	sum, carryOut := bits.Add64(markers, runs, carry)
	return sum &^ runs, carryOut
}

const escapeLen = len("%XX")

// escapeEnds reports whether text[:i] ends with a %XX escape.
func escapeEnds(text []byte, i int) bool {
	return i >= escapeLen && i <= len(text) && text[i-3] == '%' && is(hex, text[i-2]) && is(hex, text[i-1])
}
