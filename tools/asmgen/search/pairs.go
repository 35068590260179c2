package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A position is settled by the pair lag bytes after it. Codes come in groups:
// those of the even pairs of a group, and then those of the odd ones.
const lag, group = 4, 32

// Offsets in kernel.Pairs, and the largest code.
const pairDropAt, pairWordsAt, lastCode = 0, 8, 1<<11 - 1

// findPairs works in three loops over the work area, none of which has many
// branches that depend on the text. The first writes the code of each pair, the
// second overwrites those with the forbidden buckets of each position, and the
// third lists the positions that have others.
func findPairs() {
	f := begin("findPairsAVX2", "n int")
	n, work, pairs := Load(Param("n"), GP64()), GP64(), GP64()
	LEAQ(workArea(f.out, n).Offset(group-1), work)
	ANDQ(I8(-group), work)
	LEAQ(Mem{Base: n, Disp: lag}, pairs)
	f.encode(pairs, work)
	f.shiftOr(pairs, work)
	ADDQ(Imm(lag), work)
	f.listSurvivors(n, work)
	f.end()
}

func (f frame) encode(pairs, work reg.Register) {
	drop, weights, last, p := YMM(), broadcast(0x20012001, YMM()), broadcast(lastCode*0x10001, YMM()), GP64()
	VPBROADCASTB(f.params.Offset(pairDropAt), drop)
	XORQ(p, p)
	Label("encode")
	PREFETCHT0(Mem{Base: f.text, Index: p, Scale: 1, Disp: prefetchDistance})
	for at := 0; at < 64; at += group {
		for odd := range 2 {
			v := YMM()
			VPANDN(Mem{Base: f.text, Index: p, Scale: 1, Disp: at + odd}, drop, v)
			VPMADDUBSW(weights, v, v)
			VPAND(last, v, v)
			VMOVDQU(v, Mem{Base: work, Index: p, Scale: 2, Disp: 2*at + odd*group})
		}
	}
	ADDQ(Imm(64), p)
	CMPQ(p, pairs)
	JL(LabelRef("encode"))
}

// shiftOr may stop after any eight pairs.
func (f frame) shiftOr(pairs, work reg.Register) {
	state, codes, results, rest := GP64(), GP64(), GP64(), GP64()
	XORQ(state, state)
	MOVQ(work, codes)
	MOVQ(work, results)
	MOVQ(pairs, rest)
	alignLoop()
	Label("pairs")
	for first := 0; first < group; first += 4 {
		if first > 0 && first%8 == 0 {
			CMPQ(rest, Imm(uint64(first)))
			JLE(LabelRef("shifted"))
		}
		sum := GP64()
		for i := range 4 {
			code, at := GP64(), first+i
			MOVWLZX(Mem{Base: codes, Disp: at%2*group + at&^1}, code.As32())
			if word := f.params.Idx(code, 8).Offset(pairWordsAt + 8 - i); i == 0 {
				MOVQ(word, sum)
			} else {
				ORQ(word, sum)
			}
		}
		SHRQ(Imm(32), state)
		ORQ(sum, state)
		MOVL(state.As32(), Mem{Base: results, Disp: first})
	}
	ADDQ(Imm(2*group), codes)
	ADDQ(Imm(group), results)
	SUBQ(Imm(group), rest)
	JG(LabelRef("pairs"))
	Label("shifted")
}

// listSurvivors writes two positions down at a time, whether or not there are two.
func (f frame) listSurvivors(n, work reg.Register) {
	forbidden, p := YMM(), GP64()
	VPCMPEQB(forbidden, forbidden, forbidden)
	XORQ(p, p)
	Label("list")
	rest, low, high := GP64(), YMM(), YMM()
	VPCMPEQB(Mem{Base: work, Index: p, Scale: 1}, forbidden, low)
	VPCMPEQB(Mem{Base: work, Index: p, Scale: 1, Disp: 32}, forbidden, high)
	mask, upper := highBits(low), highBits(high)
	SHLQ(Imm(32), upper)
	ORQ(upper, mask)
	NOTQ(mask)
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
	Label("survivor")
	for i := range 2 {
		result := GP64()
		TZCNTQ(mask, result)
		ADDQ(p, result)
		MOVL(result.As32(), Mem{Base: next, Disp: 4 * i})
		BLSRQ(mask, mask)
	}
	LEAQ(Mem{Base: next, Disp: 8}, next)
	JNZ(LabelRef("survivor"))
	ADDQ(Imm(64), p)
	CMPQ(p, n)
	JL(LabelRef("list"))
	VZEROUPPER()
}
