// Lanes writes the assembly of package lanes. What each function computes is
// defined by its portable twin there. The assembly adds prefetching, for which
// Go has no statement.
package main

//go:generate go run . -out ../../../internal/engine/lanes/kernel_amd64.s

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Sizes and offsets in package lanes.
const (
	width, group      = 64, 8
	laneSize, stateAt = 16, 8
	linkAt, outAt     = 4, 8
	countAt, indexAt  = 2, 4 // in an Output
	maxFlat, batch    = 8, 512
	endsAt            = 4 * (batch + maxFlat) // in a Reporter
	lookAhead         = 64
)

func main() {
	ConstraintExpr("!purego")
	step()
	gather()
	unpack()
	Generate()
}

func address(name string) Mem { return Mem{Base: Load(Param(name), GP64())} }

// step keeps, for each lane, the edge that it will try next. It asks for that
// node a whole round before it is needed.
func step() {
	TEXT("stepAVX2", 0, "func(lanes, classes, nodes, text, trace *byte, n, steps, dir int)")
	lanes, classes, nodes, text, trace := address("lanes"), address("classes"), address("nodes"), address("text"), address("trace")
	dir, steps := Load(Param("dir"), GP64()), Load(Param("steps"), GP64())
	n := Load(Param("n"), GP64())
	tries := AllocLocal(16 * width)

	// prepare notes the node that lane i tries next, and the class that it must have.
	prepare := func(i int, pos, state reg.GPVirtual) {
		class, to := GP64(), GP64()
		MOVBLZX(text.Idx(pos, 1), class.As32())
		MOVWLZX(classes.Idx(class, 2), class.As32())
		MOVL(class.As32(), tries.Offset(16*i+8))
		ADDQ(state, state)
		MOVL(nodes.Idx(state, 8), to.As32())
		TESTL(class.As32(), class.As32())
		CMOVLEQ(class.As32(), to.As32())
		ADDL(class.As32(), to.As32())
		MOVL(to.As32(), tries.Offset(16*i))
		ADDQ(to, to)
		PREFETCHT0(nodes.Idx(to, 8))
		MOVL(nodes.Idx(state, 8).Offset(linkAt), to.As32())
		MOVL(to.As32(), tries.Offset(16*i+4))
	}
	try := func(i int) (pos, state reg.GPVirtual) {
		pos, state = GP64(), GP64()
		to, out, moved := GP64(), GP64(), GP64()
		MOVQ(lanes.Offset(laneSize*i), pos)
		MOVL(tries.Offset(16*i), state.As32())
		LEAQ(Mem{Base: state, Index: state, Scale: 1}, to)
		MOVQ(nodes.Idx(to, 8).Offset(outAt), out)
		MOVQ(out, trace.Idx(pos, 8))
		LEAQ(Mem{Base: pos, Index: dir, Scale: 1}, moved)
		CMPW(out.As16(), tries.Offset(16*i+8))
		CMOVLNE(tries.Offset(16*i+4), state.As32())
		CMOVQEQ(moved, pos)
		MOVQ(pos, lanes.Offset(laneSize*i))
		return pos, state
	}

	// each emits code for each of the n lanes, and then a label.
	each := func(then string, emit func(i int)) {
		for i := range width {
			if i > 0 && i%group == 0 {
				CMPQ(n, Imm(uint64(i)))
				JEQ(LabelRef(then))
			}
			emit(i)
		}
		Label(then)
	}

	each("prepared", func(i int) {
		pos, state := GP64(), GP64()
		MOVQ(lanes.Offset(laneSize*i), pos)
		MOVQ(lanes.Offset(laneSize*i+stateAt), state)
		prepare(i, pos, state)
	})
	JMP(LabelRef("check"))
	Label("round")
	each("check", func(i int) {
		pos, state := try(i)
		prepare(i, pos, state)
	})
	DECQ(steps)
	JG(LabelRef("round"))
	each("done", func(i int) {
		_, state := try(i)
		MOVQ(state, lanes.Offset(laneSize*i+stateAt))
	})
	RET()
}

