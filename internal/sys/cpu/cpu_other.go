//go:build !amd64 || purego

package cpu

const AVX2, AVX512 = false, false
