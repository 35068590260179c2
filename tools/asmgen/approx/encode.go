package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// encode takes at least one vector of codes.
func encode() {
	TEXT("encodeAVX2", NOSPLIT, "func(codes []byte, text *byte, rows [][32]byte, stop byte) int")
	Pragma("noescape")
	codes, last := Load(Param("codes").Base(), GP64()), Load(Param("codes").Len(), GP64())
	SUBQ(U8(32), last)
	text := Load(Param("text"), GP64())
	rows, end := Load(Param("rows").Base(), GP64()), Load(Param("rows").Len(), GP64())
	SHLQ(U8(5), end)
	ADDQ(rows, end)
	stop := broadcast("stop")
	// Adding 0x70 sets the high bit of all but 0 to 15, and a shuffle gives 0 for those.
	lift, word := YMM(), GP64()
	MOVL(U32(0x70), word.As32())
	VMOVD(word.As32(), lift.AsX())
	VPBROADCASTB(lift.AsX(), lift)
	at := GP64()
	XORQ(at, at)

	Label("vector")
	x, sum, row := YMM(), YMM(), GP64()
	VMOVDQU(Mem{Base: text, Index: at, Scale: 1}, x)
	VPXOR(sum, sum, sum)
	MOVQ(rows, row)

	Label("row")
	table, index := YMM(), YMM()
	VBROADCASTI128(Mem{Base: row}, table)
	VBROADCASTI128(Mem{Base: row, Disp: 16}, index)
	VPXOR(x, index, index)
	VPADDUSB(lift, index, index)
	VPSHUFB(index, table, table)
	VPOR(table, sum, sum)
	ADDQ(U8(32), row)
	CMPQ(row, end)
	JB(LabelRef("row"))

	VMOVDQU(sum, Mem{Base: codes, Index: at, Scale: 1})
	VPAND(stop, x, x)
	VPMOVMSKB(x, word.As32())
	TESTL(word.As32(), word.As32())
	JNZ(LabelRef("stopped"))
	ADDQ(U8(32), at)
	CMPQ(at, last)
	JLE(LabelRef("vector"))
	JMP(LabelRef("done"))

	Label("stopped")
	BSFQ(word, word)
	ADDQ(word, at)

	Label("done")
	Store(at, ReturnIndex(0))
	VZEROUPPER()
	RET()
}
