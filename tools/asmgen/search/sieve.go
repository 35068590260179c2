package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Offsets in kernel.Sieve.
const cellsAt, sieveKeepAt, sieveFactorAt, sieveShiftAt, strideAt, piecesAt = 0, 24, 36, 48, 52, 53

// findSieved hashes the grams in vectors, and then loads their cells one by one:
// the gather instruction is slower on most CPUs, and so is one loop for both.
// For 32 positions, the first loop leaves a record where the results will go: the
// bits wanted, and a vector of cell numbers for the grams at every fourth position.
// A stride of two takes two of those.
func findSieved() {
	spreads := map[int]Mem{2: spreadBits(2), 4: spreadBits(4)}
	s := beginAVX2("findSievedAVX2")
	records := GP64()
	LEAQ(Mem{Base: s.out, Disp: 31}, records)
	ANDQ(I8(-32), records)
	choose(s.params.Offset(strideAt), []int{4, 2}, func(stride int) {
		hashed, size := newLabel("hashed"), 32+32*4/stride
		choose(s.params.Offset(piecesAt), []int{1, 2, 3}, func(pieces int) {
			s.hashGrams(records, spreads[stride], stride, pieces)
			JMP(LabelRef(hashed))
		})
		Label(hashed)
		cells := GP64()
		MOVQ(s.params.Offset(cellsAt), cells)
		s.runAVX2(false, func(Mem) reg.VecVirtual {
			has := loadCells(cells, Mem{Base: records, Disp: 32}, stride)
			VPAND(Mem{Base: records}, has, has)
			VPCMPEQB(Mem{Base: records}, has, has)
			ADDQ(Imm(uint64(size)), records)
			return has
		}, highBits)
	})
	s.endAVX2()
}

// hashGrams writes the records.
func (s *sweep) hashGrams(records reg.Register, spread Mem, stride, pieces int) {
	bits, shift, fifteen := YMM(), YMM(), broadcast(0x0f0f0f0f, YMM())
	VBROADCASTI128(NewDataAddr(Symbol{Name: "·sieveBits"}, 0), bits)
	VPBROADCASTD(s.params.Offset(sieveShiftAt), shift)
	keeps, factors := make([]reg.VecVirtual, pieces), make([]reg.VecVirtual, pieces)
	for i := range pieces {
		keeps[i], factors[i] = YMM(), YMM()
		VPBROADCASTD(s.params.Offset(sieveKeepAt+4*i), keeps[i])
		VPBROADCASTD(s.params.Offset(sieveFactorAt+4*i), factors[i])
	}
	hash := func(at Mem) (sum reg.VecVirtual) {
		for i := range pieces {
			v := YMM()
			VPAND(at.Offset(4*i), keeps[i], v)
			if VPMULLD(factors[i], v, v); sum != nil {
				VPADDD(sum, v, v)
			}
			sum = v
		}
		return sum
	}

	p, next, loop, size := GP64(), GP64(), newLabel("hash"), 32+32*4/stride
	MOVQ(s.p, p)
	MOVQ(records, next)
	Label(loop)
	for half := range 2 {
		var wanted reg.VecVirtual
		record := Mem{Base: next, Disp: half * size}
		for i := range 4 / stride {
			h, cell := hash(Mem{Base: p, Disp: 32*half + i*stride + stride - 1}), YMM()
			VPSRLVD(shift, h, cell)
			VMOVDQA(cell, record.Offset(32+32*i))
			if VPSHUFB(spread.Offset(32*i), h, h); wanted != nil {
				VPOR(wanted, h, h)
			}
			wanted = h
		}
		VPAND(fifteen, wanted, wanted)
		VPSHUFB(wanted, bits, wanted)
		VMOVDQA(wanted, record)
	}
	ADDQ(I32(2*size), next)
	ADDQ(Imm(64), p)
	CMPQ(p, s.end)
	JB(LabelRef(loop))
}

// spreadBits defines a shuffle for each vector of hashes. It copies the second
// byte of each hash to the positions that its gram stands for.
func spreadBits(stride int) Mem {
	table := GLOBL(fmt.Sprint("spread", stride), RODATA|NOPTR)
	for vector := range 4 / stride {
		for lane := range 8 {
			own := uint32((uint64(1)<<(8*stride) - 1) << (8 * stride * vector))
			DATA(32*vector+4*lane, U32(0x01010101*uint32(4*lane%16+1)&own|0x80808080&^own))
		}
	}
	return table
}

// loadCells returns the cells of 32 positions.
func loadCells(cells reg.Register, indexes Mem, stride int) reg.VecVirtual {
	insert := map[int]func(i, from, a, b Op){2: VPINSRW, 4: VPINSRD}[stride]
	halves := [2]reg.VecVirtual{YMM(), YMM()}
	for i := range 16 / stride {
		for h, half := range halves {
			position, index := 16*h+i*stride, GP64()
			MOVL(indexes.Offset(position%4/stride*32+position&^3), index.As32())
			if cell := (Mem{Base: cells, Index: index, Scale: uint8(stride)}); i == 0 {
				VMOVD(cell, half.AsX())
			} else {
				insert(Imm(uint64(i)), cell, half.AsX(), half.AsX())
			}
		}
	}
	VINSERTI128(Imm(1), halves[1].AsX(), halves[0], halves[0])
	return halves[0]
}
