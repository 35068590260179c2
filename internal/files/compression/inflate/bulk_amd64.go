//go:build !purego

package inflate

import "github.com/strand/strand/internal/sys/cpu"

var vectorised = cpu.AVX2

// The assembly checks its bounds once for each symbol, which may read and write this much.
const (
	srcMargin = 24
	dstMargin = 258 + 62
)

// repeats holds, for each distance below 16, the shuffle that repeats so many
// bytes, and then the largest multiple of the distance that fits in 16.
var repeats = func() (t [16][32]byte) {
	for distance := 1; distance < len(t); distance++ {
		for i := range 16 {
			t[distance][i] = byte(i % distance)
		}
		t[distance][16] = byte(16 - 16%distance)
	}
	return t
}()

// decodeBulk does the easy part of what decode does. It stops near the end of
// either slice, and before the end of the block or an error.
func (c *codes) decodeBulk(dst, src []byte, bit int) ([]byte, int) {
	srcEnd, dstEnd := len(src)-srcMargin, cap(dst)-dstMargin
	if !vectorised || bit/8 >= srcEnd || len(dst) >= dstEnd {
		return dst, bit
	}
	n, bit := decodeAVX2(&c.symbols[0], &c.distances[0], &repeats, dst, dstEnd, src[:srcEnd], bit)
	return dst[:n], bit
}

//go:noescape
func decodeAVX2(symbols, distances *entry, repeats *[16][32]byte, dst []byte, dstEnd int, src []byte, bit int) (n, next int)
