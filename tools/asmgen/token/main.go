// Token writes the assembly of package token. What it computes is defined by
// its portable twin there.
package main

//go:generate go run . -out ../../../internal/text/token/classify_amd64.s

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Each set is a rectangle of the ASCII table, so a byte is in it if its high
// nibble and its low nibble both are. The set's index is its bit.
var sets = []string{"0123456789", "ABCDEFabcdef", "ABCDEFGHIJKLMNOabcdefghijklmno", "PQRSTUVWXYZpqrstuvwxyz", "-.", "_"}

const (
	digitSets = 0b01
	hexSets   = 0b11
	classes   = 6 // dot, colon, digit, hex, name and wide, in that order
)

// prefetchDistance reaches over the page boundary at which the hardware stops.
const prefetchDistance = 2048

func main() {
	ConstraintExpr("!purego")
	lowTable, highTable := nibbleTable("lowSets", 0), nibbleTable("highSets", 4)

	TEXT("classifyAVX2", NOSPLIT, "func(out [][6]uint64, text []byte)")
	out := Mem{Base: Load(Param("out").Base(), GP64())}
	left := Load(Param("out").Len(), GP64())
	text := Mem{Base: Load(Param("text").Base(), GP64())}
	low, high, zero := YMM(), YMM(), YMM()
	VBROADCASTI128(lowTable, low)
	VBROADCASTI128(highTable, high)
	VPXOR(zero, zero, zero)
	nibble, dots, colons, digits, hexes := repeat(15), repeat('.'), repeat(':'), repeat(digitSets), repeat(hexSets)

	Label("word")
	PREFETCHT0(text.Offset(prefetchDistance))
	for half := range 2 {
		x, in, upper, test := YMM(), YMM(), YMM(), YMM()
		store := func(class int, v reg.VecVirtual) {
			mask := GP32()
			VPMOVMSKB(v, mask)
			MOVL(mask, out.Offset(8*class+4*half))
		}
		VMOVDQU(text.Offset(32*half), x)
		VPSHUFB(x, low, in) // 0 for a wide byte
		VPSRLW(U8(4), x, upper)
		VPAND(nibble, upper, upper)
		VPSHUFB(upper, high, upper)
		VPAND(upper, in, in)
		for i, c := range []reg.VecVirtual{dots, colons} {
			VPCMPEQB(c, x, test)
			store(i, test)
		}
		for i, wanted := range []reg.VecVirtual{digits, hexes} {
			VPAND(wanted, in, test)
			VPCMPGTB(zero, test, test)
			store(2+i, test)
		}
		VPCMPGTB(zero, in, test)
		VPOR(x, test, test)
		store(4, test)
		store(5, x)
	}
	ADDQ(U8(64), text.Base)
	ADDQ(U8(8*classes), out.Base)
	DECQ(left)
	JNZ(LabelRef("word"))
	VZEROUPPER()
	RET()
	Generate()
}

// nibbleTable gives for each nibble the sets that have a byte with it at shift.
func nibbleTable(name string, shift int) Mem {
	var table [16]byte
	for bit, set := range sets {
		for _, c := range []byte(set) {
			table[c>>shift&15] |= 1 << bit
		}
	}
	data := GLOBL(name, RODATA|NOPTR)
	DATA(0, String(table[:]))
	return data
}

func repeat(c byte) reg.VecVirtual {
	v, word := YMM(), GP32()
	MOVL(U32(c), word)
	VMOVD(word, v.AsX())
	VPBROADCASTB(v.AsX(), v)
	return v
}
