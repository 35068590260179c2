//go:build !purego

package input

import (
	"sync"

	"golang.org/x/text/encoding/unicode"

	"github.com/strand/strand/internal/sys/cpu"
)

// The shuffles that put units in the CPU's order.
var (
	littleEndian = [16]byte{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
	bigEndian    = [16]byte{1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14}
)

// picks has the shuffles that make UTF-8 of four characters. Bit i of the index
// says that character i has two bytes or more, and bit 4+i that it has three.
// Each comes as four bytes: a lead for three, two more, and itself as ASCII.
var picks = sync.OnceValue(func() *[256][16]byte {
	var all [256][16]byte
	for sizes := range all {
		pick := all[sizes][:0]
		for i := range byte(4) {
			switch at := 4 * i; {
			case sizes>>(4+i)&1 == 1:
				pick = append(pick, at, at+1, at+2)
			case sizes>>i&1 == 1:
				pick = append(pick, at+1, at+2)
			default:
				pick = append(pick, at+3)
			}
		}
	}
	return &all
})

// decodeBulk decodes up to near a surrogate, or to near the end of either slice.
func (c utf16Codec) decodeBulk(dst, src []byte) (nDst, nSrc int) {
	if !cpu.AVX2 {
		return 0, 0
	}
	order := &littleEndian
	if c.order == unicode.BigEndian {
		order = &bigEndian
	}
	return decodeUTF16AVX2(dst, src, order, picks())
}

//go:noescape
func decodeUTF16AVX2(dst, src []byte, order *[16]byte, picks *[256][16]byte) (nDst, nSrc int)
