package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func mute() {
	TEXT("muteAVX2", NOSPLIT, "func(trace, text, set *byte, n int)")
	trace, text, n, i := address("trace"), address("text"), Load(Param("n"), GP64()), GP64()
	set, low, bytes, v := YMM(), YMM(), YMM(), YMM()
	VMOVDQU(address("set"), set)
	VPCMPEQD(low, low, low)
	VPSRLD(Imm(32-5), low, low)
	XORQ(i, i)

	Label("vector")
	VPMOVZXBD(text.Idx(i, 1), bytes)
	VPSRLD(Imm(5), bytes, v)
	VPERMD(set, v, v)
	VPAND(low, bytes, bytes)
	VPSLLVD(bytes, v, v)
	VPSRAD(Imm(31), v, v)
	VPANDN(trace.Idx(i, 4), v, v)
	VMOVDQU(v, trace.Idx(i, 4))
	ADDQ(Imm(vector), i)
	CMPQ(i, n)
	JB(LabelRef("vector"))
	VZEROUPPER()
	RET()
}

// packings declares, for each mask of the empty outputs in a vector, the indexes
// of the others, a byte each.
func packings() Mem {
	table := GLOBL("packings", RODATA|NOPTR)
	for mask := range 1 << vector {
		var indexes uint64
		for i := vector - 1; i >= 0; i-- {
			if mask>>i&1 == 0 {
				indexes = indexes<<8 | uint64(i)
			}
		}
		DATA(8*mask, U64(indexes))
	}
	return table
}

func collect() {
	table := packings()
	TEXT("collectAVX2", NOSPLIT, "func(h, trace *byte, length int) (found, n int)")
	h, trace, length := address("h"), address("trace"), Load(Param("length"), GP64())
	orders, found, n, empty, last := Mem{Base: GP64()}, GP64(), GP64(), GP64(), GP64()
	zero, places, eight, outs, v := YMM(), YMM(), YMM(), YMM(), YMM()
	LEAQ(table, orders.Base)
	MOVQ(U32(vector), n)
	VMOVQ(n, eight.AsX())
	VPBROADCASTD(eight.AsX(), eight)
	VPXOR(zero, zero, zero)
	VPXOR(places, places, places)
	XORQ(found, found)
	XORQ(n, n)
	LEAQ(Mem{Base: length, Disp: -vector}, last)

	test := func() {
		VMOVDQU(trace.Idx(n, 4), outs)
		VPCMPEQD(zero, outs, v)
		VMOVMSKPS(v, empty.As32())
	}
	keep := func() {
		VPMOVZXBD(orders.Idx(empty, 8), v)
		VPERMD(outs, v, outs)
		VMOVDQU(outs, h.Idx(found, 4))
		VPADDD(places, v, v)
		VMOVDQU(v, h.Idx(found, 4).Offset(placesAt))
		XORL(U32(1<<vector-1), empty.As32())
		POPCNTL(empty.As32(), empty.As32())
		ADDQ(empty, found)
	}
	JMP(LabelRef("check"))
	Label("whole")
	test()
	keep()
	VPADDD(eight, places, places)
	ADDQ(Imm(vector), n)
	CMPQ(found, U32(batch))
	JAE(LabelRef("done"))
	Label("check")
	CMPQ(n, last)
	JLE(LabelRef("whole"))

	test() // what lies past the end counts as empty
	beyond := GP32()
	MOVQ(length, last)
	SUBQ(n, last)
	MOVL(U32(1<<vector-1), beyond)
	SHLXL(last.As32(), beyond, beyond)
	ORB(beyond.As8(), empty.As8())
	keep()
	MOVQ(length, n)

	Label("done")
	VZEROUPPER()
	Store(found, ReturnIndex(0))
	Store(n, ReturnIndex(1))
	RET()
}

func gather() {
	TEXT("gatherAVX2", NOSPLIT, "func(l, entries, h *byte, i, end int) (found, next int)")
	l, entries, h := address("l"), address("entries"), address("h")
	i, end, found := Load(Param("i"), GP64()), Load(Param("end"), GP64()), GP64()
	shift, indexBits := GP32(), GP32()
	XORQ(found, found)
	MOVL(U32(countBits), shift)
	MOVL(I32(-1<<countBits), indexBits)

	Label("hit")
	count, index, v := GP64(), GP64(), YMM()
	SHRXL(shift, h.Idx(i, 4).Offset(4*lookAhead), index.As32())
	PREFETCHT0(entries.Idx(index, 4))
	PREFETCHT0(entries.Idx(index, 4).Offset(4 * (maxFlat - 1))) // the copy may cross a cache line
	ANDNL(h.Idx(i, 4), indexBits, count.As32())
	CMPL(count.As32(), Imm(maxFlat))
	JA(LabelRef("done"))
	SHRXL(shift, h.Idx(i, 4), index.As32())
	VMOVDQU(entries.Idx(index, 4), v)
	VMOVDQU(v, l.Idx(found, 4))
	VPBROADCASTD(h.Idx(i, 4).Offset(placesAt), v)
	VMOVDQU(v, l.Idx(found, 4).Offset(endsAt))
	ADDQ(count, found)
	INCQ(i)
	CMPQ(found, U32(batch))
	JA(LabelRef("done"))
	CMPQ(i, end)
	JB(LabelRef("hit"))

	Label("done")
	VZEROUPPER()
	Store(found, ReturnIndex(0))
	Store(i, ReturnIndex(1))
	RET()
}

