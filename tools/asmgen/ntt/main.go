// Command ntt writes the AVX2 kernels of package ntt. Their portable twins,
// which define what they compute, are in ntt/kernel.go and ntt/field.go.
package main

//go:generate go run . -out ../../../ntt/kernel_amd64.s -stubs ../../../ntt/kernel_amd64.go -pkg ntt

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type vector = reg.VecVirtual

// field emits arithmetic on eight residues modulo p.
type field struct{ p vector }

type factor struct{ value, quotient vector }

// op emits a three-operand instruction into a new register. As in Go's
// assembler, a subtraction takes a from b.
func op(instruction func(...Op), a, b Op) vector {
	out := YMM()
	instruction(a, b, out)
	return out
}

func load(m Mem) vector {
	v := YMM()
	VMOVDQU(m, v)
	return v
}

func broadcast(param string) vector {
	v := YMM()
	VMOVD(Load(Param(param), GP32()), v.AsX())
	VPBROADCASTD(v.AsX(), v)
	return v
}

// odd moves the odd lanes to where VPMULUDQ reads them.
func odd(x vector) vector { return op(VPSRLQ, U8(32), x) }

// highHalves interleaves the high halves of the products of even and odd lanes.
func highHalves(even, odds vector) vector {
	out := YMM()
	VPBLENDD(U8(0xAA), odds, odd(even), out)
	return out
}

func (f field) reduce(x vector) vector { return op(VPMINUD, op(VPSUBD, f.p, x), x) }
func (f field) add(x, y vector) vector { return f.reduce(op(VPADDD, x, y)) }

// difference returns x − y + p, which is not reduced.
func (f field) difference(x, y vector) vector { return op(VPSUBD, y, op(VPADDD, f.p, x)) }

func (f field) mul(x vector, w factor) vector {
	q := highHalves(op(VPMULUDQ, x, w.quotient), op(VPMULUDQ, odd(x), odd(w.quotient)))
	return f.reduce(op(VPSUBD, op(VPMULLD, q, f.p), op(VPMULLD, x, w.value)))
}

func (f field) split(x, y vector, w factor) (vector, vector) {
	wy := f.mul(y, w)
	return f.add(x, wy), f.reduce(f.difference(x, wy))
}

func (f field) join(x, y vector, w factor) (vector, vector) {
	return f.add(x, y), f.mul(f.difference(x, y), w)
}

// A shuffle brings the halves of blocks that are shorter than two registers
// into a register each, and back.
type shuffle struct {
	half          int
	blocks        [8]uint32 // the block that each lane then belongs to
	apart, remake func(a, b vector) (vector, vector)
}

func byMask(instruction func(mask, a, b, out Op), first, second U8) func(a, b vector) (vector, vector) {
	return func(a, b vector) (vector, vector) {
		x, y := YMM(), YMM()
		instruction(first, b, a, x)
		instruction(second, b, a, y)
		return x, y
	}
}

func unpack(low, high func(...Op)) func(a, b vector) (vector, vector) {
	return func(a, b vector) (vector, vector) { return op(low, b, a), op(high, b, a) }
}

var (
	lanes    = byMask(VPERM2I128, 0x20, 0x31)
	pairs    = unpack(VPUNPCKLQDQ, VPUNPCKHQDQ)
	singles  = byMask(func(mask, a, b, out Op) { VSHUFPS(mask, a, b, out) }, 0x88, 0xDD)
	shuffles = []shuffle{
		{4, [8]uint32{0, 0, 0, 0, 1, 1, 1, 1}, lanes, lanes},
		{2, [8]uint32{0, 0, 2, 2, 1, 1, 3, 3}, pairs, pairs},
		{1, [8]uint32{0, 1, 4, 5, 2, 3, 6, 7}, singles, unpack(VPUNPCKLDQ, VPUNPCKHDQ)},
	}
)

// spread loads the words of the blocks in two registers, and no more, and
// gives each lane the word of its block.
func (s shuffle) spread(words reg.Register, blocks vector) vector {
	v := YMM()
	switch s.half {
	case 4:
		VMOVQ(Mem{Base: words}, v.AsX())
	case 2:
		VMOVDQU(Mem{Base: words}, v.AsX())
	default:
		VMOVDQU(Mem{Base: words}, v)
	}
	ADDQ(U8(32/s.half), words)
	return op(VPERMD, v, blocks)
}

func begin(name, signature string) {
	TEXT(name, NOSPLIT, signature)
	Pragma("noescape")
}

