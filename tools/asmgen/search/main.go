// Search writes the assembly of package kernel. What each function computes is
// defined by its portable twin there.
package main

//go:generate go run . -out ../../../internal/engine/kernel/kernel_amd64.s

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// prefetchDistance is how far ahead the kernels ask for text. The hardware
// prefetcher stops at page boundaries, and while candidates are verified.
const prefetchDistance = 4096

// pad is kernel.Pad.
const pad = 128

func main() {
	ConstraintExpr("!purego")
	findBytes()
	firstBytes()
	findClass()
	findNibbles()
	findHashed()
	findPairs()
	findSieved()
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
	check()
	short()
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

// workArea is what follows the room for the results of n positions: see kernel.Room.
func workArea(out, n reg.Register) Mem { return Mem{Base: out, Index: n, Scale: 4, Disp: 4 * pad} }

// alignLoop keeps a loop's speed from depending on where the linker puts it.
func alignLoop() { Instruction(&ir.Instruction{Opcode: "PCALIGN", Operands: []Op{Imm(64)}}) }

// broadcast fills v with a pattern.
func broadcast(pattern uint32, v reg.VecVirtual) reg.VecVirtual {
	r := GP32()
	MOVL(U32(pattern), r)
	VMOVD(r, v.AsX())
	VPBROADCASTD(v.AsX(), v)
	return v
}

// next is the place of the next result.
func (f frame) next() Mem { return Mem{Base: f.out, Index: f.found, Scale: 4} }

func (f frame) end() {
	Store(f.found, ReturnIndex(0))
	RET()
}
