//go:build !purego

package token

// classifyAVX2 is written by tools/asmgen/token. It reads 64 bytes of text for
// each element of out, of which there must be one at least.
//
//go:noescape
func classifyAVX2(out []marks, text []byte)