func finish() {
	VZEROUPPER()
	RET()
}

// bounds loads the start and the end of a slice of residues.
func bounds(param string) (start, end reg.Register) {
	start, end = Load(Param(param).Base(), GP64()), Load(Param(param).Len(), GP64())
	LEAQ(Mem{Base: start, Index: end, Scale: 4}, end)
	return start, end
}

// repeat advances at by step bytes and jumps to label if it is short of end.
func repeat(label string, at reg.Register, step U8, end reg.Register) {
	ADDQ(step, at)
	CMPQ(at, end)
	JB(LabelRef(label))
}

func level(name string, blockTables []Mem, butterfly func(field, vector, vector, factor) (vector, vector)) {
	begin(name, "func(a []uint32, half int, values, quotients *uint32, p uint32)")
	f := field{broadcast("p")}
	at, end := bounds("a")
	half := Load(Param("half"), GP64())
	values, quotients := Load(Param("values"), GP64()), Load(Param("quotients"), GP64())
	for _, s := range shuffles {
		CMPQ(half, U8(s.half))
		JE(LabelRef(fmt.Sprint("half", s.half)))
	}

	Label("block")
	w := factor{YMM(), YMM()}
	VPBROADCASTD(Mem{Base: values}, w.value)
	VPBROADCASTD(Mem{Base: quotients}, w.quotient)
	ADDQ(U8(4), values)
	ADDQ(U8(4), quotients)
	low, high, middle := Mem{Base: at}, Mem{Base: at, Index: half, Scale: 4}, GP64()
	LEAQ(high, middle)
	Label("butterflies")
	x, y := butterfly(f, load(low), load(high), w)
	VMOVDQU(x, low)
	VMOVDQU(y, high)
	repeat("butterflies", at, 32, middle)
	LEAQ(high, at)
	CMPQ(at, end)
	JB(LabelRef("block"))
	finish()

	for i, s := range shuffles {
		Label(fmt.Sprint("half", s.half))
		blocks := load(blockTables[i])
		loop := fmt.Sprint("butterflies", s.half)
		Label(loop)
		x, y := s.apart(load(low), load(low.Offset(32)))
		x, y = s.remake(butterfly(f, x, y, factor{s.spread(values, blocks), s.spread(quotients, blocks)}))
		VMOVDQU(x, low)
		VMOVDQU(y, low.Offset(32))
		repeat(loop, at, 64, end)
		finish()
	}
}

func mulAll() {
	begin("mulAllAVX2", "func(a []uint32, value, quotient, p uint32)")
	f, w := field{broadcast("p")}, factor{broadcast("value"), broadcast("quotient")}
	at, end := bounds("a")
	Label("loop")
	VMOVDQU(f.mul(load(Mem{Base: at}), w), Mem{Base: at})
	repeat("loop", at, 32, end)
	finish()
}

func mulAdd() {
	begin("mulAddAVX2", "func(sum []uint32, a, b *uint32, rValue, rQuotient, p, pInv uint32)")
	f, r, pInv := field{broadcast("p")}, factor{broadcast("rValue"), broadcast("rQuotient")}, broadcast("pInv")
	at, end := bounds("sum")
	a, b := Load(Param("a"), GP64()), Load(Param("b"), GP64())
	montgomery := func(x, y vector) vector {
		xy := op(VPMULUDQ, x, y)
		return op(VPSUBQ, op(VPMULUDQ, op(VPMULUDQ, xy, pInv), f.p), xy)
	}
	Label("loop")
	x, y := load(Mem{Base: a}), load(Mem{Base: b})
	product := op(VPADDD, highHalves(montgomery(x, y), montgomery(odd(x), odd(y))), f.p)
	VMOVDQU(f.add(f.mul(product, r), load(Mem{Base: at})), Mem{Base: at})
	ADDQ(U8(32), a)
	ADDQ(U8(32), b)
	repeat("loop", at, 32, end)
	finish()
}

func main() {
	ConstraintExpr("!purego")
	var blockTables []Mem
	for _, s := range shuffles {
		blockTables = append(blockTables, GLOBL(fmt.Sprint("blocks", s.half), RODATA|NOPTR))
		for i, block := range s.blocks {
			DATA(4*i, U32(block))
		}
	}
	level("splitLevelAVX2", blockTables, field.split)
	level("joinLevelAVX2", blockTables, field.join)
	mulAll()
	mulAdd()
	Generate()
}