func gather() {
	TEXT("gatherAVX2", NOSPLIT, "func(r, entries, trace *byte, length int) (found, n int)")
	r, entries, trace, length := address("r"), address("entries"), address("trace"), Load(Param("length"), GP64())
	found, n, ends, minusOne := GP64(), GP64(), XMM(), XMM()
	XORQ(found, found)
	XORQ(n, n)
	VPXOR(ends, ends, ends)
	VPCMPEQW(minusOne, minusOne, minusOne)

	Label("position")
	count, index, list := GP64(), GP64(), YMM()
	MOVL(trace.Idx(n, 8).Offset(8*lookAhead+indexAt), index.As32())
	PREFETCHT0(entries.Idx(index, 4))
	MOVWLZX(trace.Idx(n, 8).Offset(countAt), count.As32())
	CMPL(count.As32(), Imm(maxFlat))
	JA(LabelRef("done"))
	MOVL(trace.Idx(n, 8).Offset(indexAt), index.As32())
	VMOVDQU(entries.Idx(index, 4), list)
	VMOVDQU(list, r.Idx(found, 4))
	VMOVDQU(ends, r.Idx(found, 2).Offset(endsAt))
	VPSUBW(minusOne, ends, ends)
	ADDQ(count, found)
	INCQ(n)
	CMPQ(found, U32(batch))
	JA(LabelRef("done"))
	CMPQ(n, length)
	JB(LabelRef("position"))

	Label("done")
	VZEROUPPER()
	Store(found, ReturnIndex(0))
	Store(n, ReturnIndex(1))
	RET()
}

// unpack makes four matches at a time, which are three vectors.
func unpack() {
	TEXT("unpackAVX2", NOSPLIT, "func(r, dst *byte, n, idBits, base int)")
	r, dst, n := address("r"), address("dst"), Load(Param("n"), GP64())
	idBits, base, zero, idMask, i := YMM(), YMM(), YMM(), YMM(), GP64()
	VMOVQ(Load(Param("idBits"), GP64()), idBits.AsX())
	VMOVQ(Load(Param("base"), GP64()), base.AsX())
	VPBROADCASTQ(idBits.AsX(), idBits)
	VPBROADCASTQ(base.AsX(), base)
	VPXOR(zero, zero, zero)
	VPCMPEQB(idMask, idMask, idMask)
	VPSLLVQ(idBits, idMask, idMask) // the bits that are not the index
	XORQ(i, i)

	Label("four")
	id, start, end, v := YMM(), YMM(), YMM(), YMM()
	VPMOVZXDQ(r.Idx(i, 4), id)
	VPMOVZXWQ(r.Idx(i, 2).Offset(endsAt), end)
	VPADDQ(base, end, end)
	VPSRLVQ(idBits, id, start)
	VPANDN(id, idMask, id)
	VPSUBQ(start, end, start)
	VPCMPGTQ(zero, start, v)
	VPAND(v, start, start)
	// The lower halves of these hold the first two matches, and the upper the others.
	x, y, z := YMM(), YMM(), YMM()
	VPUNPCKLQDQ(start, id, x)
	VPBLENDD(Imm(0b11001100), id, end, y)
	VPUNPCKHQDQ(end, start, z)
	VINSERTI128(Imm(1), y.AsX(), x, v)
	VMOVDQU(v, dst)
	VPBLENDD(Imm(0b11110000), x, z, v)
	VMOVDQU(v, dst.Offset(32))
	VPERM2I128(Imm(0x31), z, y, v)
	VMOVDQU(v, dst.Offset(64))
	ADDQ(Imm(96), dst.Base)
	ADDQ(Imm(4), i)
	CMPQ(i, n)
	JB(LabelRef("four"))
	VZEROUPPER()
	RET()
}
