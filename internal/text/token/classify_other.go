//go:build !amd64 || purego

package token

func classifyAVX2(out []marks, text []byte) { classifyPortable(out, text) }
