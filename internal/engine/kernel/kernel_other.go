//go:build !amd64 || purego

package kernel

import "github.com/strand/strand/internal/engine/dict"

// Without assembly, its names stand for the portable twins.

func findBytesAVX2(k *Bytes, out []uint32, text []byte, n int) int {
	return k.findPortable(out, text, n)
}

func findBytesAVX512(k *Bytes, out []uint32, text []byte, n int) int {
	return k.findPortable(out, text, n)
}

func firstBytesAVX2(k *Bytes, text []byte, n int) int { return k.firstPortable(text, n) }

func findClassAVX2(k *Class, out []uint32, text []byte, n int) int {
	return k.findPortable(out, text, n)
}

func findNibblesAVX2(k *Teddy, out []uint32, text []byte, n int) int {
	return k.findPortable(out, text, n)
}

func findHashedAVX512(k *Teddy, out []uint32, text []byte, n int) int {
	return k.findPortable(out, text, n)
}

func findPairsAVX2(k *Pairs, out []uint32, text []byte, n int) int {
	return k.findPortable(out, text, n)
}

func findSievedAVX2(k *Sieve, out []uint32, text []byte, n int) int {
	return k.findPortable(out, text, n)
}

func checkAVX2(c *Checks, v *Verifier, out []dict.Match, places []uint32, at int) (found, done, kept, spare int) {
	return v.checkPortable(c, out, places, at)
}

func sampleNarrowAVX2(g *Grams, out []uint32, text []byte, n, stride int, _ uint) int {
	return g.samplePortable(out, text, n, stride)
}

func sampleWideAVX2(g *Grams, out []uint32, text []byte, n, stride int, _ uint) int {
	return g.samplePortable(out, text, n, stride)
}

func sampleWholeAVX2(g *Grams, out []uint32, text []byte, n, stride int, _ uint) int {
	return g.samplePortable(out, text, n, stride)
}

func addRunsAVX2(m *Marks, hashes []uint64, _ uint) { m.addRunsPortable(hashes) }

func markNarrowAVX2(m *Marks, out, text []byte, _ uint) { m.markPortable(out, text) }

func markWideAVX2(m *Marks, out, text []byte, _ uint) { m.markPortable(out, text) }

func markWholeAVX2(m *Marks, out, text []byte, _ uint) { m.markPortable(out, text) }

func onesAVX2(out []uint32, bitmap []byte, from int, _ *[256][8]byte) (found, next int) {
	return onesPortable(out, bitmap, from)
}

func siftNarrowAVX2(g *Grams, out []Key, text []byte, from []uint32, run int, _ uint) int {
	return g.siftPortable(out, text, from, run)
}

func siftWideAVX2(g *Grams, out []Key, text []byte, from []uint32, run int, _ uint) int {
	return g.siftPortable(out, text, from, run)
}

func proposeAVX2(out []Proposal, entries []Entry, batch []Lookup) (found, done int) {
	return proposePortable(out, entries, batch)
}

func verifyAVX2(v *Verifier, out []dict.Match, batch []Proposal) int {
	return v.verifyPortable(out, batch)
}

func isASCIIAVX2(text []byte) bool { return isASCIIPortable(text) }

func shortAVX2(k *Short, few *Few, earlier int, text []byte, n int) (found, places int) {
	return k.findPortable(few, earlier, text, n)
}
