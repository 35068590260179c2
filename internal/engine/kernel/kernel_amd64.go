//go:build !purego

package kernel

import (
	"github.com/strand/strand/internal/engine/dict"
)

// The assembly is written by tools/asmgen/search. Its accesses are in bounds
// because the callers check for Pad, and no kernel strays further: the worst is
// a vector of 64 positions that looks MaxOffset bytes ahead. It reads the
// kernels' structs by offset, so their fields must keep their order.

//go:noescape
func findBytesAVX2(k *Bytes, out []uint32, text []byte, n int) int

//go:noescape
func findBytesAVX512(k *Bytes, out []uint32, text []byte, n int) int

//go:noescape
func firstBytesAVX2(k *Bytes, text []byte, n int) int

//go:noescape
func findClassAVX2(k *Class, out []uint32, text []byte, n int) int

//go:noescape
func findNibblesAVX2(k *Teddy, out []uint32, text []byte, n int) int

//go:noescape
func findHashedAVX512(k *Teddy, out []uint32, text []byte, n int) int

//go:noescape
func findPairsAVX2(k *Pairs, out []uint32, text []byte, n int) int

//go:noescape
func findSievedAVX2(k *Sieve, out []uint32, text []byte, n int) int

//go:noescape
func sampleNarrowAVX2(k *Grams, out []uint32, text []byte, n, stride int, shift uint) int

//go:noescape
func sampleWideAVX2(k *Grams, out []uint32, text []byte, n, stride int, shift uint) int

//go:noescape
func sampleWholeAVX2(k *Grams, out []uint32, text []byte, n, stride int, shift uint) int

// addRunsAVX2 takes whole runs, and reads addAhead hashes past them.
//
//go:noescape
func addRunsAVX2(k *Marks, hashes []uint64, shift uint)

//go:noescape
func markNarrowAVX2(k *Marks, out, text []byte, shift uint)

//go:noescape
func markWideAVX2(k *Marks, out, text []byte, shift uint)

//go:noescape
func markWholeAVX2(k *Marks, out, text []byte, shift uint)

//go:noescape
func onesAVX2(out []uint32, bitmap []byte, from int, places *[256][8]byte) (found, next int)

//go:noescape
func siftNarrowAVX2(k *Grams, out []Key, text []byte, from []uint32, run int, shift uint) int

//go:noescape
func siftWideAVX2(k *Grams, out []Key, text []byte, from []uint32, run int, shift uint) int

// proposeAVX2 and verifyAVX2 trust the offsets in their batches, which come from
// tables that were built here or checked when they were loaded.
//
//go:noescape
func proposeAVX2(out []Proposal, entries []Entry, batch []Lookup) (found, done int)

//go:noescape
func verifyAVX2(v *Verifier, out []dict.Match, batch []Proposal) int

// checkAVX2 trusts its table, which is never loaded, and places below v.Limit.
//
//go:noescape
func checkAVX2(c *Checks, v *Verifier, out []dict.Match, places []uint32, at int) (found, done, kept, spare int)

// shortAVX2 trusts its table as checkAVX2 does.
//
//go:noescape
func shortAVX2(k *Short, few *Few, earlier int, text []byte, n int) (found, places int)

// isASCIIAVX2 takes a positive multiple of 128 bytes.
//
//go:noescape
func isASCIIAVX2(text []byte) bool
