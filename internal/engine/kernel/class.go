package kernel

import "unicode/utf8"

// A Class is a set of ASCII bytes that differ in their low halves. That takes a
// vector one look-up and one comparison, under half of what any other set takes.
// Each cell holds the member with that low half, or a byte with another.
type Class [16]byte

// NewClass returns the empty set.
func NewClass() *Class {
	k := new(Class)
	for i := range k {
		k[i] = byte(i ^ 1)
	}
	return k
}

// Add adds c, and reports whether it could.
func (k *Class) Add(c byte) bool {
	cell := &k[c&15]
	if c < utf8.RuneSelf && *cell&15 != c&15 {
		*cell = c
	}
	return *cell == c
}

// Find stores the positions below n of members in out, ascending, and returns them.
func (k *Class) Find(out []uint32, text []byte, n int) []uint32 {
	check(out, text, n)
	if Fast {
		return out[:findClassAVX2(k, out, text, n)]
	}
	return out[:k.findPortable(out, text, n)]
}

func (k *Class) findPortable(out []uint32, text []byte, n int) (found int) {
	for p, c := range text[:n] {
		if k[c&15] == c {
			out[found] = uint32(p)
			found++
		}
	}
	return found
}
