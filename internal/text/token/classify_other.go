//go:build !(amd64 || arm64) || purego

package token

func classifyWords(out []marks, text []byte) { classifyPortable(out, text) }
