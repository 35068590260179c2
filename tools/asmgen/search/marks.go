package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// stride is kernel.MaxStride, and lineField has BEXTR take the six bits from firstBit on.
const stride, lineField = 8, 6<<8 | firstBit

func addRuns() {
	const ahead = 32
	TEXT("addRunsAVX2", NOSPLIT, "func(k *byte, hashes []uint64, shift uint)")
	words, field, shift := GP64(), GP64(), Load(Param("shift"), GP64())
	MOVQ(Mem{Base: Load(Param("k"), GP64()), Disp: wordsAt}, words)
	next, left := Load(Param("hashes").Base(), GP64()), Load(Param("hashes").Len(), GP64())
	MOVQ(U32(lineField), field)

	Label("run")
	for i := range stride {
		first, second, bit := GP64(), GP64(), U8(0x80>>i)
		SHRXQ(shift, Mem{Base: next, Disp: 8 * (i + ahead)}, first)
		PREFETCHT0(Mem{Base: words, Index: first, Scale: 1})
		SHRXQ(shift, Mem{Base: next, Disp: 8 * i}, first)
		BEXTRQ(field, Mem{Base: next, Disp: 8 * i}, second)
		XORQ(first, second)
		ORB(bit, Mem{Base: words, Index: first, Scale: 1})
		ORB(bit, Mem{Base: words, Index: second, Scale: 1})
	}
	ADDQ(Imm(8*stride), next)
	SUBQ(Imm(stride), left)
	JG(LabelRef("run"))
	RET()
}

// mark takes a cache line of text at a time.
func mark(name string, h hashKind) {
	const line = 64
	TEXT(name, NOSPLIT, "func(k *byte, out, text []byte, shift uint)")
	g := frame{params: Mem{Base: Load(Param("k"), GP64())}}.loadGrams(h)
	out, left, text := Load(Param("out").Base(), GP64()), Load(Param("out").Len(), GP64()), Load(Param("text").Base(), GP64())
	field := GP64()
	MOVQ(U32(lineField), field)

	Label("line")
	PREFETCHT0(Mem{Base: text, Disp: prefetchDistance})
	for i := range line / stride {
		hash, first := g.hash(Mem{Base: text, Disp: i * stride}), GP64()
		SHRXQ(g.shift, hash, first)
		BEXTRQ(field, hash, hash)
		XORQ(first, hash)
		MOVBLZX(Mem{Base: g.words, Index: first, Scale: 1}, first.As32())
		ANDB(Mem{Base: g.words, Index: hash, Scale: 1}, first.As8())
		MOVB(first.As8(), Mem{Base: out, Disp: i})
	}
	ADDQ(Imm(line), text)
	ADDQ(Imm(line/stride), out)
	SUBQ(Imm(line/stride), left)
	JG(LabelRef("line"))
	RET()
}

// ones stores eight positions for each byte, and keeps as many as it has bits.
func ones() {
	TEXT("onesAVX2", NOSPLIT, "func(out []uint32, bitmap []byte, from int, places *byte) (found, next int)")
	out, lastOut := Load(Param("out").Base(), GP64()), Load(Param("out").Len(), GP64())
	bitmap, lastByte := Load(Param("bitmap").Base(), GP64()), Load(Param("bitmap").Len(), GP64())
	next, places, found := Load(Param("from"), GP64()), Load(Param("places"), GP64()), GP64()
	SUBQ(Imm(64), lastOut)
	SUBQ(Imm(8), lastByte)
	position, eight := YMM(), YMM()
	MOVQ(U32(8), found)
	VMOVQ(found, eight.AsX())
	VPBROADCASTD(eight.AsX(), eight)
	VMOVQ(next, position.AsX())
	VPBROADCASTD(position.AsX(), position)
	VPSLLD(Imm(3), position, position)
	XORQ(found, found)

	Label("word")
	CMPQ(next, lastByte)
	JG(LabelRef("done"))
	CMPQ(found, lastOut)
	JG(LabelRef("done"))
	for i := range 8 {
		b, list := GP64(), YMM()
		MOVBLZX(Mem{Base: bitmap, Index: next, Scale: 1, Disp: i}, b.As32())
		VPMOVZXBD(Mem{Base: places, Index: b, Scale: 8}, list)
		VPADDD(position, list, list)
		VMOVDQU(list, Mem{Base: out, Index: found, Scale: 4})
		VPADDD(eight, position, position)
		POPCNTL(b.As32(), b.As32())
		ADDQ(b, found)
	}
	ADDQ(Imm(8), next)
	JMP(LabelRef("word"))

	Label("done")
	VZEROUPPER()
	Store(found, ReturnIndex(0))
	Store(next, ReturnIndex(1))
	RET()
}
