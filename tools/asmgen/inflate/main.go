// Inflate writes the inner loop of package inflate, whose portable twin is the
// method decode there.
package main

//go:generate go run . -out ../../../internal/files/compression/inflate/bulk_amd64.s

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These are as in package inflate.
const (
	symbolBits   = 11
	distanceBits = 9

	isLink    = 1 << 7
	isSpecial = 1 << 14
	isLiteral = 1 << 15
)

// A loop holds the registers. At the top of the loop all 64 bits of buffer are
// input, the low byte of held counts those that come before in, and e is their
// entry. A match takes at most 48 bits, so the next entry can be looked up
// before the buffer is filled again.
type loop struct {
	symbols, distances reg.Register
	in, out            reg.GPVirtual
	buffer, held, e    reg.GPVirtual
}

func main() {
	ConstraintExpr("!purego")
	TEXT("decodeAVX2", NOSPLIT,
		"func(symbols, distances *uint32, repeats *[16][32]byte, dst []byte, dstEnd int, src []byte, bit int) (n, next int)")
	l := loop{
		symbols: Load(Param("symbols"), GP64()), distances: Load(Param("distances"), GP64()),
		in: GP64(), out: GP64(), buffer: GP64(), held: GP64(), e: GP64(),
	}
	inEnd, outEnd := AllocLocal(8), AllocLocal(8)
	l.begin(inEnd, outEnd)

	Label("next")
	l.lookUp(l.e, l.symbols, symbolBits, l.buffer)
	l.fill()
	CMPQ(l.in, inEnd)
	JAE(LabelRef("done"))
	CMPQ(l.out, outEnd)
	JAE(LabelRef("done"))
	TESTL(U32(isLiteral), l.e.As32())
	JZ(LabelRef("notLiteral"))
	l.literals()
	Comment("The buffer has enough for more literals.")
	l.lookUp(l.e, l.symbols, symbolBits, l.buffer)
	TESTL(U32(isLiteral), l.e.As32())
	JZ(LabelRef("fillForMatch"))
	l.literals()
	l.lookUp(l.e, l.symbols, symbolBits, l.buffer)
	TESTL(U32(isLiteral), l.e.As32())
	JZ(LabelRef("fillForMatch"))
	l.literals()
	JMP(LabelRef("next"))

	Label("fillForMatch")
	l.fill()
	Label("notLiteral")
	l.match()

	Label("done")
	l.end()
	Generate()
}

func argument(name string) Mem {
	c := Param(name)
	if name == "dst" || name == "src" {
		c = c.Base()
	}
	b, err := c.Resolve()
	if err != nil {
		panic(err)
	}
	return b.Addr
}

func (l loop) begin(inEnd, outEnd Mem) {
	t := GP64()
	Load(Param("dstEnd"), t)
	ADDQ(argument("dst"), t)
	MOVQ(t, outEnd)
	Load(Param("dst").Len(), l.out)
	ADDQ(argument("dst"), l.out)
	Load(Param("src").Len(), t)
	ADDQ(argument("src"), t)
	MOVQ(t, inEnd)

	Load(Param("bit"), t)
	MOVQ(t, l.in)
	SHRQ(U8(3), l.in)
	ADDQ(argument("src"), l.in)
	ANDL(U8(7), t.As32())
	XORL(l.buffer.As32(), l.buffer.As32())
	XORL(l.held.As32(), l.held.As32())
	l.fill()
	SHRXQ(t, l.buffer, l.buffer)
	SUBL(t.As32(), l.held.As32())
}

func (l loop) end() {
	SUBQ(argument("dst"), l.out)
	Store(l.out, Return("n"))
	SUBQ(argument("src"), l.in)
	SHLQ(U8(3), l.in)
	ANDL(U8(63), l.held.As32())
	SUBQ(l.held, l.in)
	Store(l.in, Return("next"))
	RET()
}

// fill tops up the buffer without a branch. Bits that it has already are set again.
func (l loop) fill() {
	t := GP64()
	SHLXQ(l.held, Mem{Base: l.in}, t)
	ORQ(t, l.buffer)
	MOVL(U32(56), t.As32())
	ANDNL(t.As32(), l.held.As32(), t.As32())
	SHRL(U8(3), t.As32())
	ADDQ(t, l.in)
	ORL(U8(56), l.held.As32())
}

