package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Offsets in kernel.Verifier, and the size of a dict.Match.
const (
	textAt, dataAt, loAt, hiAt, limitAt, baseAt, capitalsAt, budgetAt = 0, 24, 48, 56, 64, 72, 80, 88

	matchSize = 24
)

// matchesUpTo returns the number of matches in the parameter out before an address.
func matchesUpTo(end reg.Register) reg.Register {
	n := GP64()
	SUBQ(Load(Param("out").Base(), GP64()), end)
	MOVQ(U64(1<<36/matchSize+1), n)
	IMULQ(end, n)
	SHRQ(Imm(36), n)
	return n
}

// verify compares the first and the last 16 bytes of a pattern without a branch,
// which settles those of up to 32.
func verify() {
	const idAt, startAt, fromAt, toAt = 0, 4, 8, 12
	const width, bytesPerCycle = 16, 4
	TEXT("verifyAVX2", NOSPLIT, "func(v *byte, out, batch []byte) int")
	v, data := Mem{Base: Load(Param("v"), GP64())}, GP64()
	MOVQ(v.Offset(dataAt), data)
	prefetch := func(proposal Mem) {
		for _, at := range []int{fromAt, toAt} {
			offset := GP64()
			MOVL(proposal.Offset(at), offset.As32())
			PREFETCHT0(Mem{Base: data, Index: offset, Scale: 1})
		}
	}
	next, end := items(prefetch)
	proposal, last, out := Mem{Base: next}, AllocLocal(8), Load(Param("out").Base(), GP64())
	MOVQ(end, last)

	// Adding toLeast makes the capitals the 26 least of the signed bytes.
	toLeast, pastZ, capitals := broadcast((0x80-'A')*0x01010101, XMM()), broadcast((0x80+26)*0x01010101, XMM()), XMM()
	VPBROADCASTQ(v.Offset(capitalsAt), capitals)
	agree := func(text, pattern Mem) reg.VecVirtual {
		bytes, capital := XMM(), XMM()
		VMOVDQU(text, bytes)
		VPADDB(bytes, toLeast, capital)
		VPCMPGTB(capital, pastZ, capital)
		VPAND(capital, capitals, capital)
		VPOR(capital, bytes, bytes)
		VPCMPEQB(pattern, bytes, bytes)
		return bytes
	}

	Label("proposal")
	prefetch(proposal.Offset(ahead * itemSize))
	text, pattern, n, scratch := GP64(), GP64(), GP64(), GP64()
	MOVLQSX(proposal.Offset(startAt), text)
	CMPQ(text, v.Offset(hiAt))
	JAE(LabelRef("next"))
	MOVL(proposal.Offset(fromAt), pattern.As32())
	MOVL(proposal.Offset(toAt), n.As32())
	SUBQ(pattern, n)
	LEAQ(Mem{Base: text, Index: n, Scale: 1}, scratch)
	CMPQ(scratch, v.Offset(loAt))
	JLE(LabelRef("next"))
	CMPQ(scratch, v.Offset(limitAt))
	JG(LabelRef("next"))
	Comment("The match is written down in any case, and kept if it is one.")
	ADDQ(v.Offset(baseAt), scratch)
	MOVQ(scratch, Mem{Base: out, Disp: 16})
	SUBQ(n, scratch)
	MOVQ(scratch, Mem{Base: out, Disp: 8})
	MOVL(proposal.Offset(idAt), scratch.As32())
	MOVQ(scratch, Mem{Base: out})

	ADDQ(v.Offset(textAt), text)
	ADDQ(data, pattern)
	skip, same := GP64(), GP64()
	XORL(scratch.As32(), scratch.As32())
	MOVQ(n, skip)
	SUBQ(Imm(width), skip)
	CMOVQLT(scratch, skip)
	SUBQ(skip, n)
	both := agree(Mem{Base: text}, Mem{Base: pattern})
	VPAND(agree(Mem{Base: text, Index: skip, Scale: 1}, Mem{Base: pattern, Index: skip, Scale: 1}), both, both)
	VPMOVMSKB(both, same.As32())
	NOTL(same.As32())
	TZCNTL(same.As32(), same.As32())
	CMPQ(skip, Imm(width))
	JA(LabelRef("long"))
	Label("settle")
	LEAQ(Mem{Base: out, Disp: matchSize}, scratch)
	CMPQ(same, n)
	CMOVQCC(scratch, out)
	Label("next")
	ADDQ(Imm(itemSize), next)
	CMPQ(next, last)
	JB(LabelRef("proposal"))

	Label("done")
	Store(matchesUpTo(out), ReturnIndex(0))
	RET()

	Label("long")
	Comment("Go on towards the start while all agrees.")
	CMPQ(same, n)
	JB(LabelRef("next"))
	SUBQ(Imm(width/bytesPerCycle), v.Offset(budgetAt))
	JL(LabelRef("done"))
	SUBQ(Imm(width), skip)
	VPMOVMSKB(agree(Mem{Base: text, Index: skip, Scale: 1}, Mem{Base: pattern, Index: skip, Scale: 1}), same.As32())
	NOTL(same.As32())
	TZCNTL(same.As32(), same.As32())
	CMPQ(skip, Imm(width))
	JA(LabelRef("long"))
	JMP(LabelRef("settle"))
}
