//go:build !purego

package ntt

import "github.com/strand/strand/internal/sys/cpu"

// vectorised reports whether the kernels take a, whose length is a power of
// two. They work on two registers of eight residues at a time.
func vectorised(a []uint32) bool { return cpu.AVX2 && len(a) >= 16 }

func (f field) splitLevel(a []uint32, half int, roots factors) {
	if vectorised(a) {
		splitLevelAVX2(a, half, &roots.value[0], &roots.quotient[0], f.p)
	} else {
		f.splitLevelGo(a, half, roots)
	}
}

func (f field) joinLevel(a []uint32, half int, roots factors) {
	if vectorised(a) {
		joinLevelAVX2(a, half, &roots.value[0], &roots.quotient[0], f.p)
	} else {
		f.joinLevelGo(a, half, roots)
	}
}

func (f field) mulAll(a []uint32, w factor) {
	if vectorised(a) {
		mulAllAVX2(a, w.value, w.quotient, f.p)
	} else {
		f.mulAllGo(a, w)
	}
}

func (f field) mulAdd(sum, a, b []uint32) {
	if vectorised(sum) {
		mulAddAVX2(sum, &a[0], &b[0], f.r.value, f.r.quotient, f.p, f.pInv)
	} else {
		f.mulAddGo(sum, a, b)
	}
}
