//go:build !purego

package token

import "github.com/strand/strand/internal/sys/cpu"

// classifyAVX2 is written by tools/asmgen/token. It reads 64 bytes of text for
// each element of out, of which there must be one at least.
//
//go:noescape
func classifyAVX2(out []marks, text []byte)

func classifyWords(out []marks, text []byte) {
	if cpu.AVX2 {
		classifyAVX2(out, text)
	} else {
		classifyPortable(out, text)
	}
}
