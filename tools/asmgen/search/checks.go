package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Offsets in kernel.Checks and kernel.Check.
const (
	slotsAt, checkEntriesAt, keepAt, checkFactorAt, shiftAt        = 0, 24, 48, 56, 64
	checkValueAt, maskAt, idAt, anchorAt, lengthAt, fromAt, moreAt = 0, 8, 16, 20, 24, 28, 30

	checkSize = 32
)

// A checker holds the registers that the loops of checkAVX2 and shortAVX2 use.
type checker struct {
	c, v, at, last     Mem
	text, shift, slots reg.GPVirtual
	next, out, spare   reg.GPVirtual
}

// check has two loops, which write everything down and keep what counts: the
// places whose slots are not empty, and then the matches. For a few places, as in
// a short text, waiting for those stores takes longer than branching does.
func check() {
	const few = 6
	TEXT("checkAVX2", NOSPLIT, "func(c *byte, v *byte, out []byte, places []uint32, at int) (found, done, kept, spare int)")
	at, _ := Param("at").Resolve()
	k := checker{
		c: Mem{Base: Load(Param("c"), GP64())}, v: Mem{Base: Load(Param("v"), GP64())}, at: at.Addr, last: AllocLocal(8),
		text: GP64(), shift: GP64(), slots: GP64(), next: GP64(), out: GP64(), spare: GP64(),
	}
	Load(Param("places").Base(), k.next)
	MOVQ(k.v.Offset(textAt), k.text)
	MOVQ(k.c.Offset(shiftAt), k.shift)
	MOVQ(k.c.Offset(slotsAt), k.slots)
	n := Load(Param("places").Len(), GP64())
	CMPQ(n, Imm(few))
	JA(LabelRef("many"))
	k.compareAll(n, true)
	Label("many")
	k.compareAll(k.sift(n), false)

	Label("done")
	Store(matchesUpTo(k.out), ReturnIndex(0))
	SUBQ(Load(Param("places").Base(), GP64()), k.next)
	SHRQ(Imm(2), k.next)
	Store(k.next, ReturnIndex(1))
	Store(k.spare, ReturnIndex(3))
	RET()
}

func (k checker) slot(key Mem, into reg.GPVirtual) Mem {
	MOVQ(key, into)
	ANDQ(k.c.Offset(keepAt), into)
	IMULQ(k.c.Offset(checkFactorAt), into)
	SHRXQ(k.shift, into, into)
	return Mem{Base: k.slots, Index: into, Scale: 2}
}

// sift moves to the front those of n places whose slots are not empty, and counts them.
func (k checker) sift(n reg.Register) (kept reg.GPVirtual) {
	from, stop, there, kept, place := GP64(), GP64(), GP64(), GP64(), GP64()
	MOVQ(k.next, from)
	LEAQ(Mem{Base: k.next, Index: n, Scale: 4}, stop)
	MOVQ(k.at, there)
	ADDQ(k.text, there)
	XORQ(kept, kept)
	Label("sift")
	MOVL(Mem{Base: from}, place.As32())
	MOVL(place.As32(), Mem{Base: k.next, Index: kept, Scale: 4})
	CMPW(k.slot(Mem{Base: there, Index: place, Scale: 1}, place), Imm(1))
	SBBQ(I8(-1), kept)
	ADDQ(Imm(4), from)
	CMPQ(from, stop)
	JB(LabelRef("sift"))
	return kept
}

// compareAll compares the entries of the first n places with the text, and is then done.
func (k checker) compareAll(n reg.Register, branching bool) {
	place, last, more, entry := newLabel("place"), newLabel("last"), newLabel("more"), newLabel("entry")
	Store(n, ReturnIndex(2))
	Load(Param("out").Base(), k.out)
	Load(Param("out").Len(), k.spare)
	SUBQ(Load(Param("places").Len(), GP64()), k.spare)
	stop := GP64()
	LEAQ(Mem{Base: k.next, Index: n, Scale: 4}, stop)
	MOVQ(stop, k.last)
	TESTQ(n, n)
	JZ(LabelRef("done"))
	if !branching {
		alignLoop()
	}
	Label(place)
	p, address, others := GP64(), GP64(), GP64()
	e := Mem{Base: address}
	MOVL(Mem{Base: k.next}, p.As32())
	ADDQ(k.at, p)
	k.firstEntry(p, address)
	CMPW(e.Offset(moreAt), Imm(0))
	JNE(LabelRef(more))
	Label(last)
	k.compare(e, p, branching)
	ADDQ(Imm(4), k.next)
	CMPQ(k.next, k.last)
	JB(LabelRef(place))
	JMP(LabelRef("done"))

	Label(more)
	MOVWLZX(e.Offset(moreAt), others.As32())
	CMPQ(others, k.spare)
	JG(LabelRef("done"))
	SUBQ(others, k.spare)
	Label(entry)
	k.compare(e, p, branching)
	ADDQ(Imm(checkSize), address)
	CMPW(e.Offset(moreAt), Imm(0))
	JNE(LabelRef(entry))
	JMP(LabelRef(last))
}

// compare adds a match if entry e agrees with the text, with its anchor at p.
func (k checker) compare(e Mem, p reg.GPVirtual, branching bool) {
	start, end, bytes, skip := GP64(), GP64(), GP64(), newLabel("skip")
	MOVL(p.As32(), start.As32())
	SUBL(e.Offset(anchorAt), start.As32())
	CMPQ(start, k.v.Offset(hiAt))
	JAE(LabelRef(skip))
	MOVL(e.Offset(lengthAt), end.As32())
	ADDQ(start, end)
	CMPQ(end, k.v.Offset(loAt))
	JLE(LabelRef(skip))
	CMPQ(end, k.v.Offset(limitAt))
	JG(LabelRef(skip))
	k.loadChecked(e, start, bytes)
	if branching {
		CMPQ(bytes, e.Offset(checkValueAt))
		JNE(LabelRef(skip))
	}
	ADDQ(k.v.Offset(baseAt), end)
	ADDQ(k.v.Offset(baseAt), start)
	k.storeMatch(e, start, end)
	if branching {
		ADDQ(Imm(matchSize), k.out)
	} else {
		LEAQ(Mem{Base: k.out, Disp: matchSize}, start)
		CMPQ(bytes, e.Offset(checkValueAt))
		CMOVQEQ(start, k.out)
	}
	Label(skip)
}

// firstEntry gives the address of the first entry for the key at p.
func (k checker) firstEntry(p, address reg.GPVirtual) {
	MOVWLZX(k.slot(Mem{Base: k.text, Index: p, Scale: 1}, address), address.As32())
	SHLL(Imm(5), address.As32())
	ADDQ(k.c.Offset(checkEntriesAt), address)
}

// loadChecked loads the bytes of the text that entry e compares.
func (k checker) loadChecked(e Mem, start, bytes reg.GPVirtual) {
	MOVWLZX(e.Offset(fromAt), bytes.As32())
	ADDQ(start, bytes)
	MOVQ(Mem{Base: k.text, Index: bytes, Scale: 1}, bytes)
	ANDQ(e.Offset(maskAt), bytes)
}

// storeMatch overwrites start.
func (k checker) storeMatch(e Mem, start, end reg.GPVirtual) {
	MOVQ(end, Mem{Base: k.out, Disp: 16})
	MOVQ(start, Mem{Base: k.out, Disp: 8})
	MOVL(e.Offset(idAt), start.As32())
	MOVQ(start, Mem{Base: k.out})
}
