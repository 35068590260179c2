package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A sweep is the loop of a vector kernel, which takes 64 positions at a time. A
// function has one for each form of its test, and they share the way out.
//
// A sweep may begin with a skip loop, which is quicker while no position passes.
// From the first that does, it goes on in a loop with no branch on the text.
type sweep struct {
	frame
	p, end reg.GPVirtual
	next   reg.GPVirtual // where the next hit goes, or with AVX-512, the next result
	// With AVX-512: the numbers from 0 to 63, and the position of p in 16 lanes.
	places, base, sixtyFour reg.VecVirtual
	passed                  reg.GPVirtual // the mask of the latest 64 positions
}

// A hit is the mask of 64 positions of which some pass, and their address.
const hitSize = 16

var labels int

func newLabel(name string) string {
	labels++
	return fmt.Sprint(name, labels)
}

func newSweep(name string) *sweep {
	s := &sweep{frame: begin(name, "n int"), p: GP64(), end: GP64(), next: GP64()}
	Load(Param("n"), s.end)
	return s
}

// beginAVX2 starts a function that lists its hits in the work area, and turns
// them into results at the end.
func beginAVX2(name string) *sweep {
	s := newSweep(name)
	LEAQ(workArea(s.out, s.end), s.next)
	MOVQ(s.text, s.p)
	ADDQ(s.text, s.end)
	return s
}

// choose runs the code for the value of a byte, the last for any other value.
func choose(value Mem, cases []int, code func(int)) {
	for i, c := range cases {
		other := newLabel("other")
		if i < len(cases)-1 {
			CMPB(value, Imm(uint64(c)))
			JNE(LabelRef(other))
		}
		code(c)
		if i < len(cases)-1 {
			Label(other)
		}
	}
}

// skip moves on by so many bytes at a time, until some clears the zero flag.
func (s *sweep) skip(bytes int, some func(at Mem)) {
	loop, done, last := newLabel("skip"), newLabel("skipped"), GP64()
	LEAQ(Mem{Base: s.end, Disp: -bytes}, last)
	CMPQ(s.p, last)
	JGT(LabelRef(done))
	alignLoop()
	Label(loop)
	some(Mem{Base: s.p})
	JNZ(LabelRef(done))
	ADDQ(I32(bytes), s.p)
	CMPQ(s.p, last)
	JLE(LabelRef(loop))
	Label(done)
}

// skipFar is skip by 256 bytes, for loops that are as quick as memory. That gives
// more if several pages are read at once, so each turn asks for a line in each of
// the next four. It asks for nothing beyond the text, where pages may be missing.
func (s *sweep) skipFar(some func(at Mem)) {
	const page, pages = 4096, 4
	far := GP64()
	Load(Param("text").Len(), far)
	LEAQ(Mem{Base: s.p, Index: far, Scale: 1, Disp: -2 * pages * page}, far)
	s.skip(64*pages, func(at Mem) {
		near, base, line := newLabel("near"), GP64(), GP64()
		CMPQ(s.p, far)
		JGE(LabelRef(near))
		MOVQ(s.p, base)
		ANDQ(I32(-pages*page), base)
		RORXQ(Imm(2), s.p, line)
		ANDL(U32(page-1), line.As32())
		for i := range pages {
			PREFETCHT0(Mem{Base: base, Index: line, Scale: 1, Disp: (pages + i) * page})
		}
		Label(near)
		some(at)
	})
}

// each runs body for the rest of the text, and leaves the sweep.
func (s *sweep) each(body func(at Mem)) {
	loop := newLabel("loop")
	CMPQ(s.p, s.end)
	JAE(LabelRef("swept"))
	alignLoop()
	Label(loop)
	PREFETCHT0(Mem{Base: s.p, Disp: prefetchDistance})
	body(Mem{Base: s.p})
	ADDQ(Imm(64), s.p)
	CMPQ(s.p, s.end)
	JB(LabelRef(loop))
	JMP(LabelRef("swept"))
}

// runAVX2 takes a test of 32 positions, and a function that gives the bits of
// those that pass. Tests can be joined with VPOR.
func (s *sweep) runAVX2(skip bool, test func(at Mem) reg.VecVirtual, passing func(reg.VecVirtual) reg.GPVirtual) {
	if skip {
		s.skipFar(func(at Mem) {
			some := test(at)
			for i := 1; i < 8; i++ {
				VPOR(test(at.Offset(32*i)), some, some)
			}
			mask := passing(some)
			TESTL(mask.As32(), mask.As32())
		})
	}
	s.each(func(at Mem) {
		mask, upper, after := passing(test(at)), passing(test(at.Offset(32))), GP64()
		SHLQ(Imm(32), upper)
		ORQ(upper, mask)
		MOVQ(mask, Mem{Base: s.next})
		MOVQ(s.p, Mem{Base: s.next, Disp: 8})
		LEAQ(Mem{Base: s.next, Disp: hitSize}, after)
		CMOVQNE(after, s.next)
	})
}

// highBits returns the high bit of each byte.
func highBits(v reg.VecVirtual) reg.GPVirtual {
	mask := GP64()
	VPMOVMSKB(v, mask.As32())
	return mask
}

