package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// transpose takes eight columns at a time. The low half of each vector has the
// first sixteen rows, and the high half the others.
func transpose() {
	TEXT("transposeAVX2", NOSPLIT, "func(columns []byte, rows *byte, stride int)")
	Pragma("noescape")
	out, end := Load(Param("columns").Base(), GP64()), Load(Param("columns").Len(), GP64())
	ADDQ(out, end)
	rows, stride, half := Load(Param("rows"), GP64()), Load(Param("stride"), GP64()), GP64()
	IMUL3Q(U8(16), stride, half)

	Label("columns")
	row := GP64()
	MOVQ(rows, row)
	next := func(x reg.VecVirtual) reg.VecVirtual {
		VMOVDQU(Mem{Base: row}, x.AsX())
		VINSERTI128(U8(1), Mem{Base: row, Index: half, Scale: 1}, x, x)
		ADDQ(stride, row)
		return x
	}
	var pairs [8]reg.VecVirtual
	spare := YMM()
	for i := range pairs {
		pairs[i] = next(YMM())
		VPUNPCKLBW(next(spare), pairs[i], pairs[i])
	}
	// Three perfect shuffles transpose eight by eight pairs of bytes.
	for range 3 {
		var mixed [8]reg.VecVirtual
		for i := range 4 {
			VPUNPCKLWD(pairs[i+4], pairs[i], spare)
			VPUNPCKHWD(pairs[i+4], pairs[i], pairs[i])
			mixed[2*i], mixed[2*i+1], spare = spare, pairs[i], pairs[i+4]
		}
		pairs = mixed
	}
	for i, column := range pairs {
		VMOVDQU(column, Mem{Base: out, Disp: 32 * i})
	}
	ADDQ(U8(8), rows)
	ADDQ(U32(32*8), out)
	CMPQ(out, end)
	JB(LabelRef("columns"))
	VZEROUPPER()
	RET()
}

// sweepLen columns share the loads and stores of each row.
const sweepLen = 4

func sweep() {
	TEXT("sweepAVX2", NOSPLIT, "func(planes *byte, terms []uint32, deltas *[2][4]uint64, digits, passed [][4]uint64)")
	Pragma("noescape")
	planes, deltas := Load(Param("planes"), GP64()), Load(Param("deltas"), GP64())
	terms, lastTerm := bounds("terms", 4)
	digits, sign := bounds("digits", 32)
	passed, lastPassed := bounds("passed", 32)

	Label("columns")
	var rise, fall [sweepLen]reg.VecVirtual
	for i := range sweepLen {
		rise[i], fall[i] = YMM(), YMM()
		VPXOR(rise[i], rise[i], rise[i])
		VPXOR(fall[i], fall[i], fall[i])
	}
	term, at := GP64(), GP64()
	MOVQ(terms, term)
	MOVQ(deltas, at)

	Label("row")
	plane, plus, minus := GP64(), YMM(), YMM()
	MOVL(Mem{Base: term}, plane.As32())
	ADDQ(planes, plane)
	VMOVDQU(Mem{Base: at}, plus)
	VMOVDQU(Mem{Base: at, Disp: 32}, minus)
	for i := range sweepLen {
		plus, minus = cell(Mem{Base: plane, Disp: 32 * i}, plus, minus, rise[i], fall[i])
	}
	VMOVDQU(plus, Mem{Base: at})
	VMOVDQU(minus, Mem{Base: at, Disp: 32})
	ADDQ(U8(64), at)
	ADDQ(U8(4), term)
	CMPQ(term, lastTerm)
	JBE(LabelRef("row"))

	carry := rise
	for i := range carry {
		VPOR(fall[i], rise[i], carry[i])
	}
	MOVQ(digits, at)

	Label("digit")
	digit, onward := YMM(), YMM()
	VMOVDQU(Mem{Base: at}, digit)
	for i := range carry {
		VPXOR(digit, fall[i], onward)
		VPXOR(digit, carry[i], digit)
		VPAND(onward, carry[i], carry[i])
	}
	VMOVDQU(digit, Mem{Base: at})
	ADDQ(U8(32), at)
	CMPQ(at, sign)
	JB(LabelRef("digit"))

	negative := YMM()
	VPXOR(Mem{Base: sign}, carry[0], digit)
	VMOVDQA(digit, negative)
	for _, c := range carry[1:] {
		VPXOR(digit, c, digit)
		VPOR(digit, negative, negative)
	}
	VMOVDQU(digit, Mem{Base: sign})
	VMOVDQU(negative, Mem{Base: passed})
	ADDQ(U32(32*sweepLen), planes)
	ADDQ(U8(32), passed)
	CMPQ(passed, lastPassed)
	JBE(LabelRef("columns"))
	VZEROUPPER()
	RET()
}

// bounds returns the addresses of the first and last elements of a slice parameter.
func bounds(param string, size uint8) (first, last reg.Register) {
	first, last = Load(Param(param).Base(), GP64()), Load(Param(param).Len(), GP64())
	DECQ(last)
	IMUL3Q(U8(size), last, last)
	ADDQ(first, last)
	return first, last
}

// cell updates rise and fall, and returns the next plus and minus.
func cell(differs Mem, plus, minus, rise, fall reg.VecVirtual) (nextPlus, nextMinus reg.VecVirtual) {
	grows, nextPlus, nextMinus := YMM(), YMM(), YMM()
	VPANDN(differs, fall, grows)
	VPANDN(grows, minus, grows)
	VPANDN(rise, grows, nextMinus)
	VPANDN(grows, rise, nextPlus)
	VPOR(fall, nextPlus, nextPlus)
	VPANDN(plus, grows, fall)
	VPANDN(grows, plus, rise)
	VPOR(minus, rise, rise)
	return nextPlus, nextMinus
}
