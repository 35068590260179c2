package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// scan writes the loop of a vector kernel, which takes 64 positions at a time.
// test returns a vector whose bytes are not zero at the surviving positions
// among the 32 from at on. With tagged, those bytes go into the results.
func (f frame) scan(tagged bool, test func(at Mem) reg.VecVirtual) {
	n, p := Load(Param("n"), GP64()), GP64()
	MOVQ(f.text, p)
	ADDQ(f.text, n)
	JMP(LabelRef("check"))

	Label("loop")
	PREFETCHT0(Mem{Base: p, Disp: prefetchDistance})
	low, high, either := test(Mem{Base: p}), test(Mem{Base: p, Disp: 32}), YMM()
	VPOR(low, high, either)
	if tagged {
		VPTEST(either, either)
	} else { // whole bytes are set, and this is quicker
		some := GP32()
		VPMOVMSKB(either, some)
		TESTL(some, some)
	}
	JNZ(LabelRef("survivors"))
	Label("advance")
	ADDQ(Imm(64), p)
	Label("check")
	CMPQ(p, n)
	JB(LabelRef("loop"))
	VZEROUPPER()
	f.end()

	Label("survivors")
	var tags Mem
	if tagged {
		tags = AllocLocal(64)
		VMOVDQU(low, tags)
		VMOVDQU(high, tags.Offset(32))
	}
	VPXOR(either, either, either)
	VPCMPEQB(either, low, low)
	VPCMPEQB(either, high, high)
	mask := clearBytes(low, high)

	Label("survivor")
	result, tag := GP64(), GP32()
	TZCNTQ(mask, result)
	if tagged {
		MOVBLZX(tags.Idx(result, 1), tag)
	}
	ADDQ(p, result)
	SUBQ(f.text, result)
	if tagged {
		SHLL(Imm(8), result.As32())
		ORL(tag, result.As32())
	}
	MOVL(result.As32(), f.next())
	INCQ(f.found)
	BLSRQ(mask, mask)
	JNZ(LabelRef("survivor"))
	JMP(LabelRef("advance"))
}

// clearBytes returns a bit for each of the 64 bytes that a comparison has left clear.
func clearBytes(low, high reg.VecVirtual) reg.GPVirtual {
	mask, upper := GP64(), GP64()
	VPMOVMSKB(low, mask.As32())
	VPMOVMSKB(high, upper.As32())
	SHLQ(Imm(32), upper)
	ORQ(upper, mask)
	NOTQ(mask)
	return mask
}

// findBytes without fold takes Bytes.Or to be zero.
func findBytes(name string, fold bool) {
	f := begin(name, "n int")
	var offset [3]reg.GPVirtual
	var or, value [3]reg.VecVirtual
	for i := range offset {
		offset[i], or[i], value[i] = GP64(), YMM(), YMM()
		MOVBQZX(f.params.Offset(i), offset[i])
		if fold {
			VPBROADCASTB(f.params.Offset(3+i), or[i])
		}
		VPBROADCASTB(f.params.Offset(6+i), value[i])
	}
	f.scan(false, func(at Mem) reg.VecVirtual {
		return all(len(offset), func(i int, v reg.VecVirtual) {
			if fold {
				VPOR(at.Idx(offset[i], 1), or[i], v)
				VPCMPEQB(value[i], v, v)
			} else {
				VPCMPEQB(at.Idx(offset[i], 1), value[i], v)
			}
		})
	})
}

const maxProbes = 6

func findNibbles(name string, both bool, probes int) {
	f := begin(name, "n int")
	table := make([]reg.VecVirtual, probes)
	for i := range table {
		table[i] = YMM()
		VBROADCASTI128(f.params.Offset(16*i), table[i])
	}
	fifteen, scratch := YMM(), GP32()
	MOVL(U32(15), scratch)
	VMOVD(scratch, fifteen.AsX())
	VPBROADCASTB(fifteen.AsX(), fifteen)

	var offset [maxProbes]reg.GPVirtual // i × Step
	for i := 1; i < probes && !both; i++ {
		offset[i] = GP64()
		MOVBQZX(f.params.Offset(16*maxProbes), offset[i])
		IMUL3Q(Imm(uint64(i)), offset[i], offset[i])
	}
	f.scan(true, func(at Mem) reg.VecVirtual {
		return all(probes, func(i int, v reg.VecVirtual) {
			switch {
			case both && i%2 == 1:
				VMOVDQU(at.Offset(i/2), v)
				VPSRLW(Imm(4), v, v)
				VPAND(v, fifteen, v)
			case both || i == 0:
				VPAND(at.Offset(i/2), fifteen, v)
			default:
				VPAND(at.Idx(offset[i], 1), fifteen, v)
			}
			VPSHUFB(v, table[i], v)
		})
	})
}

// all returns the conjunction of n tests.
func all(n int, test func(i int, result reg.VecVirtual)) reg.VecVirtual {
	result := YMM()
	test(0, result)
	for i := 1; i < n; i++ {
		v := YMM()
		test(i, v)
		VPAND(v, result, result)
	}
	return result
}

func isASCII() {
	TEXT("isASCIIAVX2", NOSPLIT, "func(text []byte) bool")
	p, end := Load(Param("text").Base(), GP64()), Load(Param("text").Len(), GP64())
	ADDQ(p, end)
	seen, high := YMM(), GP32()
	Label("loop")
	PREFETCHT0(Mem{Base: p, Disp: prefetchDistance})
	PREFETCHT0(Mem{Base: p, Disp: prefetchDistance + 64})
	VMOVDQU(Mem{Base: p}, seen)
	for i := 1; i < 4; i++ {
		VPOR(Mem{Base: p, Disp: 32 * i}, seen, seen)
	}
	VPMOVMSKB(seen, high)
	TESTL(high, high)
	JNZ(LabelRef("done"))
	SUBQ(I8(-128), p)
	CMPQ(p, end)
	JB(LabelRef("loop"))
	Label("done")
	result := GP8()
	SETEQ(result)
	VZEROUPPER()
	Store(result, ReturnIndex(0))
	RET()
}
