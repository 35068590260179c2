//go:build !purego

#include "textflag.h"

// LOOKUP sets to to the classes of the bytes of a. An index beyond a table of
// 64 changes nothing.
#define LOOKUP(a, to) \
	VMOV V24.B16, to.B16;                                     \
	VTBX a.B16, [V16.B16, V17.B16, V18.B16, V19.B16], to.B16; \
	VSUB V25.B16, a.B16, a.B16;                               \
	VTBX a.B16, [V20.B16, V21.B16, V22.B16, V23.B16], to.B16

// SWAP is the function swap, for each byte.
#define SWAP(a, b, n, mask) \
	VUSHR $n, a.B16, V0.B16;       \
	VSHL  $n, b.B16, V1.B16;       \
	VBIT  mask.B16, V0.B16, b.B16; \
	VBIF  mask.B16, V1.B16, a.B16

// func classifyNEON(out []marks, text []byte, classes *[256]uint8)
TEXT ·classifyNEON(SB), NOSPLIT, $0-56
	MOVD   out_base+0(FP), R0
	MOVD   out_len+8(FP), R1
	MOVD   text_base+24(FP), R2
	MOVD   classes+48(FP), R3
	VLD1.P 64(R3), [V16.B16, V17.B16, V18.B16, V19.B16]
	VLD1.P 64(R3), [V20.B16, V21.B16, V22.B16, V23.B16]
	VLD1R  (R3), [V24.B16]
	VMOVI  $64, V25.B16
	VMOVI  $0x55, V26.B16
	VMOVI  $0x33, V27.B16

loop:
	// Byte i of register j is that at 4i + j.
	VLD4.P 64(R2), [V0.B16, V1.B16, V2.B16, V3.B16]
	LOOKUP(V0, V4)
	LOOKUP(V1, V5)
	LOOKUP(V2, V6)
	LOOKUP(V3, V7)

	// Register k gets class k in its low nibbles, and class k + 4 in its high ones.
	SWAP(V4, V5, 1, V26)
	SWAP(V6, V7, 1, V26)
	SWAP(V4, V6, 2, V27)
	SWAP(V5, V7, 2, V27)

	// Join neighbouring nibbles. Each register then holds two classes' words.
	VUZP1  V5.B16, V4.B16, V0.B16
	VUZP2  V5.B16, V4.B16, V2.B16
	VMOV   V0.B16, V3.B16
	VSLI   $4, V2.B16, V0.B16
	VSRI   $4, V3.B16, V2.B16
	VUZP1  V7.B16, V6.B16, V1.B16
	VUZP2  V7.B16, V6.B16, V3.B16
	VSLI   $4, V3.B16, V1.B16
	VST1.P [V0.B16, V1.B16, V2.B16], 48(R0)
	SUBS   $1, R1
	BNE    loop
	RET
