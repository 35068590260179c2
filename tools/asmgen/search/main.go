// Search writes the assembly of package kernel. What each function computes is
// defined by its portable twin there.
package main

//go:generate go run . -out ../../../internal/engine/kernel/kernel_amd64.s

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// prefetchDistance is how far ahead the kernels ask for text. The hardware
// prefetcher stops at page boundaries, and while candidates are verified.
const prefetchDistance = 4096

func main() {
	ConstraintExpr("!purego")
	findBytes("findBytesAVX2", false)
	findBytes("findFoldedBytesAVX2", true)
	findNibbles("findLowNibblesAVX2", false, maxProbes)
	findNibbles("findBothNibblesAVX2", true, maxProbes)
	findNibbles("findOneByteAVX2", true, 2)
	findPairs()
	findPairsShort()
	sample("sampleNarrowAVX2", narrow)
	sample("sampleWideAVX2", wide)
	sample("sampleWholeAVX2", whole)
	addRuns()
	mark("markNarrowAVX2", narrow)
	mark("markWideAVX2", wide)
	mark("markWholeAVX2", whole)
	ones()
	sift("siftNarrowAVX2", narrow)
	sift("siftWideAVX2", wide)
	propose()
	verify()
	isASCII()
	Generate()
}

// frame holds the arguments that all kernels share.
type frame struct {
	params Mem // the kernel's struct
	out    reg.Register
	text   reg.Register
	found  reg.Register
}

func begin(name, moreParams string) frame {
	TEXT(name, NOSPLIT, "func(k *byte, out []uint32, text []byte, "+moreParams+") int")
	f := frame{
		params: Mem{Base: Load(Param("k"), GP64())},
		out:    Load(Param("out").Base(), GP64()),
		text:   Load(Param("text").Base(), GP64()),
		found:  GP64(),
	}
	XORQ(f.found, f.found)
	return f
}

// next is the place of the next result.
func (f frame) next() Mem { return Mem{Base: f.out, Index: f.found, Scale: 4} }

func (f frame) end() {
	Store(f.found, ReturnIndex(0))
	RET()
}
