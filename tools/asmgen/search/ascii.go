package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func isASCII() {
	TEXT("isASCIIAVX2", NOSPLIT, "func(text []byte) bool")
	p, end := Load(Param("text").Base(), GP64()), Load(Param("text").Len(), GP64())
	ADDQ(p, end)
	seen, high := YMM(), GP32()
	Label("loop")
	PREFETCHT0(Mem{Base: p, Disp: prefetchDistance})
	PREFETCHT0(Mem{Base: p, Disp: prefetchDistance + 64})
	VMOVDQU(Mem{Base: p}, seen)
	for i := 1; i < 4; i++ {
		VPOR(Mem{Base: p, Disp: 32 * i}, seen, seen)
	}
	VPMOVMSKB(seen, high)
	TESTL(high, high)
	JNZ(LabelRef("done"))
	SUBQ(I8(-128), p)
	CMPQ(p, end)
	JB(LabelRef("loop"))
	Label("done")
	result := GP8()
	SETEQ(result)
	VZEROUPPER()
	Store(result, ReturnIndex(0))
	RET()
}
