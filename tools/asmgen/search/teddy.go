package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Offsets in kernel.Teddy, the size of one of its tables, and its first view.
const (
	tablesAt, tablesLenAt, matrixAt, probesAt, stepAt, viewAt = 0, 8, 24, 32, 33, 34

	tableSize   = 64
	bothNibbles = 0
)

// teddy is a kernel.Teddy in registers, for one number of probes.
type teddy struct {
	probes             int
	tables, end        reg.GPVirtual
	step, step3, step5 reg.GPVirtual
}

// loadTeddy writes code twice: for one group, whose tables fit in registers, and for more.
func loadTeddy(k Mem, probes int, code func(t teddy, single bool)) {
	t, several := teddy{probes, GP64(), GP64(), GP64(), GP64(), GP64()}, newLabel("several")
	MOVQ(k.Offset(tablesAt), t.tables)
	MOVBQZX(k.Offset(stepAt), t.step)
	LEAQ(Mem{Base: t.step, Index: t.step, Scale: 2}, t.step3)
	LEAQ(Mem{Base: t.step, Index: t.step, Scale: 4}, t.step5)
	MOVQ(k.Offset(tablesLenAt), t.end)
	CMPQ(t.end, Imm(uint64(probes)))
	JNE(LabelRef(several))
	code(t, true)
	Label(several)
	SHLQ(Imm(6), t.end)
	ADDQ(t.tables, t.end)
	code(t, false)
}

// text returns the address of the bytes that probe i looks at.
func (t teddy) text(at Mem, i int) Mem {
	return []Mem{at, at.Idx(t.step, 1), at.Idx(t.step, 2), at.Idx(t.step3, 1), at.Idx(t.step, 4), at.Idx(t.step5, 1)}[i]
}

// eachGroup runs body with the address of the tables of each group after the first.
func (t teddy) eachGroup(body func(tables Mem)) {
	tables, loop := GP64(), newLabel("group")
	LEAQ(Mem{Base: t.tables, Disp: t.probes * tableSize}, tables)
	Label(loop)
	body(Mem{Base: tables})
	ADDQ(I32(t.probes*tableSize), tables)
	CMPQ(tables, t.end)
	JB(LabelRef(loop))
}

// findNibbles has the two views of four bits, for which a vector shuffle makes 32 look-ups.
func findNibbles() {
	s := beginAVX2("findNibblesAVX2")
	fifteen, carry := broadcast(0x0f0f0f0f, YMM()), broadcast(0x7f7f7f7f, YMM())
	nonZero := func(v reg.VecVirtual) reg.GPVirtual {
		VPADDUSB(carry, v, v)
		return highBits(v)
	}
	choose(s.params.Offset(viewAt), []int{bothNibbles, bothNibbles + 1}, func(view int) {
		halves, counts := 1, []int{4, 6}
		if view == bothNibbles {
			halves, counts = 2, []int{1, 2, 3, 4}
		}
		choose(s.params.Offset(probesAt), counts, func(probes int) {
			loadTeddy(s.params, probes, func(t teddy, single bool) {
				// Look-up i is of half i%halves of probe i/halves.
				table := func(tables Mem, i int) reg.VecVirtual {
					v := YMM()
					VBROADCASTI128(tables.Offset(i/halves*tableSize+i%halves*16), v)
					return v
				}
				nibble := func(at Mem, i int) reg.VecVirtual {
					v := YMM()
					if i%halves == 0 {
						VPAND(t.text(at, i/halves), fifteen, v)
					} else {
						VPANDN(t.text(at, i/halves), fifteen, v) // so that the shift brings in zeros
						VPSRLW(Imm(4), v, v)
					}
					return v
				}
				// Of tables and nibbles, one kind is kept in registers.
				kept := make([]reg.VecVirtual, probes*halves)
				if single {
					for i := range kept {
						kept[i] = table(Mem{Base: t.tables}, i)
					}
					s.runAVX2(true, func(at Mem) (all reg.VecVirtual) {
						for i := range kept {
							v := nibble(at, i)
							VPSHUFB(v, kept[i], v)
							all = and(all, v)
						}
						return all
					}, nonZero)
					return
				}
				group := func(tables Mem) (all reg.VecVirtual) {
					for i := range kept {
						v := table(tables, i)
						VPSHUFB(kept[i], v, v)
						all = and(all, v)
					}
					return all
				}
				s.runAVX2(false, func(at Mem) reg.VecVirtual {
					for i := range kept {
						kept[i] = nibble(at, i)
					}
					some := group(Mem{Base: t.tables})
					t.eachGroup(func(tables Mem) { VPOR(group(tables), some, some) })
					return some
				}, nonZero)
			})
		})
	})
	s.endAVX2()
}

// findHashed has the view of six bits, for which a permutation makes 64 look-ups.
func findHashed() {
	s, matrix := beginAVX512("findHashedAVX512"), ZMM()
	VPBROADCASTQ(s.params.Offset(matrixAt), matrix)
	choose(s.params.Offset(probesAt), []int{1, 2, 3, 4, 6}, func(probes int) {
		loadTeddy(s.params, probes, func(t teddy, single bool) {
			first, hashes := make([]reg.VecVirtual, probes), make([]reg.VecVirtual, probes)
			for i := range first {
				first[i] = ZMM()
				VMOVDQU64(Mem{Base: t.tables, Disp: i * tableSize}, first[i])
			}
			// group returns two vectors whose conjunction is the buckets that pass.
			group := func(table func(i int) Op) (a, b reg.VecVirtual) {
				const andAll = 0x80
				var found []reg.VecVirtual
				for i := range hashes {
					v := ZMM()
					VPERMB(table(i), hashes[i], v)
					if found = append(found, v); len(found) == 3 {
						VPTERNLOGQ(Imm(andAll), found[2], found[1], found[0])
						found = found[:1]
					}
				}
				return found[0], found[len(found)-1]
			}
			s.runAVX512(single, func(at Mem) reg.OpmaskVirtual {
				for i := range hashes {
					hashes[i] = ZMM()
					VMOVDQU64(t.text(at, i), hashes[i])
					VGF2P8AFFINEQB(Imm(0), matrix, hashes[i], hashes[i])
				}
				a, b := group(func(i int) Op { return first[i] })
				if !single {
					const orBoth = 0xf8
					VPANDQ(b, a, a)
					t.eachGroup(func(tables Mem) {
						c, d := group(func(i int) Op { return tables.Offset(i * tableSize) })
						VPTERNLOGQ(Imm(orBoth), d, c, a)
					})
					b = a
				}
				passing := K()
				VPTESTMB(b, a, passing)
				return passing
			})
		})
	})
	s.endAVX512()
}
