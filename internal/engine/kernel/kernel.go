// Package kernel holds the innermost loops of the filters: those that find the
// positions at which a match may stand, and those that look up and verify it.
// Each exists in assembly and as a portable twin that gives the same results.
//
// Most kernels work in whole vectors. Callers keep Pad readable bytes after the
// n that count, and unless a kernel says otherwise, leave Room(n) for results.
package kernel

import "github.com/strand/strand/internal/sys/cpu"

// Pad is the slack after a kernel's input, in bytes, and after its output, in
// elements.
const Pad = 128

// Fast reports whether the kernels for AVX2 are in use, Wide the same for
// AVX-512 and NEON for arm64. Tests turn them off. Only AVX2 has every kernel:
// see [BytesWidth], [View.Width] and [FastPairs].
var (
	Fast = cpu.AVX2
	Wide = cpu.AVX512
	NEON = cpu.NEON
)

// Room is the length that out needs for n positions: n + Pad for results, and
// half as much again for a kernel to work in.
func Room(n int) int { return n + Pad + (n+Pad)>>1 }

// check panics unless the slices have the slack that the assembly relies on.
func check(out []uint32, text []byte, n int) {
	_, _ = out[Room(n)-1], text[n+Pad-1]
}

// trim drops the results at the end of out that are limit or more: kernels
// work in whole vectors, and may overshoot.
func trim(out []uint32, limit int) []uint32 {
	for len(out) > 0 && int(out[len(out)-1]) >= limit {
		out = out[:len(out)-1]
	}
	return out
}
