// Command approx writes the AVX2 kernels of package approx. Their portable twins,
// which define what they compute, are in approx/kernel*.go.
package main

//go:generate go run . -out ../../../approx/kernel_amd64.s -stubs ../../../approx/kernel_amd64.go -pkg approx

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// registers of 32 counters make one group of alignments.
const registers = 8

func main() {
	ConstraintExpr("!purego")
	scan()
	unmark()
	sift()
	encode()
	transpose()
	sweep()
	Generate()
}

func scan() {
	TEXT("scanAVX2", NOSPLIT, "func(text *byte, n int, terms []uint64, need byte, scores *[256]byte, passed *[4]uint64) int")
	Pragma("noescape")
	text, n := Load(Param("text"), GP64()), Load(Param("n"), GP64())
	terms, end := Load(Param("terms").Base(), GP64()), Load(Param("terms").Len(), GP64())
	LEAQ(Mem{Base: terms, Index: end, Scale: 8}, end)
	need, word := broadcast("need"), GP32()
	at := GP64()
	XORQ(at, at)

	Label("group")
	var scores [registers]reg.VecVirtual
	for i := range scores {
		scores[i] = YMM()
		VPXOR(scores[i], scores[i], scores[i])
	}
	term := GP64()
	MOVQ(terms, term)

	Label("term")
	from, code, equal := GP64(), YMM(), YMM()
	MOVL(Mem{Base: term}, from.As32())
	VPBROADCASTB(Mem{Base: term, Disp: 4}, code)
	ADDQ(text, from)
	for i, score := range scores {
		VPCMPEQB(Mem{Base: from, Disp: 32 * i}, code, equal)
		VPSUBB(equal, score, score)
	}
	ADDQ(U8(8), term)
	CMPQ(term, end)
	JB(LabelRef("term"))

	// atLeast sets a bit of word for each byte of v that reaches need.
	atLeast := func(v reg.VecVirtual) {
		VPMAXUB(v, need, equal)
		VPCMPEQB(v, equal, equal)
		VPMOVMSKB(equal, word)
	}
	best := YMM()
	VPMAXUB(scores[0], scores[1], best)
	for _, score := range scores[2:] {
		VPMAXUB(score, best, best)
	}
	atLeast(best)
	TESTL(word, word)
	JNZ(LabelRef("found"))
	ADDQ(U32(32*registers), text)
	ADDQ(U32(32*registers), at)
	CMPQ(at, n)
	JL(LabelRef("group"))
	JMP(LabelRef("done"))

	Label("found")
	out, passed := Load(Param("scores"), GP64()), Load(Param("passed"), GP64())
	for i, score := range scores {
		VMOVDQU(score, Mem{Base: out, Disp: 32 * i})
		atLeast(score)
		MOVL(word, Mem{Base: passed, Disp: 4 * i})
	}

	Label("done")
	Store(at, ReturnIndex(0))
	VZEROUPPER()
	RET()
}
