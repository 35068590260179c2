//go:build !arm64 || purego

package kernel

// Without NEON, its names stand for the portable twins.

func findBytesNEON(k *Bytes, out []uint32, text []byte, n int) int {
	return k.findPortable(out, text, n)
}

func firstBytesNEON(k *Bytes, text []byte, n int) int { return k.firstPortable(text, n) }

func findNibblesNEON(k *Teddy, out []uint32, text []byte, n int) int {
	return k.findPortable(out, text, n)
}

func findPairsNEON(k *Pairs, out []uint32, text []byte, n int) int {
	return k.findPortable(out, text, n)
}

func isASCIINEON(text []byte) bool { return isASCIIPortable(text) }
