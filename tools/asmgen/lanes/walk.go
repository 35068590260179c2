package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// stepTable keeps the states in registers, which leaves none for its counters.
func stepTable() {
	TEXT("stepTableAVX2", NOSPLIT, "func(states, classes, cells, text, trace *byte, steps, stride, dir int)")
	locals := AllocLocal(16)
	steps, back := locals, locals.Offset(8)
	MOVQ(Load(Param("steps"), GP64()), steps)
	stride, v, w := Load(Param("stride"), GP64()), GP64(), Load(Param("dir"), GP64())
	IMUL3Q(Imm(tableLanes-1), stride, v)
	SUBQ(v, w)
	MOVQ(w, back)

	var states [tableLanes]reg.GPVirtual
	saved := address("states")
	for i := range states {
		states[i] = GP64()
		MOVL(saved.Offset(4*i), states[i].As32())
	}
	classes, cells, text, trace, at := address("classes"), address("cells"), address("text"), address("trace"), GP64()
	XORQ(at, at)
	Label("round")
	for i, state := range states {
		v := GP64()
		MOVBLZX(text.Idx(at, 1), v.As32())
		MOVWLZX(classes.Idx(v, 2), v.As32())
		ADDL(v.As32(), state.As32())
		MOVL(cells.Idx(state, 4).Offset(4), state.As32())
		MOVL(cells.Idx(state, 4), v.As32())
		MOVL(v.As32(), trace.Idx(at, 4))
		if i < tableLanes-1 {
			ADDQ(stride, at)
		}
	}
	ADDQ(back, at)
	DECQ(steps)
	JG(LabelRef("round"))

	saved = address("states")
	for i, state := range states {
		MOVL(state.As32(), saved.Offset(4*i))
	}
	RET()
}

// step keeps, for each lane, the edge that it will try next. It asks for that
// node a whole round before it is needed.
func step() {
	TEXT("stepAVX2", 0, "func(lanes, classes, nodes, text, trace *byte, n, steps, dir int)")
	lanes, classes, nodes, text, trace := address("lanes"), address("classes"), address("nodes"), address("text"), address("trace")
	dir, steps := Load(Param("dir"), GP64()), Load(Param("steps"), GP64())
	n := Load(Param("n"), GP64())
	tries := AllocLocal(16 * width)

	// Indexes of nodes are doubled here, since an address can scale them only by 8.
	const toAt, classAt, baseAt, linkAt = 0, 4, 8, 12

	// prepare notes the node that lane i tries next, the class that it must have,
	// and the link to follow if it has not.
	prepare := func(i int, pos, state reg.GPVirtual) {
		class, to := GP64(), GP64()
		MOVBLZX(text.Idx(pos, 1), class.As32())
		MOVWLZX(classes.Idx(class, 2), class.As32())
		MOVL(class.As32(), tries.Offset(16*i+classAt))
		MOVQ(nodes.Idx(state, 8), to)
		ADDQ(to, to)
		MOVQ(to, tries.Offset(16*i+baseAt))
		TESTL(class.As32(), class.As32())
		CMOVLEQ(class.As32(), to.As32())
		LEAL(Mem{Base: to, Index: class, Scale: 2}, to.As32())
		MOVL(to.As32(), tries.Offset(16*i+toAt))
		PREFETCHT0(nodes.Idx(to, 8))
	}
	try := func(i int) (pos, state reg.GPVirtual) {
		pos, state = GP64(), GP64()
		v, moved := GP32(), GP64()
		MOVQ(lanes.Offset(laneSize*i), pos)
		MOVL(tries.Offset(16*i+toAt), state.As32())
		MOVL(nodes.Idx(state, 8).Offset(outAt), v)
		MOVL(v, trace.Idx(pos, 4))
		LEAQ(Mem{Base: pos, Index: dir, Scale: 1}, moved)
		MOVL(tries.Offset(16*i+classAt), v)
		CMPW(v.As16(), nodes.Idx(state, 8).Offset(checkAt))
		CMOVLNE(tries.Offset(16*i+linkAt), state.As32())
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
		ADDQ(state, state)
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
		SHRQ(Imm(1), state)
		MOVQ(state, lanes.Offset(laneSize*i+stateAt))
	})
	RET()
}