// endAVX2 writes four positions down at a time, whether or not there are four.
func (s *sweep) endAVX2() {
	Label("swept")
	VZEROUPPER()
	hit, out, text := GP64(), Load(Param("out").Base(), GP64()), Load(Param("text").Base(), GP64())
	LEAQ(workArea(out, Load(Param("n"), GP64())), hit)
	found := GP64()
	XORQ(found, found)
	CMPQ(hit, s.next)
	JAE(LabelRef("listed"))
	Comment("Drop the positions from n on.")
	last, sixtyFour, lastMask := Mem{Base: s.next, Disp: -hitSize}, GP64(), GP64()
	SUBQ(last.Offset(8), s.end)
	MOVQ(U32(64), sixtyFour)
	CMPQ(s.end, sixtyFour)
	CMOVQHI(sixtyFour, s.end)
	BZHIQ(s.end, last, lastMask)
	MOVQ(lastMask, last)

	Label("hit")
	mask, base, next, count := GP64(), GP64(), GP64(), GP64()
	MOVQ(Mem{Base: hit}, mask)
	MOVQ(Mem{Base: hit, Disp: 8}, base)
	SUBQ(text, base)
	LEAQ(Mem{Base: out, Index: found, Scale: 4}, next)
	POPCNTQ(mask, count)
	ADDQ(count, found)
	Label("extract")
	for i := range 4 {
		result := GP64()
		TZCNTQ(mask, result)
		ADDL(base.As32(), result.As32())
		MOVL(result.As32(), Mem{Base: next, Disp: 4 * i})
		BLSRQ(mask, mask)
	}
	LEAQ(Mem{Base: next, Disp: 16}, next)
	JNZ(LabelRef("extract"))
	ADDQ(Imm(hitSize), hit)
	CMPQ(hit, s.next)
	JB(LabelRef("hit"))
	Label("listed")
	Store(found, ReturnIndex(0))
	RET()
}

var ascending Mem

// beginAVX512 starts a function that writes its results as it goes.
func beginAVX512(name string) *sweep {
	if ascending == (Mem{}) {
		ascending = GLOBL("ascending", RODATA|NOPTR)
		for i := range 8 {
			DATA(8*i, U64(0x0706050403020100+0x0808080808080808*uint64(i)))
		}
	}
	s := newSweep(name)
	s.places, s.base, s.sixtyFour, s.passed = ZMM(), ZMM(), ZMM(), GP64()
	XORQ(s.passed, s.passed)
	MOVQ(s.out, s.next)
	MOVQ(s.text, s.p)
	ADDQ(s.text, s.end)
	VMOVDQU64(ascending, s.places)
	sixtyFour := GP32()
	MOVL(U32(64), sixtyFour)
	VPBROADCASTD(sixtyFour, s.sixtyFour)
	return s
}

// runAVX512 takes a test of 64 positions. It writes 16 down at a time, whether
// or not there are 16.
func (s *sweep) runAVX512(skip bool, test func(at Mem) reg.OpmaskVirtual) {
	if skip {
		s.skipFar(func(at Mem) {
			var halves [2]reg.OpmaskVirtual
			for i := range halves {
				halves[i] = test(at.Offset(128 * i))
				KORQ(test(at.Offset(128*i+64)), halves[i], halves[i])
			}
			KORTESTQ(halves[0], halves[1])
		})
	}
	position := GP64()
	MOVQ(s.p, position)
	SUBQ(s.text, position)
	VPBROADCASTD(position.As32(), s.base)
	many, listed := newLabel("many"), newLabel("listed")
	packed, count := ZMM(), GP64()
	list := func(places reg.Register, at int) {
		results := ZMM()
		VPMOVZXBD(places, results)
		VPADDD(s.base, results, results)
		VMOVDQU32(results, Mem{Base: s.next, Disp: 4 * at})
	}
	s.each(func(at Mem) {
		passing := test(at)
		VMOVDQA64(s.places, packed) // the zeroing form waits for its destination on Zen
		VPCOMPRESSB(s.places, passing, packed)
		KMOVQ(passing, s.passed)
		POPCNTQ(s.passed, count)
		list(packed.AsX(), 0)
		CMPQ(count, Imm(16))
		JA(LabelRef(many))
		Label(listed)
		LEAQ(Mem{Base: s.next, Index: count, Scale: 4}, s.next)
		VPADDD(s.sixtyFour, s.base, s.base)
	})
	Label(many)
	for i := 1; i < 4; i++ {
		quarter := XMM()
		VEXTRACTI32X4(Imm(uint64(i)), packed, quarter)
		list(quarter, 16*i)
	}
	JMP(LabelRef(listed))
}

func (s *sweep) endAVX512() {
	Label("swept")
	VZEROUPPER()
	SUBQ(Load(Param("out").Base(), GP64()), s.next)
	SHRQ(Imm(2), s.next)
	Comment("Drop the positions from n on.")
	wanted := GP64()
	SUBQ(s.p, s.end)
	ADDQ(Imm(64), s.end)
	BZHIQ(s.end, s.passed, wanted)
	XORQ(wanted, s.passed)
	POPCNTQ(s.passed, s.passed)
	SUBQ(s.passed, s.next)
	Store(s.next, ReturnIndex(0))
	RET()
}
