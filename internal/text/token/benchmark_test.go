package token

import "testing"

// BenchmarkKernels runs the assembly, or with the purego tag its twin.
func BenchmarkKernels(b *testing.B) {
	const n = 16 << 10
	text, out := make([]byte, n), make([]marks, n/stride)
	b.Run("token-classes", func(b *testing.B) {
		b.SetBytes(n)
		for b.Loop() {
			classify(out, text)
		}
	})
}
