package filter

import (
	"bytes"

	"github.com/strand/strand/internal/engine/kernel"
)

// Index returns the start of the first occurrence of the only pattern, or -1.
// It needs no Scanner and no slack after the text. It is not sure of its answer
// if the text is short, the test lets much of it through, or f is nil.
func (f *Filter) Index(text []byte) (start int, sure bool) {
	if f == nil || f.only == nil {
		return 0, false
	}
	t := f.only
	p, anchor := f.set.Bytes(), int(t.Anchor)
	starts, wasted := len(text)-len(p)+1, 0
	for starts-start >= kernel.MinFirst && wasted <= freeMisses*missBytes+start {
		if start += t.First(text[start+anchor:], starts-start, len(p)-1-anchor); start == starts {
			return -1, true
		}
		if there := text[start:][:len(p)]; bytes.Equal(there, p) || f.fold && equalLowered(there, p) {
			return start, true
		}
		start, wasted = start+1, wasted+missBytes+len(p)
	}
	return -1, start >= starts
}

// A place that passes in vain costs as much as scanning missBytes.
const missBytes, freeMisses = 512, 4

func equalLowered(text, p []byte) bool {
	for i, c := range p {
		if text[i] != c && (!folds(true, c) || text[i] != c&^0x20) {
			return false
		}
	}
	return true
}
