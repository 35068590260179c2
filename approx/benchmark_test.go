package approx

import (
	"bytes"
	"slices"
	"testing"
)

// BenchmarkKernels compares 16 symbols of one pattern with a text in which
// nothing passes. With the purego tag it runs the portable twins.
func BenchmarkKernels(b *testing.B) {
	const n, symbols = 16 << 10, 16
	text, out := bytes.Repeat([]byte{0xff}, 2*n), make([]byte, n)
	terms, offsets := slices.Repeat([]term{newTerm(0, 1)}, symbols), make([]uint32, symbols)
	all := make([]uint32, 256)
	all['A'] = 1
	table, bias := newByteTable(all), newCounter(2)
	var (
		scores group
		sifted [siftLen / 8]uint64
	)
	// A byte of a plane stands for eight symbols of text.
	deltas, digits, passed := make([][2]lanes, symbols), make([]lanes, 5), make([]lanes, n/8/(sweepLen*siftLen))
	if scan(text, n, terms, symbols-2, &scores) < n || sift(text, n/8, offsets, &bias, &sifted) < n/8 {
		b.Fatal("a kernel stops before the end")
	}
	for _, k := range []struct {
		name string
		run  func()
	}{
		{"mismatches-in-bytes", func() { scan(text, n, terms, symbols-2, &scores) }},
		{"mismatches-in-planes", func() { sift(text, n/8, offsets, &bias, &sifted) }},
		{"edits", func() { sweep(text, offsets, deltas, digits, passed) }},
		{"encode", func() { table.encode(out, text, 0) }},
		{"make-plane", func() { unmark(out[:n/8], text, n/8, 1, 0) }},
		{"transpose", func() { transpose(out, text, n/siftLen) }},
	} {
		b.Run(k.name, func(b *testing.B) {
			b.SetBytes(n)
			for b.Loop() {
				k.run()
			}
		})
	}
}
