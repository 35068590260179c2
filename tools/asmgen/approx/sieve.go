package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// broadcast returns a vector full of a byte parameter.
func broadcast(param string) reg.VecVirtual {
	v, word := YMM(), GP32()
	Load(Param(param), word)
	VMOVD(word, v.AsX())
	VPBROADCASTB(v.AsX(), v)
	return v
}

func unmark() {
	TEXT("unmarkAVX2", NOSPLIT, "func(plane []byte, codes *byte, row int, code, fill byte)")
	Pragma("noescape")
	plane, n := Load(Param("plane").Base(), GP64()), Load(Param("plane").Len(), GP64())
	row := Load(Param("row"), GP64())
	rows := [8]reg.Register{Load(Param("codes"), GP64())}
	for r := 1; r < len(rows); r++ {
		rows[r] = GP64()
		LEAQ(Mem{Base: rows[r-1], Index: row, Scale: 1}, rows[r])
	}
	code, fill := broadcast("code"), broadcast("fill")
	at := GP64()
	XORQ(at, at)

	// Doubling and taking away −1 shifts a bit in.
	Label("vector")
	same, equal := YMM(), YMM()
	VPXOR(same, same, same)
	for r := len(rows) - 1; r >= 0; r-- {
		VPCMPEQB(Mem{Base: rows[r], Index: at, Scale: 1}, code, equal)
		VPADDB(same, same, same)
		VPSUBB(equal, same, same)
	}
	out := Mem{Base: plane, Index: at, Scale: 1}
	VPOR(out, fill, equal)
	VPANDN(equal, same, same)
	VMOVDQU(same, out)
	ADDQ(U8(32), at)
	CMPQ(at, n)
	JL(LabelRef("vector"))
	VZEROUPPER()
	RET()
}

// addBits adds a and b to sum, and leaves the carry in a.
func addBits(a, b, sum reg.VecVirtual) {
	either := YMM()
	VPXOR(a, b, either)
	VPAND(a, b, a)
	VPAND(either, sum, b)
	VPXOR(either, sum, sum)
	VPOR(a, b, a)
}

func sift() {
	TEXT("siftAVX2", NOSPLIT, "func(planes *byte, n int, terms []uint32, bias *[4]uint64, passed *[4]uint64) int")
	Pragma("noescape")
	planes, n := Load(Param("planes"), GP64()), Load(Param("n"), GP64())
	terms, end := Load(Param("terms").Base(), GP64()), Load(Param("terms").Len(), GP64())
	LEAQ(Mem{Base: terms, Index: end, Scale: 4}, end)
	bias := Load(Param("bias"), GP64())
	all := YMM()
	VPCMPEQB(all, all, all)
	at := GP64()
	XORQ(at, at)

	Label("vector")
	var counter [4]reg.VecVirtual
	for i := range counter {
		counter[i] = YMM()
		VPBROADCASTQ(Mem{Base: bias, Disp: 8 * i}, counter[i])
	}
	over, term := YMM(), GP64()
	VPXOR(over, over, over)
	MOVQ(terms, term)

	Label("round")
	var x [4]reg.VecVirtual
	for i := range x {
		offset := GP64()
		x[i] = YMM()
		MOVL(Mem{Base: term, Disp: 4 * i}, offset.As32())
		VMOVDQU(Mem{Base: planes, Index: offset, Scale: 1}, x[i])
	}
	addBits(x[0], x[1], counter[0])
	addBits(x[2], x[3], counter[0])
	addBits(x[0], x[2], counter[1])
	carry := x[0]
	for _, digit := range counter[2:] {
		next := YMM()
		VPAND(carry, digit, next)
		VPXOR(carry, digit, digit)
		carry = next
	}
	VPOR(carry, over, over)
	ADDQ(U8(4*len(x)), term)
	CMPQ(term, end)
	JB(LabelRef("round"))

	VPTEST(all, over) // sets the carry flag if every sum overflowed
	JCC(LabelRef("found"))
	ADDQ(U8(32), planes)
	ADDQ(U8(32), at)
	CMPQ(at, n)
	JL(LabelRef("vector"))

	Label("found")
	VPXOR(all, over, over)
	VMOVDQU(over, Mem{Base: Load(Param("passed"), GP64())})
	Store(at, ReturnIndex(0))
	VZEROUPPER()
	RET()
}
