// Lanes writes the assembly of package lanes. What each function computes is
// defined by its portable twin there. The assembly adds prefetching, for which
// Go has no statement.
package main

//go:generate go run . -out ../../../internal/engine/lanes/kernel_amd64.s

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// Sizes and offsets in package lanes.
const (
	tableLanes        = 8
	width, group      = 64, 8
	laneSize, stateAt = 16, 8
	outAt, checkAt    = 8, 12 // in a node
	countBits         = 4
	maxFlat, batch    = 8, 512
	vector, lookAhead = 8, 64
	placesAt          = 4 * (batch + vector + lookAhead) // in hits
	endsAt            = 4 * (batch + 2*maxFlat)          // in a listing
)

func main() {
	ConstraintExpr("!purego")
	stepTable()
	step()
	mute()
	collect()
	gather()
	choose()
	unpack()
	Generate()
}

func address(name string) Mem { return Mem{Base: Load(Param(name), GP64())} }
