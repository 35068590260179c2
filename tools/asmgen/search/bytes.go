package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Offsets in kernel.Bytes.
const offsetAt, orAt, valueAt, bytesProbesAt = 0, 3, 6, 9

// A byteProbe is one of kernel.Bytes' comparisons, in registers.
type byteProbe struct {
	offset    reg.GPVirtual
	or, value reg.VecVirtual // or is nil if it is zero
}

func loadProbes(k Mem, n int, fold bool, vector func() reg.VecVirtual) []byteProbe {
	probes := make([]byteProbe, n)
	for i := range probes {
		p := &probes[i]
		p.offset, p.value = GP64(), vector()
		MOVBQZX(k.Offset(offsetAt+i), p.offset)
		VPBROADCASTB(k.Offset(valueAt+i), p.value)
		if fold {
			p.or = vector()
			VPBROADCASTB(k.Offset(orAt+i), p.or)
		}
	}
	return probes
}

// withFolding writes code twice: for a kernel whose Or is all zeros, and for others.
func withFolding(k Mem, code func(fold bool)) {
	folded := newLabel("folded")
	TESTL(U32(0xffffff), k.Offset(orAt))
	JNZ(LabelRef(folded))
	code(false)
	Label(folded)
	code(true)
}

// compare sets the bytes of the positions that pass all probes.
func compare(probes []byteProbe, at Mem, vector func() reg.VecVirtual) (all reg.VecVirtual) {
	for _, p := range probes {
		v := vector()
		if p.or != nil {
			VPOR(at.Idx(p.offset, 1), p.or, v)
			VPCMPEQB(p.value, v, v)
		} else {
			VPCMPEQB(at.Idx(p.offset, 1), p.value, v)
		}
		all = and(all, v)
	}
	return all
}

// and returns all & v, or v if all is nil.
func and(all, v reg.VecVirtual) reg.VecVirtual {
	if all != nil {
		VPAND(all, v, v)
	}
	return v
}

func compareWide(probes []byteProbe, at Mem) reg.OpmaskVirtual {
	passing := K()
	for i, p := range probes {
		var text Op = at.Idx(p.offset, 1)
		if p.or != nil {
			v := ZMM()
			VPORQ(text, p.or, v)
			text = v
		}
		if i == 0 {
			VPCMPEQB(text, p.value, passing)
		} else {
			VPCMPEQB(text, p.value, passing, passing)
		}
	}
	return passing
}

func findBytes() {
	s := beginAVX2("findBytesAVX2")
	withFolding(s.params, func(fold bool) {
		choose(s.params.Offset(bytesProbesAt), []int{1, 2, 3}, func(n int) {
			probes := loadProbes(s.params, n, fold, YMM)
			s.runAVX2(true, func(at Mem) reg.VecVirtual { return compare(probes, at, YMM) }, highBits)
		})
	})
	s.endAVX2()

	s = beginAVX512("findBytesAVX512")
	withFolding(s.params, func(fold bool) {
		choose(s.params.Offset(bytesProbesAt), []int{1, 2, 3}, func(n int) {
			probes := loadProbes(s.params, n, fold, ZMM)
			s.runAVX512(true, func(at Mem) reg.OpmaskVirtual { return compareWide(probes, at) })
		})
	})
	s.endAVX512()
}

// findClass relies on a shuffle giving zero for a byte that is not ASCII.
func findClass() {
	s, members := beginAVX2("findClassAVX2"), YMM()
	VBROADCASTI128(s.params, members)
	s.runAVX2(true, func(at Mem) reg.VecVirtual {
		text, v := YMM(), YMM()
		VMOVDQU(at, text)
		VPSHUFB(text, members, v)
		VPCMPEQB(text, v, v)
		return v
	}, highBits)
	s.endAVX2()
}

// firstBytes reads nothing past its positions: its last vector overlaps the one
// before. It skips ahead by the first probe alone, until that passes somewhere.
func firstBytes() {
	TEXT("firstBytesAVX2", NOSPLIT, "func(k *byte, text []byte, n int) int")
	k, text := Mem{Base: Load(Param("k"), GP64())}, Load(Param("text").Base(), GP64())
	s, mask := &sweep{p: GP64(), end: GP64()}, GP64()
	Load(Param("n"), s.end)
	MOVQ(text, s.p)
	ADDQ(text, s.end)
	withFolding(k, func(fold bool) {
		probes, loop, last := loadProbes(k, 3, fold, YMM), newLabel("loop"), GP64()
		test := func() {
			VPMOVMSKB(compare(probes, Mem{Base: s.p}, YMM), mask.As32())
			TESTL(mask.As32(), mask.As32())
			JNZ(LabelRef("found"))
		}
		skip := func(probes []byteProbe) {
			s.skip(128, func(at Mem) {
				some := compare(probes, at, YMM)
				for i := 1; i < 4; i++ {
					VPOR(compare(probes, at.Offset(32*i), YMM), some, some)
				}
				VPMOVMSKB(some, mask.As32())
				TESTL(mask.As32(), mask.As32())
			})
		}
		test()
		ADDQ(Imm(32), s.p)
		skip(probes[:1])
		skip(probes)
		LEAQ(Mem{Base: s.end, Disp: -32}, last)
		Label(loop)
		CMPQ(s.p, last)
		CMOVQHI(last, s.p)
		test()
		ADDQ(Imm(32), s.p)
		CMPQ(s.p, s.end)
		JB(LabelRef(loop))
		JMP(LabelRef("none"))
	})
	Label("found")
	TZCNTL(mask.As32(), mask.As32())
	ADDQ(mask, s.p)
	JMP(LabelRef("done"))
	Label("none")
	MOVQ(s.end, s.p)
	Label("done")
	SUBQ(text, s.p)
	VZEROUPPER()
	Store(s.p, ReturnIndex(0))
	RET()
}
