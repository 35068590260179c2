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

// grams is a kernel.Grams in registers.
type grams struct {
	kind                                 hashKind
	drop, dropHigh, factor, words, shift reg.Register
}

func (f frame) loadGrams(h hashKind) grams {
	g := grams{h, GP64(), GP64(), GP64(), GP64(), Load(Param("shift"), GP64())}
	MOVQ(f.params.Offset(dropAt), g.drop)
	MOVQ(f.params.Offset(wordsAt), g.words)
	MOVQ(f.params.Offset(factorAt), g.factor)
	if h != narrow {
		MOVQ(f.params.Offset(dropAt+8), g.dropHigh)
	}
	return g
}

// hash hashes the gram at an address.
func (g grams) hash(at Mem) reg.GPVirtual {
	hash := GP64()
	if g.kind == narrow {
		ANDNQ(at, g.drop, hash)
	} else {
		ANDNQ(at.Offset(8), g.dropHigh, hash)
		IMULQ(g.factor, hash)
		if g.kind == whole {
			ADDQ(at, hash)
		} else {
			low := GP64()
			ANDNQ(at, g.drop, low)
			ADDQ(low, hash)
		}
	}
	IMULQ(g.factor, hash)
	return hash
}

// word returns the address of a hash's word.
func (g grams) word(hash reg.Register) Mem {
	index := GP64()
	SHRXQ(g.shift, hash, index)
	return Mem{Base: g.words, Index: index, Scale: 8}
}

// sample tests up to 64 grams, last first, adding each answer to a mask by way
// of the carry flag. Then it turns the mask into positions, four at a time
// whether or not there are four, so that few branches depend on the text.
func sample(name string, h hashKind) {
	const unroll = 8
	f := begin(name, "n, stride int, shift uint")
	g := f.loadGrams(h)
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
		hash, word := g.hash(Mem{Base: p, Index: stride, Scale: uint8(1 + i%2)}), GP64()
		MOVQ(g.word(hash), word)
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

// sift first hashes all keys and asks for their words, and then tests them. In
// one loop, few cache misses would overlap.
func sift(name string, h hashKind) {
	f := begin(name, "from []uint32, run int, shift uint")
	g := f.loadGrams(h)
	next, key, last := Load(Param("from").Base(), GP64()), f.out, AllocLocal(8)
	p, end := GP64(), Load(Param("from").Len(), GP64())
	LEAQ(Mem{Base: next, Index: end, Scale: 4}, end)
	MOVQ(end, last)

	Label("candidate")
	MOVL(Mem{Base: next}, p.As32())
	stop := Load(Param("run"), GP64())
	ADDQ(p, stop)
	Label("position")
	hash := g.hash(Mem{Base: f.text, Index: p, Scale: 1})
	MOVQ(hash, Mem{Base: key})
	MOVW(p.As16(), Mem{Base: key})
	PREFETCHT0(g.word(hash))
	ADDQ(Imm(8), key)
	INCQ(p)
	CMPQ(p, stop)
	JB(LabelRef("position"))
	ADDQ(Imm(4), next)
	CMPQ(next, last)
	JB(LabelRef("candidate"))

	out := Load(Param("out").Base(), GP64())
	MOVQ(out, next)
	XORQ(f.found, f.found)
	Label("test")
	word, first := GP64(), GP64()
	MOVQ(Mem{Base: next}, hash)
	MOVQ(hash, Mem{Base: out, Index: f.found, Scale: 8})
	MOVQ(g.word(hash), word)
	SHRQ(Imm(firstBit), hash)
	SHRXQ(hash, word, first)
	SHRQ(Imm(secondBit-firstBit), hash)
	SHRXQ(hash, word, word)
	ANDL(first.As32(), word.As32())
	ANDL(Imm(1), word.As32())
	ADDQ(word, f.found)
	ADDQ(Imm(8), next)
	CMPQ(next, key)
	JB(LabelRef("test"))
	f.end()
}
