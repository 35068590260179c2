// Package kernel holds the innermost loops of the filters: those that find the
// positions at which a match may stand, and those that look up and verify it.
// Each exists twice: in assembly for amd64 with AVX2, and as a portable twin
// that gives the same results.
//
// Kernels have no code for the end of a text. Instead, callers keep Pad
// readable bytes after the n that count, and unless a kernel says otherwise,
// leave room for n + Pad results.
package kernel

import "github.com/strand/strand/internal/sys/cpu"

// Pad is the slack after a kernel's input, in bytes, and after its output, in
// elements.
const Pad = 128

// Fast reports whether the assembly kernels are in use. Tests turn it off.
var Fast = cpu.AVX2

// check panics unless the slices have the slack that the assembly relies on.
func check(out []uint32, text []byte, n int) {
	_, _ = out[n+Pad-1], text[n+Pad-1]
}

// trim drops the results at the end of out that are limit or more: kernels
// work in whole vectors, and may overshoot.
func trim(out []uint32, limit int) []uint32 {
	for len(out) > 0 && int(out[len(out)-1]) >= limit {
		out = out[:len(out)-1]
	}
	return out
}
