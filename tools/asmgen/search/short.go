package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Offsets in kernel.Short, and its limits.
const (
	shortTestAt, shortChecksAt, shortPlacesAt, shortKernelAt = 0, 8, 16, 24

	maxShort, shortSpare, fewMatches = 512, 32, 8
)

// short calls a test with room on its own frame, which unlike Go's is not cleared.
func short() {
	TEXT("shortAVX2", 0, "func(k *byte, few *byte, earlier int, text []byte, n int) (found, places int)")
	const room = (maxShort + pad) * 3 / 2
	args, area := AllocLocal(72), AllocLocal(4*room)
	k := Mem{Base: Load(Param("k"), GP64())}
	pass := func(at int, value reg.Register) { MOVQ(value, args.Offset(at)) }
	test, out := GP64(), GP64()
	MOVQ(k.Offset(shortTestAt), test)
	LEAQ(area, out)
	// No test looks at a capacity, or at the length of out.
	pass(0, test)
	pass(8, out)
	pass(32, Load(Param("text").Base(), GP64()))
	pass(40, Load(Param("text").Len(), GP64()))
	pass(56, Load(Param("n"), GP64()))
	tests := []string{"findHashedAVX512", "findBytesAVX512", "findNibblesAVX2", "findBytesAVX2", "findClassAVX2", "findPairsAVX2", "findSievedAVX2"}
	choose(k.Offset(shortKernelAt), []int{0, 1, 2, 3, 4, 5, 6}, func(i int) {
		CALL(LabelRef("·" + tests[i] + "(SB)"))
		JMP(LabelRef("tested"))
	})

	Label("tested")
	places, found := GP64(), GP64()
	MOVQ(args.Offset(64), places)
	Store(places, ReturnIndex(1))
	Load(Param("earlier"), found)
	TESTQ(places, places)
	JZ(LabelRef("done"))
	CMPQ(places, Mem{Base: Load(Param("k"), GP64()), Disp: shortPlacesAt})
	JA(LabelRef("overflow"))
	checkShort(area, places, found)
	Label("done")
	Store(found, ReturnIndex(0))
	RET()
	Label("overflow")
	MOVQ(I32(-1), found)
	JMP(LabelRef("done"))
}

// checkShort is the branching loop of check, for all of a text.
func checkShort(area Mem, places, found reg.GPVirtual) {
	c := Load(Param("k"), GP64())
	MOVQ(Mem{Base: c, Disp: shortChecksAt}, c)
	k := checker{c: Mem{Base: c}, text: GP64(), shift: GP64(), slots: GP64(), next: GP64(), out: GP64(), spare: GP64()}
	n, _ := Param("n").Resolve()
	Load(Param("text").Base(), k.text)
	IMUL3Q(Imm(matchSize), found, k.out)
	ADDQ(Load(Param("few"), GP64()), k.out)
	MOVQ(k.c.Offset(shiftAt), k.shift)
	MOVQ(k.c.Offset(slotsAt), k.slots)
	LEAQ(area, k.next)
	MOVL(U32(shortSpare), k.spare.As32())

	Label("place")
	p, address, start, end, bytes := GP64(), GP64(), GP64(), GP64(), GP64()
	e := Mem{Base: address}
	MOVL(Mem{Base: k.next}, p.As32())
	k.firstEntry(p, address)
	MOVWLZX(e.Offset(moreAt), start.As32())
	SUBQ(start, k.spare)
	JCS(LabelRef("overflow"))
	Label("entry")
	MOVL(p.As32(), start.As32())
	SUBL(e.Offset(anchorAt), start.As32())
	MOVL(e.Offset(lengthAt), end.As32())
	ADDQ(start, end)
	Comment("A start before the text has wrapped round.")
	CMPQ(end, n.Addr)
	JA(LabelRef("differs"))
	k.loadChecked(e, start, bytes)
	CMPQ(bytes, e.Offset(checkValueAt))
	JNE(LabelRef("differs"))
	CMPQ(found, Imm(fewMatches))
	JEQ(LabelRef("overflow"))
	k.storeMatch(e, start, end)
	ADDQ(Imm(matchSize), k.out)
	INCQ(found)
	Label("differs")
	ADDQ(Imm(checkSize), address)
	CMPW(e.Offset(moreAt-checkSize), Imm(0))
	JNE(LabelRef("entry"))
	ADDQ(Imm(4), k.next)
	DECQ(places)
	JNZ(LabelRef("place"))
}
