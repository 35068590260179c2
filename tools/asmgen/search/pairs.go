package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A position is settled by the pair lag bytes after it. Codes come in groups:
// those of the even pairs of a group, and then those of the odd ones.
const lag, group = 4, 16

// findPairs works in three loops over the scratch, none of which has many
// branches that depend on the text. The first writes the code of each pair, the
// second overwrites those with the forbidden buckets of each position, and the
// third lists the positions that have others.
func findPairs() {
	f := begin("findPairsAVX2", "n int, scratch []byte")
	n, scratch := Load(Param("n"), GP64()), Load(Param("scratch").Base(), GP64())
	pairs := GP64()
	LEAQ(Mem{Base: n, Disp: lag}, pairs)
	f.encode(pairs, scratch)
	f.shiftOr(pairs, scratch, false)
	ADDQ(Imm(lag), scratch)
	f.listSurvivors(n, scratch, 0)
	f.end()
}

// findPairsShort is findPairs with a scratch of its own, and no look past the text.
func findPairsShort() {
	const maxShort, few = 256, 16
	f := begin("findPairsShortAVX2", "n int")
	Attributes(0)
	n, scratch, pairs := Load(Param("n"), GP64()), GP64(), GP64()
	LEAQ(AllocLocal(2*(maxShort+2*group)), scratch)
	Comment("Short texts are mostly the lines of a longer one.")
	PREFETCHT0(Mem{Base: f.text, Index: n, Scale: 1, Disp: 2 * maxShort})
	PREFETCHT0(Mem{Base: f.text, Index: n, Scale: 1, Disp: 2*maxShort + 64})
	f.encodeExactly(n, scratch)
	LEAQ(Mem{Base: n, Disp: lag}, pairs)
	f.shiftOr(pairs, scratch, true)
	ADDQ(Imm(lag), scratch)
	f.listSurvivors(n, scratch, few)
	f.end()
}

// encodeExactly takes the last group from the last bytes of the text, and shuffles
// them down so that zeros follow.
func (f frame) encodeExactly(n, scratch reg.Register) {
	ascending := GLOBL("ascending", RODATA|NOPTR)
	for i, word := range []uint64{0x0706050403020100, 0x0f0e0d0c0b0a0908, math.MaxUint64, math.MaxUint64} {
		DATA(8*i, U64(word))
	}
	c, p, last := newCoder(), GP64(), GP64()
	XORQ(p, p)
	LEAQ(Mem{Base: n, Disp: -group}, last)
	JMP(LabelRef("more"))
	Label("encode")
	c.group(f.text, scratch, p, 0)
	ADDQ(Imm(group), p)
	Label("more")
	CMPQ(p, last)
	JL(LabelRef("encode"))

	even, odd, shuffle, codes := XMM(), XMM(), GP64(), Mem{Base: scratch, Index: p, Scale: 2}
	LEAQ(ascending, shuffle)
	SUBQ(last, shuffle)
	VMOVDQU(Mem{Base: f.text, Index: last, Scale: 1}, even)
	VPSHUFB(Mem{Base: shuffle, Index: p, Scale: 1}, even, even)
	VPSRLDQ(Imm(1), even, odd)
	c.store(even, codes)
	c.store(odd, codes.Offset(group))
	VPXOR(odd, odd, odd)
	VMOVDQU(odd, codes.Offset(2*group))
	VMOVDQU(odd, codes.Offset(3*group))
}

// A coder computes the codes of pairs.
type coder struct{ low, weights reg.VecVirtual }

func newCoder() coder { return coder{broadcast(0x1f1f1f1f), broadcast(0x20012001)} }

// store writes the codes of the eight pairs that make up bytes.
func (c coder) store(bytes Op, to Mem) {
	v := XMM()
	VPAND(bytes, c.low, v)
	VPMADDUBSW(c.weights, v, v)
	VMOVDQU(v, to)
}

// group writes the codes of the group at p+at.
func (c coder) group(text, scratch, p reg.Register, at int) {
	for odd := range 2 {
		c.store(Mem{Base: text, Index: p, Scale: 1, Disp: at + odd}, Mem{Base: scratch, Index: p, Scale: 2, Disp: 2*at + odd*group})
	}
}

