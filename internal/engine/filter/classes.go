package filter

import (
	"slices"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
	"github.com/strand/strand/internal/sys/hugepage"
)

// longClass is the length from which patterns are all alike to the tests.
const longClass = kernel.MaxWidth + kernel.MaxStride - 1

// A class holds the patterns of one length, or all from longClass up.
type class struct {
	length, count int
	member        uint32 // one of them
}

func classesOf(set *dict.Set) (classes []class) {
	classes = make([]class, longClass+1)
	for id := range set.Len() {
		length := min(set.PatternLen(id), longClass)
		classes[length] = class{length, classes[length].count + 1, uint32(id)}
	}
	return slices.DeleteFunc(classes, func(c class) bool { return c.count == 0 })
}

func count(classes []class) (n int) {
	for _, c := range classes {
		n += c.count
	}
	return n
}

// members returns the patterns of some neighbouring classes, ascending.
func (b *builder) members(classes []class) []uint32 {
	shortest, longest := classes[0].length, classes[len(classes)-1].length
	ids, n := hugepage.Make[uint32](count(classes)+1), 0
	for id := range b.set.Len() {
		ids[n] = uint32(id)
		if uint(min(b.set.PatternLen(id), longClass)-shortest) <= uint(longest-shortest) {
			n++
		}
	}
	return ids[:n]
}
