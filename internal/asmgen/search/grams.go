package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Offsets in kernel.Grams, and the bits of a hash that number a gram's bits.
const (
	dropAt, factorAt, wordsAt = 0, 16, 24
	firstBit, secondBit       = 32, 38
)

// A hashKind says which bits of 16 bytes a kernel.Hash may take in.
type hashKind int

const (
	narrow hashKind = iota // any of the first eight bytes
	wide                   // any
	whole                  // all of the first eight bytes, and any others
)

// lookUp loads a Grams, and returns a function that hashes the gram at an
// address and fetches its word.
func (f frame) lookUp(h hashKind) func(at Mem) (hash, word reg.GPVirtual) {
	drop, words, shift := GP64(), GP64(), Load(Param("shift"), GP64())
	MOVQ(f.params.Offset(dropAt), drop)
	MOVQ(f.params.Offset(wordsAt), words)
	factor, dropHigh := GP64(), GP64()
	MOVQ(f.params.Offset(factorAt), factor)
	if h != narrow {
		MOVQ(f.params.Offset(dropAt+8), dropHigh)
	}
	return func(at Mem) (hash, word reg.GPVirtual) {
		hash, word = GP64(), GP64()
		if h == narrow {
			ANDNQ(at, drop, hash)
		} else {
			ANDNQ(at.Offset(8), dropHigh, hash)
			IMULQ(factor, hash)
			if h == whole {
				ADDQ(at, hash)
			} else {
				ANDNQ(at, drop, word)
				ADDQ(word, hash)
			}
		}
		IMULQ(factor, hash)
		SHRXQ(shift, hash, word)
		MOVQ(Mem{Base: words, Index: word, Scale: 8}, word)
		return hash, word
	}
}

// sample tests up to 64 grams, last first, adding each answer to a mask by way
// of the carry flag. Then it turns the mask into positions, four at a time
// whether or not there are four, so that few branches depend on the text.
func sample(name string, h hashKind) {
	const unroll = 8
	f := begin(name, "n, stride int, shift uint")
	lookUp := f.lookUp(h)
	stride := Load(Param("stride"), GP64())
	position, out := AllocLocal(8), AllocLocal(8)
	MOVQ(U32(0), position)
	MOVQ(f.out, out)
	n, _ := Param("n").Resolve()

	Label("batch")
	Comment("Move p to the end of this batch: 64 samples, or the rest rounded up to 8.")
	p, rest, mask := GP64(), GP64(), GP64()
	MOVQ(n.Addr, rest)
	SUBQ(position, rest)
	JLE(LabelRef("done"))
	MOVQ(stride, p)
	SHLQ(Imm(6), p)
	CMPQ(p, rest)
	JLE(LabelRef("sized"))
	XORQ(p, p)
	Label("size")
	LEAQ(Mem{Base: p, Index: stride, Scale: unroll}, p)
	CMPQ(p, rest)
	JL(LabelRef("size"))
	Label("sized")
	Comment("Ask for each line of text once: asking again while it is on its way stalls.")
	MOVQ(p, rest)
	Label("prefetch")
	PREFETCHT0(Mem{Base: f.text, Index: rest, Scale: 1, Disp: prefetchDistance})
	SUBQ(Imm(64), rest)
	JG(LabelRef("prefetch"))
	ADDQ(f.text, p)
	XORQ(mask, mask)
	NEGQ(stride)

	Label("test")
	for i := range unroll {
		hash, word := lookUp(Mem{Base: p, Index: stride, Scale: uint8(1 + i%2)})
		SHRQ(Imm(firstBit), hash)
		BTQ(hash, word)
		ADCQ(mask, mask)
		if i%2 == 1 {
			LEAQ(Mem{Base: p, Index: stride, Scale: 2}, p)
		}
	}
	CMPQ(p, f.text)
	JA(LabelRef("test"))
	NEGQ(stride)

	next := GP64()
	MOVQ(out, next)
	LEAQ(Mem{Base: next, Index: f.found, Scale: 4}, next)
	POPCNTQ(mask, p)
	ADDQ(p, f.found)
	MOVQ(position, p)
	Label("extract")
	for i := range 4 {
		result := GP64()
		TZCNTQ(mask, result)
		IMULQ(stride, result)
		ADDQ(p, result)
		MOVL(result.As32(), Mem{Base: next, Disp: 4 * i})
		BLSRQ(mask, mask)
	}
	LEAQ(Mem{Base: next, Disp: 16}, next)
	JNZ(LabelRef("extract"))
	MOVQ(stride, p)
	SHLQ(Imm(6), p)
	ADDQ(p, position)
	ADDQ(p, f.text)
	JMP(LabelRef("batch"))

	Label("done")
	f.end()
}

// sift first turns each element of from into position<<8 | mask, and then lists
// the bits of the masks. In one loop, the place of each store would depend on a
// cache miss, and fewer misses would overlap.
func sift(name string, h hashKind) {
	f := begin(name, "from []uint32, run int, shift uint")
	lookUp := f.lookUp(h)
	next, end, last := GP64(), GP64(), AllocLocal(8)
	Load(Param("from").Base(), next)
	Load(Param("from").Len(), end)
	LEAQ(Mem{Base: next, Index: end, Scale: 4}, end)
	MOVQ(end, last)

	Label("candidate")
	p, mask := GP64(), GP32()
	MOVL(Mem{Base: next}, p.As32())
	ADDQ(f.text, p)
	run := Load(Param("run"), GP64())
	XORL(mask, mask)
	Label("position")
	hash, word := lookUp(Mem{Base: p, Index: run, Scale: 1, Disp: -1})
	first := GP64()
	SHRQ(Imm(firstBit), hash)
	SHRXQ(hash, word, first)
	SHRQ(Imm(secondBit-firstBit), hash)
	SHRXQ(hash, word, word)
	ANDL(first.As32(), word.As32())
	SHRL(Imm(1), word.As32())
	ADCL(mask, mask)
	DECQ(run)
	JNZ(LabelRef("position"))
	SUBQ(f.text, p)
	SHLL(Imm(8), p.As32())
	ORL(mask, p.As32())
	MOVL(p.As32(), Mem{Base: next})
	ADDQ(Imm(4), next)
	CMPQ(next, last)
	JB(LabelRef("candidate"))

	Load(Param("from").Base(), next)
	out := Load(Param("out").Base(), GP64())
	XORQ(f.found, f.found)
	Label("mask")
	at, bit, rest := GP32(), GP32(), GP32()
	MOVL(Mem{Base: next}, at)
	MOVBLZX(Mem{Base: next}, rest)
	SHRL(Imm(8), at)
	Label("bit")
	Comment("The first is written down even if there is none.")
	TZCNTL(rest, bit)
	ADDL(at, bit)
	MOVL(bit, Mem{Base: out, Index: f.found, Scale: 4})
	CMPL(rest, Imm(1))
	SBBQ(I8(-1), f.found)
	BLSRL(rest, rest)
	JNZ(LabelRef("bit"))
	ADDQ(Imm(4), next)
	CMPQ(next, last)
	JB(LabelRef("mask"))
	f.end()
}
