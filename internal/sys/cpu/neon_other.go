//go:build !arm64 || purego

package cpu

const NEON = false
