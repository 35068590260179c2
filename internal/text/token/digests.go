package token

import "math/bits"

// IsDigestLen reports whether n hex digits are as many as MD5, SHA-1, SHA-256
// or SHA-512 gives.
func IsDigestLen(n int) bool { return n == 32 || n == 40 || n == 64 || n == 128 }

// Digests appends to out, in order, the whole runs of hex digits that have the
// length of a digest. After a '%', that may be with the first two or without.
func (t *Text) Digests(out []Span) []Span {
	var last1, last2, last4, last8, last16, last32 uint64
	for w := range t.marks {
		// A bit of runN is set where N hex digits end.
		run1 := t.marks[w][hex]
		run2 := run1 & shifted(run1, last1, 1)
		run4 := run2 & shifted(run2, last2, 2)
		run8 := run4 & shifted(run4, last4, 4)
		run16 := run8 & shifted(run8, last8, 8)
		run32 := run16 & shifted(run16, last16, 16)
		ends := shifted(run32, last32, 1) &^ run1
		last1, last2, last4, last8, last16, last32 = run1, run2, run4, run8, run16, run32
		for ; ends != 0; ends &= ends - 1 {
			end := w*stride + bits.TrailingZeros64(ends)
			start := t.runStart(hex, end)
			if !IsDigestLen(end-start) && escapeEnds(t.bytes, start+2) {
				start += 2
			}
			if IsDigestLen(end - start) {
				out = append(out, Span{start, end})
			}
		}
	}
	return out
}
