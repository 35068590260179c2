package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// check has two loops, which write everything down and keep what counts: the
// places whose slots are not empty, and then the matches. A single place goes
// straight to the second.
func check() {
	const slotsAt, entriesAt, keepAt, factorAt, shiftAt = 0, 24, 48, 56, 64                    // in kernel.Checks
	const valueAt, maskAt, idAt, anchorAt, lengthAt, fromAt, moreAt = 0, 8, 16, 20, 24, 28, 30 // in kernel.Check
	const entrySize = 32
	TEXT("checkAVX2", NOSPLIT, "func(c *byte, v *byte, out []byte, places []uint32, at int) (found, done, kept, spare int)")
	c, v := Mem{Base: Load(Param("c"), GP64())}, Mem{Base: Load(Param("v"), GP64())}
	next, n := Load(Param("places").Base(), GP64()), Load(Param("places").Len(), GP64())
	at, _ := Param("at").Resolve()
	text, shift, slots := GP64(), GP64(), GP64()
	MOVQ(v.Offset(textAt), text)
	MOVQ(c.Offset(shiftAt), shift)
	MOVQ(c.Offset(slotsAt), slots)
	slot := func(key Mem, into reg.GPVirtual) Mem {
		MOVQ(key, into)
		ANDQ(c.Offset(keepAt), into)
		IMULQ(c.Offset(factorAt), into)
		SHRXQ(shift, into, into)
		return Mem{Base: slots, Index: into, Scale: 2}
	}

	from, stop, there, kept, place := GP64(), GP64(), GP64(), GP64(), GP64()
	MOVQ(next, from)
	LEAQ(Mem{Base: next, Index: n, Scale: 4}, stop)
	MOVQ(at.Addr, there)
	ADDQ(text, there)
	MOVQ(U32(1), kept)
	CMPQ(n, kept)
	JEQ(LabelRef("sifted"))
	XORQ(kept, kept)
	Label("sift")
	MOVL(Mem{Base: from}, place.As32())
	MOVL(place.As32(), Mem{Base: next, Index: kept, Scale: 4})
	CMPW(slot(Mem{Base: there, Index: place, Scale: 1}, place), Imm(1))
	SBBQ(I8(-1), kept)
	ADDQ(Imm(4), from)
	CMPQ(from, stop)
	JB(LabelRef("sift"))
	Label("sifted")
	Store(kept, ReturnIndex(2))

	out, spare, last := Load(Param("out").Base(), GP64()), Load(Param("out").Len(), GP64()), AllocLocal(8)
	SUBQ(Load(Param("places").Len(), GP64()), spare)
	LEAQ(Mem{Base: next, Index: kept, Scale: 4}, stop)
	MOVQ(stop, last)
	TESTQ(kept, kept)
	JZ(LabelRef("done"))
	alignLoop()
	Label("place")
	p, address, start, end, scratch := GP64(), GP64(), GP64(), GP64(), GP64()
	e := Mem{Base: address}
	MOVL(Mem{Base: next}, p.As32())
	ADDQ(at.Addr, p)
	MOVWLZX(slot(Mem{Base: text, Index: p, Scale: 1}, address), address.As32())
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
	Store(spare, ReturnIndex(3))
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
