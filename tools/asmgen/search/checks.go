package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// check writes every match down, and keeps those that are true.
func check() {
	const slotsAt, entriesAt, keepAt, factorAt, shiftAt = 0, 24, 48, 56, 64                    // in kernel.Checks
	const valueAt, maskAt, idAt, anchorAt, lengthAt, fromAt, moreAt = 0, 8, 16, 20, 24, 28, 30 // in kernel.Check
	const entrySize = 32
	TEXT("checkAVX2", NOSPLIT, "func(c *byte, v *byte, out []byte, places []uint32, at int) (found, done, spare int)")
	c, v := Mem{Base: Load(Param("c"), GP64())}, Mem{Base: Load(Param("v"), GP64())}
	out, next, spare := Load(Param("out").Base(), GP64()), Load(Param("places").Base(), GP64()), Load(Param("out").Len(), GP64())
	last, n := AllocLocal(8), Load(Param("places").Len(), GP64())
	SUBQ(n, spare)
	LEAQ(Mem{Base: next, Index: n, Scale: 4}, n)
	MOVQ(n, last)
	at, _ := Param("at").Resolve()
	text, shift, slots := GP64(), GP64(), GP64()
	MOVQ(v.Offset(textAt), text)
	MOVQ(c.Offset(shiftAt), shift)
	MOVQ(c.Offset(slotsAt), slots)

	alignLoop()
	Label("place")
	p, address, start, end, scratch := GP64(), GP64(), GP64(), GP64(), GP64()
	e := Mem{Base: address}
	MOVL(Mem{Base: next}, p.As32())
	ADDQ(at.Addr, p)
	MOVQ(Mem{Base: text, Index: p, Scale: 1}, address)
	ANDQ(c.Offset(keepAt), address)
	IMULQ(c.Offset(factorAt), address)
	SHRXQ(shift, address, address)
	MOVWLZX(Mem{Base: slots, Index: address, Scale: 2}, address.As32())
	SHLL(Imm(5), address.As32())
	ADDQ(c.Offset(entriesAt), address)
	compare := func(skip string) {
		MOVL(p.As32(), start.As32())
		SUBL(e.Offset(anchorAt), start.As32())
		CMPQ(start, v.Offset(hiAt))
		JAE(LabelRef(skip))
		MOVL(e.Offset(lengthAt), end.As32())
		ADDQ(start, end)
		CMPQ(end, v.Offset(loAt))
		JLE(LabelRef(skip))
		CMPQ(end, v.Offset(limitAt))
		JG(LabelRef(skip))
		ADDQ(v.Offset(baseAt), end)
		MOVQ(end, Mem{Base: out, Disp: 16})
		MOVWLZX(e.Offset(fromAt), scratch.As32())
		ADDQ(start, scratch)
		ADDQ(v.Offset(baseAt), start)
		MOVQ(start, Mem{Base: out, Disp: 8})
		MOVL(e.Offset(idAt), start.As32())
		MOVQ(start, Mem{Base: out})
		MOVQ(Mem{Base: text, Index: scratch, Scale: 1}, scratch)
		ANDQ(e.Offset(maskAt), scratch)
		LEAQ(Mem{Base: out, Disp: matchSize}, start)
		CMPQ(scratch, e.Offset(valueAt))
		CMOVQEQ(start, out)
		Label(skip)
	}
	CMPW(e.Offset(moreAt), Imm(0))
	JNE(LabelRef("more"))
	Label("last")
	compare("next")
	ADDQ(Imm(4), next)
	CMPQ(next, last)
	JB(LabelRef("place"))

	Label("done")
	Store(matchesUpTo(out), ReturnIndex(0))
	SUBQ(Load(Param("places").Base(), GP64()), next)
	SHRQ(Imm(2), next)
	Store(next, ReturnIndex(1))
	Store(spare, ReturnIndex(2))
	RET()

	Label("more")
	MOVWLZX(e.Offset(moreAt), scratch.As32())
	CMPQ(scratch, spare)
	JG(LabelRef("done"))
	SUBQ(scratch, spare)
	Label("entry")
	compare("following")
	ADDQ(Imm(entrySize), address)
	CMPW(e.Offset(moreAt), Imm(0))
	JNE(LabelRef("entry"))
	JMP(LabelRef("last"))
}
