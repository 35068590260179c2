//go:build !purego

package approx

// Each of these does what its portable twin does. Their accesses are in bounds
// on the conditions in dispatch_arm64.go.

//go:noescape
func scanNEON(text *byte, n int, terms []term, need byte, out *group) int

//go:noescape
func unmarkNEON(plane []byte, codes *byte, row int, code, fill byte)

//go:noescape
func siftNEON(planes *byte, n int, terms []uint32, bias *counter, passed *[siftLen / 8]uint64) int

// encodeNEON takes only whole steps of 32 bytes.
//
//go:noescape
func encodeNEON(codes, text []byte, table *[256]byte, stop byte) int

//go:noescape
func transposeNEON(columns []byte, rows *byte, stride int)

//go:noescape
func sweepNEON(planes *byte, terms []uint32, deltas *[2]lanes, digits, passed []lanes)
