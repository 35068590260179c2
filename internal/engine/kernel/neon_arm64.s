//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A test leaves a mask: a byte of ones for each position that passes. NEON has
// no instruction that turns masks into bits, so a loop first asks whether any
// passed, which is cheap, and only then gives each byte its bit and adds them up.

#define KERNEL R0
#define OUT    R1
#define TEXT0  R2
#define N      R3
#define AT     R4
#define BITS   R5

#define WEIGHTS V31

#define START \
	MOVD $0x8040201008040201, BITS; \
	VDUP BITS, WEIGHTS.D2;          \
	MOVD ZR, AT

// ANY makes BITS zero only if the mask in V4 is. Two masks cannot sum to zero.
#define ANY \
	VADDP V4.D2, V4.D2, V4.D2; \
	VMOV  V4.D[0], BITS

// WEIGH leaves a bit of each byte of two masks, and adds neighbouring bytes.
#define WEIGH(a, b) \
	VAND  WEIGHTS.B16, a.B16, a.B16; \
	VAND  WEIGHTS.B16, b.B16, b.B16; \
	VADDP b.B16, a.B16, a.B16

// BITS32 sets BITS from the masks in V0 and V1, and BITS64 from those up to V3.
#define BITS32 \
	WEIGH(V0, V1);                \
	VADDP V0.B16, V0.B16, V0.B16; \
	VADDP V0.B16, V0.B16, V0.B16; \
	VMOV  V0.S[0], BITS

#define BITS64 \
	WEIGH(V0, V1);                \
	WEIGH(V2, V3);                \
	VADDP V2.B16, V0.B16, V0.B16; \
	VADDP V0.B16, V0.B16, V0.B16; \
	VMOV  V0.D[0], BITS

// LOWEST sets R6 to the position of the lowest of BITS.
#define LOWEST \
	RBIT BITS, R6; \
	CLZ  R6, R6;   \
	ADD  AT, R6

// LIST appends the positions of BITS, which is not zero, to OUT.
#define LIST(again) \
again:                  \
	LOWEST;             \
	MOVW.P R6, 4(OUT);  \
	SUB    $1, BITS, R6; \
	ANDS   R6, BITS;    \
	BNE    again

// PROBE sets up probe i of a Bytes: where it reads, and its two bytes as vectors.
#define PROBE(i, from, or, value) \
	MOVBU (Bytes_Offset+i)(KERNEL), from; \
	ADD   TEXT0, from;                    \
	MOVBU (Bytes_Or+i)(KERNEL), R6;       \
	VDUP  R6, or.B16;                     \
	MOVBU (Bytes_Value+i)(KERNEL), R6;    \
	VDUP  R6, value.B16

#define PROBES \
	PROBE(0, R10, V16, V17); \
	PROBE(1, R11, V18, V19); \
	PROBE(2, R12, V20, V21)

// COMPARE turns two vectors of text into masks.
#define COMPARE(or, value, a, b) \
	VORR  or.B16, a.B16, a.B16;    \
	VORR  or.B16, b.B16, b.B16;    \
	VCMEQ value.B16, a.B16, a.B16; \
	VCMEQ value.B16, b.B16, b.B16

// KEEP takes from a and b what is not in c and d.
#define KEEP(c, d, a, b) \
	VAND c.B16, a.B16, a.B16; \
	VAND d.B16, b.B16, b.B16

// NARROW32 and NARROW64 apply one more probe to the masks from V0 on.
#define NARROW32(from, or, value) \
	VLD1.P 32(from), [V4.B16, V5.B16]; \
	COMPARE(or, value, V4, V5);        \
	KEEP(V4, V5, V0, V1)

#define NARROW64(from, or, value) \
	VLD1.P 64(from), [V4.B16, V5.B16, V6.B16, V7.B16]; \
	COMPARE(or, value, V4, V5);                        \
	COMPARE(or, value, V6, V7);                        \
	KEEP(V4, V5, V0, V1);                              \
	KEEP(V6, V7, V2, V3)