// choose takes whole vectors of hits for as long as none overlaps the next.
func choose() {
	TEXT("chooseAVX2", NOSPLIT, "func(l, h *byte, n, idBits int) (found int)")
	l, h, n, idBits := address("l"), address("h"), Load(Param("n"), GP64()), GP64()
	Load(Param("idBits"), idBits)
	found, i, free, start, end := GP64(), GP64(), GP32(), GP32(), GP32()
	shift, entries, ends, v := XMM(), YMM(), YMM(), YMM()
	VMOVQ(idBits, shift)
	XORQ(found, found)
	XORL(free, free)

	Label("apart")
	LEAQ(Mem{Base: found, Disp: vector}, i)
	CMPQ(i, n)
	JAE(LabelRef("singly"))
	VMOVDQU(h.Idx(found, 4), entries)
	VPSRLD(shift, entries, ends)
	VPADDD(h.Idx(found, 4).Offset(placesAt), ends, ends)
	VPCMPGTD(h.Idx(found, 4).Offset(placesAt+4), ends, v)
	VPTEST(v, v)
	JNE(LabelRef("singly"))
	VMOVDQU(entries, l.Idx(found, 4))
	VMOVDQU(ends, l.Idx(found, 4).Offset(endsAt))
	MOVQ(i, found)
	JMP(LabelRef("apart"))
	Label("singly")
	VZEROUPPER()
	MOVQ(found, i)

	Label("hit")
	MOVL(h.Idx(i, 4), end)
	MOVL(h.Idx(i, 4).Offset(placesAt), start)
	MOVL(end, l.Idx(found, 4))
	SHRXL(idBits.As32(), end, end)
	ADDL(start, end)
	MOVL(end, l.Idx(found, 4).Offset(endsAt))
	CMPL(start, free)
	CMOVLCC(end, free)
	SBBQ(I8(-1), found) // adds 1 unless start was below free
	INCQ(i)
	CMPQ(i, n)
	JB(LabelRef("hit"))
	Store(found, ReturnIndex(0))
	RET()
}

// unpack makes four matches at a time, which are three vectors.
func unpack() {
	TEXT("unpackAVX2", NOSPLIT, "func(dst, entries, ends *byte, n, idBits, base int)")
	dst, entries, ends, n := address("dst"), address("entries"), address("ends"), Load(Param("n"), GP64())
	idBits, base, zero, idMask, i := YMM(), YMM(), YMM(), YMM(), GP64()
	VMOVQ(Load(Param("idBits"), GP64()), idBits.AsX())
	VMOVQ(Load(Param("base"), GP64()), base.AsX())
	VPBROADCASTQ(idBits.AsX(), idBits)
	VPBROADCASTQ(base.AsX(), base)
	VPXOR(zero, zero, zero)
	VPCMPEQB(idMask, idMask, idMask)
	VPSLLVQ(idBits, idMask, idMask) // the bits that are not the index
	XORQ(i, i)

	Label("four")
	id, start, end, v := YMM(), YMM(), YMM(), YMM()
	VPMOVZXDQ(entries.Idx(i, 4), id)
	VPMOVZXDQ(ends.Idx(i, 4), end)
	VPADDQ(base, end, end)
	VPSRLVQ(idBits, id, start)
	VPANDN(id, idMask, id)
	VPSUBQ(start, end, start)
	VPCMPGTQ(zero, start, v)
	VPAND(v, start, start)
	// The lower halves of these hold the first two matches, and the upper the others.
	x, y, z := YMM(), YMM(), YMM()
	VPUNPCKLQDQ(start, id, x)
	VPBLENDD(Imm(0b11001100), id, end, y)
	VPUNPCKHQDQ(end, start, z)
	VINSERTI128(Imm(1), y.AsX(), x, v)
	VMOVDQU(v, dst)
	VPBLENDD(Imm(0b11110000), x, z, v)
	VMOVDQU(v, dst.Offset(32))
	VPERM2I128(Imm(0x31), z, y, v)
	VMOVDQU(v, dst.Offset(64))
	ADDQ(Imm(96), dst.Base)
	ADDQ(Imm(4), i)
	CMPQ(i, n)
	JB(LabelRef("four"))
	VZEROUPPER()
	RET()
}