func (loop) lookUp(e reg.GPVirtual, table reg.Register, indexBits int, input reg.GPVirtual) {
	MOVL(input.As32(), e.As32())
	ANDL(U32(1<<indexBits-1), e.As32())
	MOVL(Mem{Base: table, Index: e, Scale: 4}, e.As32())
}

// follow replaces a link by the entry that it leads to, and stops at other special entries.
func (loop) follow(e reg.GPVirtual, table reg.Register, indexBits int, input reg.GPVirtual) {
	TESTL(U32(isLink), e.As32())
	JZ(LabelRef("done"))
	index, n := GP64(), GP64()
	RORXL(U8(8), e.As32(), n.As32())
	ANDL(U8(15), n.As32())
	RORXL(U8(indexBits), input.As32(), index.As32())
	BZHIL(n.As32(), index.As32(), index.As32())
	SHRL(U8(16), e.As32())
	ADDL(index.As32(), e.As32())
	MOVL(Mem{Base: table, Index: e, Scale: 4}, e.As32())
	TESTL(U32(isSpecial), e.As32())
	JNZ(LabelRef("done"))
}

// number is the method of that name in package inflate.
func (loop) number(e, input reg.GPVirtual) reg.GPVirtual {
	n, t := GP64(), GP64()
	BZHIQ(e, input, n)
	RORXL(U8(8), e.As32(), t.As32())
	SHRXQ(t, n, n)
	MOVL(e.As32(), t.As32())
	SHRL(U8(16), t.As32())
	ADDL(t.As32(), n.As32())
	return n
}

func (l loop) literals() {
	SHRXQ(l.e, l.buffer, l.buffer)
	SUBL(l.e.As32(), l.held.As32())
	t := GP64()
	RORXL(U8(16), l.e.As32(), t.As32())
	MOVW(t.As16(), Mem{Base: l.out})
	SHRL(U8(8), l.e.As32())
	ANDL(U8(3), l.e.As32())
	ADDQ(l.e, l.out)
}

// match takes no bits until it knows that the match is sound.
func (l loop) match() {
	rest, d, from, to := GP64(), GP64(), GP64(), GP64()
	TESTL(U32(isSpecial), l.e.As32())
	JNZ(LabelRef("specialSymbol"))
	SHRXQ(l.e, l.buffer, rest)
	l.lookUp(d, l.distances, distanceBits, rest)
	length := l.number(l.e, l.buffer)
	TESTL(U32(isSpecial), d.As32())
	JNZ(LabelRef("specialDistance"))
	Label("distance")
	distance := l.number(d, rest)
	MOVQ(l.out, from)
	SUBQ(distance, from)
	CMPQ(from, argument("dst"))
	JLT(LabelRef("done"))
	SHRXQ(d, rest, l.buffer)
	SUBL(l.e.As32(), l.held.As32())
	SUBL(d.As32(), l.held.As32())
	MOVQ(l.out, to)
	ADDQ(length, l.out)
	CMPL(distance.As32(), U8(16))
	JB(LabelRef("near"))

	Label("copy")
	x := XMM()
	for i := range 2 {
		VMOVDQU(Mem{Base: from, Disp: 16 * i}, x)
		VMOVDQU(x, Mem{Base: to, Disp: 16 * i})
	}
	ADDQ(U8(32), to)
	CMPQ(to, l.out)
	JAE(LabelRef("next"))
	ADDQ(U8(32), from)
	JMP(LabelRef("copy"))

	Label("near")
	SHLL(U8(5), distance.As32())
	ADDQ(argument("repeats"), distance)
	VMOVDQU(Mem{Base: from}, x)
	VPSHUFB(Mem{Base: distance}, x, x)
	MOVBLZX(Mem{Base: distance, Disp: 16}, distance.As32())
	Label("repeat")
	for range 2 {
		VMOVDQU(x, Mem{Base: to})
		ADDQ(distance, to)
	}
	CMPQ(to, l.out)
	JB(LabelRef("repeat"))
	JMP(LabelRef("next"))

	Label("specialSymbol")
	l.follow(l.e, l.symbols, symbolBits, l.buffer)
	TESTL(U32(isLiteral), l.e.As32())
	JZ(LabelRef("notLiteral"))
	l.literals()
	JMP(LabelRef("next"))
	Label("specialDistance")
	l.follow(d, l.distances, distanceBits, rest)
	JMP(LabelRef("distance"))
}
