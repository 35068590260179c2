// Utf16 writes the loop with which package input turns UTF-16 into UTF-8. Its
// portable twin is the method decodeFours there.
package main

//go:generate go run . -out ../../../internal/files/input/utf16_amd64.s

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type loop struct {
	in, out, picks reg.Register
	units          reg.VecVirtual
}

func main() {
	ConstraintExpr("!purego")
	TEXT("decodeUTF16AVX2", NOSPLIT, "func(dst, src []byte, order *[16]byte, picks *[256][16]byte) (nDst, nSrc int)")
	dst, src := Load(Param("dst").Base(), GP64()), Load(Param("src").Base(), GP64())
	dstEnd, srcEnd := Load(Param("dst").Len(), GP64()), Load(Param("src").Len(), GP64())
	l := loop{in: GP64(), out: GP64(), picks: Load(Param("picks"), GP64()), units: YMM()}
	MOVQ(src, l.in)
	MOVQ(dst, l.out)
	Comment("A step reads 32 bytes, and writes up to 28.")
	LEAQ(Mem{Base: src, Index: srcEnd, Scale: 1, Disp: -32}, srcEnd)
	LEAQ(Mem{Base: dst, Index: dstEnd, Scale: 1, Disp: -28}, dstEnd)
	order := YMM()
	VBROADCASTI128(Mem{Base: Load(Param("order"), GP64())}, order)
	beyondASCII := each(0xff80ff80)
	eight := l.eight()

	Label("next")
	CMPQ(l.in, srcEnd)
	JGT(LabelRef("done"))
	CMPQ(l.out, dstEnd)
	JGT(LabelRef("done"))
	VMOVDQU(Mem{Base: l.in}, l.units)
	VPSHUFB(order, l.units, l.units)
	VPTEST(beyondASCII, l.units)
	JNZ(LabelRef("eight"))
	l.ascii()
	JMP(LabelRef("next"))

	Label("eight")
	eight()
	JMP(LabelRef("next"))

	Label("done")
	SUBQ(dst, l.out)
	SUBQ(src, l.in)
	Store(l.out, Return("nDst"))
	Store(l.in, Return("nSrc"))
	VZEROUPPER()
	RET()
	Generate()
}

// each returns a register with a number in each 32 bits.
func each(n uint32) reg.VecVirtual {
	t, v := GP32(), YMM()
	MOVL(U32(n), t)
	VMOVD(t, v.AsX())
	VPBROADCASTD(v.AsX(), v)
	return v
}

// ascii narrows 16 units.
func (l loop) ascii() {
	high := XMM()
	VEXTRACTI128(U8(1), l.units, high)
	VPACKUSWB(high, l.units.AsX(), high)
	VMOVDQU(high, Mem{Base: l.out})
	ADDQ(U8(32), l.in)
	ADDQ(U8(16), l.out)
}

// eight loads its constants, and returns the step for 8 units without a
// surrogate. Each unit becomes the four bytes that its forms are made of, and a
// shuffle picks from those.
func (l loop) eight() func() {
	surrogate, oneByte, twoBytes := each(0xd800>>11), each(0x7f), each(0x7ff)
	middleBits, lastBits, marks, leadBit := each(0x3f00), each(0x3f0000), each(0x80c0e0), each(0x4000)
	return func() {
		u, parts, t, two, three := YMM(), YMM(), YMM(), YMM(), YMM()
		VPMOVZXWD(l.units.AsX(), u)
		VPSRLD(U8(11), u, t)
		VPCMPEQD(surrogate, t, t)
		VPTEST(t, t)
		JNZ(LabelRef("done"))
		VPCMPGTD(oneByte, u, two)
		VPCMPGTD(twoBytes, u, three)

		VPSRLD(U8(12), u, parts)
		VPOR(marks, parts, parts)
		VPSLLD(U8(2), u, t)
		VPAND(middleBits, t, t)
		VPOR(t, parts, parts)
		VPSLLD(U8(16), u, t)
		VPAND(lastBits, t, t)
		VPOR(t, parts, parts)
		VPSLLD(U8(24), u, t)
		VPOR(t, parts, parts)
		VPAND(leadBit, three, t)
		VPXOR(t, parts, parts)

		sizes := GP32()
		VPACKSSDW(three, two, t)
		VPACKSSWB(t, t, t)
		VPMOVMSKB(t, sizes)
		l.pick(parts, sizes)
		VEXTRACTI128(U8(1), parts, parts.AsX())
		SHRL(U8(16), sizes)
		l.pick(parts, sizes)
		ADDQ(U8(16), l.in)
	}
}

// pick writes four characters. The low byte of sizes has a bit for each of their bytes but the first.
func (l loop) pick(parts reg.VecVirtual, sizes reg.GPVirtual) {
	i, text := GP64(), XMM()
	MOVBLZX(sizes.As8(), i.As32())
	SHLL(U8(4), i.As32())
	VPSHUFB(Mem{Base: l.picks, Index: i, Scale: 1}, parts.AsX(), text)
	VMOVDQU(text, Mem{Base: l.out})
	POPCNTL(i.As32(), i.As32())
	LEAQ(Mem{Base: l.out, Index: i, Scale: 1, Disp: 4}, l.out)
}