// func findBytesNEON(k *Bytes, out []uint32, text []byte, n int) int
TEXT ·findBytesNEON(SB), NOSPLIT, $0-72
	MOVD  k+0(FP), KERNEL
	MOVD  out_base+8(FP), OUT
	MOVD  text_base+32(FP), TEXT0
	MOVD  n+56(FP), N
	MOVBU Bytes_Probes(KERNEL), R7 // 1, 2 or 3, which its two bits tell apart
	START
	PROBES

loop:
	VLD1.P 64(R10), [V0.B16, V1.B16, V2.B16, V3.B16]
	COMPARE(V16, V17, V0, V1)
	COMPARE(V16, V17, V2, V3)
	TBZ    $1, R7, probed
	NARROW64(R11, V18, V19)
	TBZ    $0, R7, probed
	NARROW64(R12, V20, V21)

probed:
	VORR V0.B16, V1.B16, V4.B16
	VORR V2.B16, V3.B16, V5.B16
	VORR V5.B16, V4.B16, V4.B16
	ANY
	CBZ  BITS, next
	BITS64
	LIST(list)

next:
	ADD  $64, AT
	CMP  N, AT
	BLT  loop
	MOVD out_base+8(FP), R6
	SUB  R6, OUT
	LSR  $2, OUT
	MOVD OUT, ret+64(FP)
	RET

// func firstBytesNEON(k *Bytes, text []byte, n int) int
TEXT ·firstBytesNEON(SB), NOSPLIT, $0-48
	MOVD k+0(FP), KERNEL
	MOVD text_base+8(FP), TEXT0
	MOVD n+32(FP), N
	SUB  $32, N, R7 // the last step's first position
	START
	PROBES

loop:
	VLD1.P 32(R10), [V0.B16, V1.B16]
	COMPARE(V16, V17, V0, V1)
	NARROW32(R11, V18, V19)
	NARROW32(R12, V20, V21)
	VORR   V0.B16, V1.B16, V4.B16
	ANY
	CBNZ   BITS, found
	ADD    $32, AT
	CMP    R7, AT
	BLE    loop
	CMP    N, AT
	BEQ    none

	// The last step overlaps the one before.
	SUB  R7, AT, R6
	SUB  R6, R10
	SUB  R6, R11
	SUB  R6, R12
	MOVD R7, AT
	B    loop

found:
	BITS32
	LOWEST
	MOVD R6, ret+40(FP)
	RET

none:
	MOVD N, ret+40(FP)
	RET

// Teddy takes 32 positions at a time, so that the nibbles of all probes stay in
// registers, from V12 on, while the groups take turns.

#define FROM      R7
#define STEP      R8
#define HAS       R9 // bit i says that there is a probe i
#define TABLES    R10
#define TABLE     R11
#define END       R12 // of the tables
#define TABLESIZE R13

#define FIFTEEN V30

// LOW and BOTH load the nibbles of the next probe.
#define LOW(a, b) \
	VLD1.P (FROM)(STEP), [a.B16, b.B16]; \
	KEEP(FIFTEEN, FIFTEEN, a, b)

#define BOTH(a, b, c, d) \
	VLD1.P (FROM)(STEP), [a.B16, b.B16]; \
	VUSHR  $4, a.B16, c.B16;             \
	VUSHR  $4, b.B16, d.B16;             \
	KEEP(FIFTEEN, FIFTEEN, a, b)

// LOOKLOW and LOOKBOTH set x and y to the buckets that the next table allows.
#define LOOKLOW(a, b, x, y) \
	VLD1.P (TABLE)(TABLESIZE), [V8.B16]; \
	VTBL   a.B16, [V8.B16], x.B16;       \
	VTBL   b.B16, [V8.B16], y.B16

#define LOOKBOTH(a, b, c, d, x, y) \
	VLD1.P (TABLE)(TABLESIZE), [V8.B16, V9.B16]; \
	VTBL   a.B16, [V8.B16], x.B16;               \
	VTBL   b.B16, [V8.B16], y.B16;               \
	VTBL   c.B16, [V9.B16], V6.B16;              \
	VTBL   d.B16, [V9.B16], V7.B16;              \
	KEEP(V6, V7, x, y)

