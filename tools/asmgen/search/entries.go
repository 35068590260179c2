package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A kernel.Lookup and a kernel.Proposal are items of a batch, and alike in size.
const itemSize, ahead = 16, 16

// items loads the bounds of the parameter batch, and asks for the memory of its
// first items.
func items(prefetch func(item Mem)) (next, end reg.GPVirtual) {
	next, end = GP64(), GP64()
	Load(Param("batch").Base(), next)
	Load(Param("batch").Len(), end)
	SHLQ(Imm(4), end)
	ADDQ(next, end)
	p, stop := GP64(), GP64()
	MOVQ(next, p)
	LEAQ(Mem{Base: next, Disp: ahead * itemSize}, stop)
	CMPQ(stop, end)
	CMOVQHI(end, stop)
	Label("first")
	prefetch(Mem{Base: p})
	ADDQ(Imm(itemSize), p)
	CMPQ(p, stop)
	JB(LabelRef("first"))
	return next, end
}

// propose compares the tags of a group of entries in one vector.
func propose() {
	const fromAt, toAt, atAt, tagAt = 0, 4, 8, 12
	const group, entrySize = 4, 8
	TEXT("proposeAVX2", NOSPLIT, "func(out, entries, batch []byte) (found, done int)")
	entries := Load(Param("entries").Base(), GP64())
	prefetch := func(lookup Mem) {
		from := GP64()
		MOVL(lookup.Offset(fromAt), from.As32())
		PREFETCHT0(Mem{Base: entries, Index: from, Scale: entrySize})
		PREFETCHT0(Mem{Base: entries, Index: from, Scale: entrySize, Disp: group*entrySize - 1})
	}
	next, end := items(prefetch)
	lookup := Mem{Base: next}
	out, full, whole := Load(Param("out").Base(), GP64()), Load(Param("out").Len(), GP64()), GP32()
	SHLQ(Imm(4), full)
	LEAQ(Mem{Base: out, Index: full, Scale: 1, Disp: -group * itemSize}, full)
	MOVL(U32(group), whole)
	JMP(LabelRef("more"))

	Label("lookup")
	prefetch(lookup.Offset(ahead * itemSize))
	Label("group")
	CMPQ(out, full)
	JA(LabelRef("done"))
	first, size, bits, mask, tags := GP64(), GP32(), GP32(), GP32(), YMM()
	MOVL(lookup.Offset(fromAt), first.As32())
	MOVL(lookup.Offset(toAt), size)
	SUBL(first.As32(), size)
	LEAQ(Mem{Base: entries, Index: first, Scale: entrySize}, first)
	VPBROADCASTD(lookup.Offset(tagAt), tags)
	VPCMPEQB(Mem{Base: first}, tags, tags)
	VPMOVMSKB(tags, mask)
	MOVL(size, bits)
	CMPL(size, whole)
	CMOVLHI(whole, bits)
	SHLL(Imm(3), bits)
	ANDL(U32(0x10101010), mask)
	BZHIL(bits, mask, mask)

	Label("entry")
	Comment("The first is written down even if there is none.")
	tag, value, start := GP64(), GP32(), GP32()
	TZCNTL(mask, tag.As32())
	MOVL(Mem{Base: first, Index: tag, Scale: 1, Disp: -4}, value)
	MOVL(value, Mem{Base: out})
	MOVL(Mem{Base: first, Index: tag, Scale: 1}, value)
	SHRL(Imm(8), value)
	MOVL(lookup.Offset(atAt), start)
	SUBL(value, start)
	MOVL(start, Mem{Base: out, Disp: 4})
	LEAQ(Mem{Base: out, Disp: itemSize}, tag)
	BLSRL(mask, mask)
	CMOVQCC(tag, out)
	JNZ(LabelRef("entry"))
	CMPL(size, whole)
	JA(LabelRef("large"))
	ADDQ(Imm(itemSize), next)
	Label("more")
	CMPQ(next, end)
	JB(LabelRef("lookup"))

	Label("done")
	for i, result := range []struct {
		p    reg.Register
		from string
	}{{out, "out"}, {next, "batch"}} {
		SUBQ(Load(Param(result.from).Base(), GP64()), result.p)
		SHRQ(Imm(4), result.p)
		Store(result.p, ReturnIndex(i))
	}
	VZEROUPPER()
	RET()

	Label("large")
	ADDL(whole, lookup.Offset(fromAt))
	JMP(LabelRef("group"))
}