func broadcast(pattern uint32) reg.VecVirtual {
	v, r := XMM(), GP32()
	MOVL(U32(pattern), r)
	VMOVD(r, v)
	VPBROADCASTD(v, v)
	return v
}

func (f frame) encode(pairs, scratch reg.Register) {
	c, p := newCoder(), GP64()
	XORQ(p, p)
	Label("encode")
	PREFETCHT0(Mem{Base: f.text, Index: p, Scale: 1, Disp: prefetchDistance})
	for at := 0; at < 64; at += group {
		c.group(f.text, scratch, p, at)
	}
	ADDQ(Imm(64), p)
	CMPQ(p, pairs)
	JL(LabelRef("encode"))
}

// shiftOr takes two groups in each round. With short, it may stop after any half of one.
func (f frame) shiftOr(pairs, scratch reg.Register, short bool) {
	state, p, middle, round := GP64(), GP64(), GP64(), 2*group
	XORQ(state, state)
	XORQ(p, p)
	if short {
		round = group
		LEAQ(Mem{Base: pairs, Disp: -group / 2}, middle)
	}
	Label("pairs")
	for first := 0; first < round; first += 4 {
		if short && first == group/2 {
			CMPQ(p, middle)
			JGE(LabelRef("shifted"))
		}
		sum := GP64()
		for i := range 4 {
			code, at := GP64(), first+i
			MOVWLZX(Mem{Base: scratch, Index: p, Scale: 2, Disp: (at/group*2+at%2)*group + at%group&^1}, code.As32())
			if word := f.params.Idx(code, 8).Offset(8 - i); i == 0 {
				MOVQ(word, sum)
			} else {
				ORQ(word, sum)
			}
		}
		SHRQ(Imm(32), state)
		ORQ(sum, state)
		MOVL(state.As32(), Mem{Base: scratch, Index: p, Scale: 1, Disp: first})
	}
	ADDQ(Imm(uint64(round)), p)
	CMPQ(p, pairs)
	JL(LabelRef("pairs"))
	if short {
		Label("shifted")
	}
}

// listSurvivors writes two positions down at a time, whether or not there are
// two. With a limit, it stops before it would write more than two past that.
func (f frame) listSurvivors(n, scratch reg.Register, limit uint64) {
	forbidden, p := YMM(), GP64()
	VPCMPEQB(forbidden, forbidden, forbidden)
	XORQ(p, p)
	Label("list")
	upper, rest, low, high := GP64(), GP64(), YMM(), YMM()
	VPCMPEQB(Mem{Base: scratch, Index: p, Scale: 1}, forbidden, low)
	VPCMPEQB(Mem{Base: scratch, Index: p, Scale: 1, Disp: 32}, forbidden, high)
	mask := clearBytes(low, high)
	Comment("Drop the positions from n on.")
	MOVQ(n, rest)
	SUBQ(p, rest)
	CMPQ(rest, Imm(64))
	JGE(LabelRef("whole"))
	BZHIQ(rest, mask, mask)
	Label("whole")

	next := GP64()
	LEAQ(f.next(), next)
	POPCNTQ(mask, upper)
	ADDQ(upper, f.found)
	if limit > 0 {
		CMPQ(f.found, Imm(limit))
		JA(LabelRef("done"))
	}
	Label("survivor")
	for i := range 2 {
		result, buckets := GP64(), GP32()
		TZCNTQ(mask, result)
		ADDQ(p, result)
		MOVBLZX(Mem{Base: scratch, Index: result, Scale: 1}, buckets)
		SHLL(Imm(8), result.As32())
		SUBL(buckets, result.As32())
		ADDL(U32(0xff), result.As32()) // the allowed buckets are 0xff less the forbidden
		MOVL(result.As32(), Mem{Base: next, Disp: 4 * i})
		BLSRQ(mask, mask)
	}
	LEAQ(Mem{Base: next, Disp: 8}, next)
	JNZ(LabelRef("survivor"))
	ADDQ(Imm(64), p)
	CMPQ(p, n)
	JL(LabelRef("list"))
	if limit > 0 {
		Label("done")
	}
	VZEROUPPER()
}
