package kernel

import (
	"bytes"
	"testing"
)

// BenchmarkKernels runs the tests that have NEON on a text in which nothing passes.
// With the purego tag it runs their twins.
func BenchmarkKernels(b *testing.B) {
	const n = 16 << 10
	text, out := bytes.Repeat([]byte{'a'}, n+Pad), make([]uint32, Room(n))
	rare := &Bytes{Offset: [3]byte{0, 1, 2}, Value: [3]byte{'x', 'y', 'z'}, Probes: 2}
	teddy := func(probes uint8) *Teddy {
		return &Teddy{Tables: make([]Table, probes), Shape: Shape{Probes: probes, Step: 1}}
	}
	class, three, pairs := teddy(1), teddy(3), NewPairs(false)
	for _, k := range []struct {
		name   string
		passed func() int
	}{
		{"rare-bytes", func() int { return len(rare.Find(out, text, n)) }},
		{"first-occurrence", func() int { return n - rare.First(text, n, 2) }},
		{"byte-class", func() int { return len(class.Find(out, text, n)) }},
		{"teddy", func() int { return len(three.Find(out, text, n)) }},
		{"shift-or", func() int { return len(pairs.Find(out, text, n)) }},
	} {
		b.Run(k.name, func(b *testing.B) {
			b.SetBytes(n)
			for b.Loop() {
				if passed := k.passed(); passed != 0 {
					b.Fatalf("%d positions passed", passed)
				}
			}
		})
	}
	b.Run("ascii", func(b *testing.B) {
		b.SetBytes(n)
		for b.Loop() {
			if !IsASCII(text[:n]) {
				b.Fatal("the text is ASCII")
			}
		}
	})
}