// NARROWLOW and NARROWBOTH apply one more probe to a group's buckets, in V2 and V3.
#define NARROWLOW(a, b) LOOKLOW(a, b, V4, V5); KEEP(V4, V5, V2, V3)
#define NARROWBOTH(a, b, c, d) LOOKBOTH(a, b, c, d, V4, V5); KEEP(V4, V5, V2, V3)

// V0 and V1 gather the buckets of all groups.
#define FIRSTGROUP \
	VMOVI $0, V0.B16; \
	VMOVI $0, V1.B16; \
	MOVD  TABLES, TABLE

#define NEXTGROUP(group) \
	VORR V2.B16, V0.B16, V0.B16; \
	VORR V3.B16, V1.B16, V1.B16; \
	CMP  END, TABLE;             \
	BLO  group

#define NEXTSTEP(list, next, loop) \
	VORR   V0.B16, V1.B16, V4.B16; \
	VCMTST V4.B16, V4.B16, V4.B16; \
	ANY;                           \
	CBZ    BITS, next;             \
	VCMTST V0.B16, V0.B16, V0.B16; \
	VCMTST V1.B16, V1.B16, V1.B16; \
	BITS32;                        \
	LIST(list);                    \
next:                              \
	ADD    $32, AT;                \
	CMP    N, AT;                  \
	BLT    loop

// func findNibblesNEON(k *Teddy, out []uint32, text []byte, n int) int
TEXT ·findNibblesNEON(SB), NOSPLIT, $0-72
	MOVD  k+0(FP), KERNEL
	MOVD  out_base+8(FP), OUT
	MOVD  text_base+32(FP), TEXT0
	MOVD  n+56(FP), N
	LDP   Teddy_Tables(KERNEL), (TABLES, END)
	MOVD  $64, TABLESIZE
	MADD  TABLESIZE, TABLES, END, END
	MOVBU (Teddy_Shape+Shape_Step)(KERNEL), STEP
	MOVBU (Teddy_Shape+Shape_Probes)(KERNEL), R6
	MOVD  $1, HAS
	LSL   R6, HAS
	SUB   $1, HAS
	VMOVI $15, FIFTEEN.B16
	START
	MOVBU (Teddy_Shape+Shape_View)(KERNEL), R6
	CMP   $const_LowNibble, R6
	BEQ   low

both:
	ADD AT, TEXT0, FROM
	BOTH(V12, V13, V14, V15)
	TBZ $1, HAS, bothLoaded
	BOTH(V16, V17, V18, V19)
	TBZ $2, HAS, bothLoaded
	BOTH(V20, V21, V22, V23)
	TBZ $3, HAS, bothLoaded
	BOTH(V24, V25, V26, V27)

bothLoaded:
	FIRSTGROUP

bothGroup:
	LOOKBOTH(V12, V13, V14, V15, V2, V3)
	TBZ $1, HAS, bothProbed
	NARROWBOTH(V16, V17, V18, V19)
	TBZ $2, HAS, bothProbed
	NARROWBOTH(V20, V21, V22, V23)
	TBZ $3, HAS, bothProbed
	NARROWBOTH(V24, V25, V26, V27)

bothProbed:
	NEXTGROUP(bothGroup)
	NEXTSTEP(bothList, bothNext, both)
	B done

low:
	ADD AT, TEXT0, FROM
	LOW(V12, V13)
	LOW(V14, V15)
	LOW(V16, V17)
	LOW(V18, V19)
	TBZ $4, HAS, lowLoaded
	LOW(V20, V21)
	LOW(V22, V23)

lowLoaded:
	FIRSTGROUP

lowGroup:
	LOOKLOW(V12, V13, V2, V3)
	NARROWLOW(V14, V15)
	NARROWLOW(V16, V17)
	NARROWLOW(V18, V19)
	TBZ $4, HAS, lowProbed
	NARROWLOW(V20, V21)
	NARROWLOW(V22, V23)

lowProbed:
	NEXTGROUP(lowGroup)
	NEXTSTEP(lowList, lowNext, low)

done:
	MOVD out_base+8(FP), R6
	SUB  R6, OUT
	LSR  $2, OUT
	MOVD OUT, ret+64(FP)
	RET

