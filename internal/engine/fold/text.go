package fold

import (
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"

	"github.com/strand/strand/internal/engine/kernel"
)

// Folder rewrites text for one alphabet. It never changes.
type Folder struct {
	Alphabet
	// Growth bounds how many times longer a match is than its folded pattern.
	Growth int

	finder   kernel.Teddy
	twoBytes [0x800]uint16 // the canonical form of a character to rewrite, or 0
	longer   map[rune]rune // the same for characters of three and four bytes
}

// probes is how many bytes of a character the finder looks at.
const probes = 3

// NewFolder returns the folder for an alphabet, or nil if no text needs rewriting.
func NewFolder(a Alphabet) *Folder {
	if len(a.Letters) == 0 && !a.Stray {
		return nil
	}
	f := &Folder{Alphabet: a, Growth: 1, longer: map[rune]rune{}}
	f.finder = kernel.Teddy{Tables: make([]kernel.Table, probes), Shape: kernel.Shape{Probes: probes, Step: 1, View: kernel.BothNibbles}}
	buckets := map[[2]byte]int{}
	for _, c := range a.Letters {
		for r := unicode.SimpleFold(c); r != c; r = unicode.SimpleFold(r) {
			if r < utf8.RuneSelf {
				continue
			}
			if int(r) < len(f.twoBytes) {
				f.twoBytes[r] = uint16(c)
			} else {
				f.longer[r] = c
			}
			form := []byte(string(r))
			f.Growth = max(f.Growth, (len(form)-1)/utf8.RuneLen(c)+1)

			// Forms that differ in the last nibble only share a bucket at no loss.
			row := [2]byte{form[0], form[1] >> 4}
			if _, ok := buckets[row]; !ok {
				buckets[row] = len(buckets) % 8
			}
			f.allow(form, buckets[row])
		}
	}
	return f
}

func (f *Folder) allow(form []byte, bucket int) {
	for probe := range probes {
		cells := ^uint64(0)
		if probe < len(form) {
			low, high := f.finder.Cells(form[probe])
			cells = 1<<low | 1<<high
		}
		f.finder.Allow(bucket, probe, cells)
	}
}

// Size returns the bytes of memory held.
func (f *Folder) Size() int { return 2*len(f.twoBytes) + 16*len(f.longer) + 4*len(f.Letters) }

// chunk is how many bytes the kernel takes at once.
const chunk = 4096

// Text is a rewritten text, and the map between its offsets and the original's.
// The zero value is ready for Rewrite.
type Text struct {
	Bytes []byte

	buffer []byte
	copied int                                  // the original up to here is in buffer
	shifts []shift                              // the characters whose length changed, in order
	found  [(chunk + kernel.Pad) * 3 / 2]uint32 // kernel.Room
	tail   [2 * kernel.Pad]byte
}

// A shift is where a character lies in the original and in the rewritten text.
type shift struct{ from, to, foldedFrom, foldedTo int }

// Rewrite sets t to the rewritten form of text, which it shares if nothing changes.
func (t *Text) Rewrite(f *Folder, text []byte) {
	t.buffer, t.copied, t.shifts = t.buffer[:0], 0, t.shifts[:0]
	if f.Stray && !utf8.Valid(text) {
		for i := 0; i < len(text); i++ {
			if text[i] >= utf8.RuneSelf {
				i += t.rewriteAt(f, text, i) - 1
			}
		}
	} else {
		t.rewriteForms(f, text)
	}
	if t.Bytes = text; t.copied > 0 {
		t.buffer = append(t.buffer, text[t.copied:]...)
		t.Bytes = t.buffer
	}
}

func (t *Text) rewriteForms(f *Folder, text []byte) {
	for next := 0; next < len(text); {
		at, part := next, text[next:]
		n := min(chunk, len(part)-kernel.Pad)
		if n <= 0 {
			n, part = copy(t.tail[:], part), t.tail[:]
		}
		next += n
		if kernel.IsASCII(part[:n]) {
			continue
		}
		for _, found := range f.finder.Find(t.found[:], part, n) {
			// Shared buckets may let a byte inside a character pass.
			if i := at + int(found); text[i] >= 0xc0 {
				t.rewriteAt(f, text, i)
			}
		}
	}
}

// rewriteAt rewrites the character at text[i] if need be, and returns its length.
func (t *Text) rewriteAt(f *Folder, text []byte, i int) int {
	r, size := utf8.DecodeRune(text[i:])
	var c rune
	switch {
	case size == 2:
		c = rune(f.twoBytes[r])
	case size > 2:
		c = f.longer[r]
	case f.Stray:
		c = -1
	}
	if c == 0 {
		return size
	}
	t.buffer = append(t.buffer, text[t.copied:i]...)
	from := len(t.buffer)
	if c < 0 {
		t.buffer = appendStray(t.buffer, text[i])
	} else {
		t.buffer = utf8.AppendRune(t.buffer, c)
	}
	if t.copied = i + size; len(t.buffer)-from != size {
		t.shifts = append(t.shifts, shift{i, i + size, from, len(t.buffer)})
	}
	return size
}

// Shifted reports whether any offset differs between the two texts.
func (t *Text) Shifted() bool { return len(t.shifts) > 0 }

// Folded maps an offset of the original to the rewritten text. One inside a
// character may move to the character's start, or with roundUp, to its end.
func (t *Text) Folded(offset int, roundUp bool) int {
	i := sort.Search(len(t.shifts), func(i int) bool { return t.shifts[i].from >= offset })
	if i == 0 {
		return offset
	}
	s := t.shifts[i-1]
	if offset < s.to && !roundUp {
		return s.foldedFrom
	}
	return s.foldedTo + max(0, offset-s.to)
}

// Original maps an offset of the rewritten text back to the original.
func (t *Text) Original(offset int) int {
	i, _ := slices.BinarySearchFunc(t.shifts, offset, func(s shift, offset int) int { return s.foldedFrom - offset })
	if i == 0 {
		return offset
	}
	s := t.shifts[i-1]
	return s.to + max(0, offset-s.foldedTo)
}
