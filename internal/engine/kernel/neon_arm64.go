//go:build !purego

package kernel

// The accesses of this assembly are in bounds for the reasons in kernel_amd64.go.

//go:noescape
func findBytesNEON(k *Bytes, out []uint32, text []byte, n int) int

//go:noescape
func firstBytesNEON(k *Bytes, text []byte, n int) int

//go:noescape
func findNibblesNEON(k *Teddy, out []uint32, text []byte, n int) int

//go:noescape
func findPairsNEON(k *Pairs, out []uint32, text []byte, n int) int

// isASCIINEON takes a positive multiple of 128 bytes.
//
//go:noescape
func isASCIINEON(text []byte) bool