#define WORDS R7  // of a Pairs, from that of code 0
#define STATE R10 // its high half concerns positions that are not settled yet
#define COUNTS V16 // the bits of a byte that are not dropped
#define ONES   V17

// CODES sets V4 and V5 to those of the next sixteen pairs, with some high bits to spare.
#define CODES \
	FMOVQ   1(TEXT0), F1;          \
	VLD1.P  16(TEXT0), [V0.B16];   \
	KEEP(COUNTS, COUNTS, V0, V1);  \
	VUSHLL  $5, V1.B8, V4.H8;      \
	VUSHLL2 $5, V1.B16, V5.H8;     \
	VUADDW  V0.B8, V4.H8, V4.H8;   \
	VUADDW2 V0.B16, V5.H8, V5.H8

#define WORD_OF(i) \
	UBFX $(16*i), R8, $11, R9; \
	MOVD (WORDS)(R9<<3), R9

// FOUR moves on from one state to the next, by the four codes in a lane.
#define FOUR(lane, from, to) \
	VMOV lane, R8;         \
	WORD_OF(0);            \
	ORR  from>>32, R9, to; \
	WORD_OF(1);            \
	ORR  R9<<8, to;        \
	WORD_OF(2);            \
	ORR  R9<<16, to;       \
	WORD_OF(3);            \
	ORR  R9<<24, to

// func findPairsNEON(k *Pairs, out []uint32, text []byte, n int) int
TEXT ·findPairsNEON(SB), NOSPLIT, $0-72
	MOVD  k+0(FP), KERNEL
	MOVD  out_base+8(FP), OUT
	MOVD  text_base+32(FP), TEXT0
	MOVD  n+56(FP), N
	ADD   $(Pairs_Words+8), KERNEL, WORDS
	MOVD  Pairs_Drop(KERNEL), R6
	MVN   R6, R6
	VDUP  R6, COUNTS.D2
	VMOVI $0xff, ONES.B16
	START

	// A position is settled by the pair four bytes after it.
	MOVD ZR, STATE
	CODES
	FOUR(V4.D[0], STATE, STATE)
	SUB  $12, TEXT0

loop:
	CODES
	FOUR(V4.D[0], STATE, R11)
	FOUR(V4.D[1], R11, R12)
	FOUR(V5.D[0], R12, R13)
	FOUR(V5.D[1], R13, STATE)
	BFI $32, R12, $32, R11
	BFI $32, STATE, $32, R13
	AND R11, R13, R12
	CMN $1, R12
	BEQ next

	// Some position has a bucket that is not forbidden.
	VMOV   R11, V0.D[0]
	VMOV   R13, V0.D[1]
	VEOR   ONES.B16, V0.B16, V0.B16
	VCMTST V0.B16, V0.B16, V0.B16
	VMOVI  $0, V1.B16
	BITS32
	LIST(list)

next:
	ADD  $16, AT
	CMP  N, AT
	BLT  loop
	MOVD out_base+8(FP), R6
	SUB  R6, OUT
	LSR  $2, OUT
	MOVD OUT, ret+64(FP)
	RET

// func isASCIINEON(text []byte) bool
TEXT ·isASCIINEON(SB), NOSPLIT, $0-25
	MOVD  text_base+0(FP), TEXT0
	MOVD  text_len+8(FP), N
	VMOVI $0x80, V16.B16

loop:
	VLD1.P 64(TEXT0), [V0.B16, V1.B16, V2.B16, V3.B16]
	VLD1.P 64(TEXT0), [V4.B16, V5.B16, V6.B16, V7.B16]
	VORR   V1.B16, V0.B16, V0.B16
	VORR   V3.B16, V2.B16, V2.B16
	VORR   V5.B16, V4.B16, V4.B16
	VORR   V7.B16, V6.B16, V6.B16
	VORR   V2.B16, V0.B16, V0.B16
	VORR   V6.B16, V4.B16, V4.B16
	VORR   V0.B16, V4.B16, V4.B16
	VCMTST V16.B16, V4.B16, V4.B16
	ANY
	CBNZ   BITS, done
	SUBS   $128, N
	BNE    loop

done:
	CMP  $0, BITS
	CSET EQ, R6
	MOVB R6, ret+24(FP)
	RET
