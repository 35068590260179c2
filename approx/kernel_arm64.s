//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Go's assembler has no and-not for vectors, but a zero can be inserted under a mask.
#define ZERO V31
#define CLEAR(mask, a) VBIT mask.B16, ZERO.B16, a.B16

#define ZERO4(a, b, c, d) \
	VMOVI $0, a.B16; \
	VMOVI $0, b.B16; \
	VMOVI $0, c.B16; \
	VMOVI $0, d.B16

// ANY makes r zero only if v is.
#define ANY(v, r) \
	VCMTST v.B16, v.B16, v.B16; \
	VADDP  v.D2, v.D2, v.D2;    \
	VMOV   v.D[0], r

// SCORE adds one to each of 64 scores whose symbol, at R8, is the code in V20.
#define SCORE(a, b, c, d) \
	VLD1.P 64(R8), [V16.B16, V17.B16, V18.B16, V19.B16]; \
	VCMEQ  V20.B16, V16.B16, V16.B16;                    \
	VCMEQ  V20.B16, V17.B16, V17.B16;                    \
	VCMEQ  V20.B16, V18.B16, V18.B16;                    \
	VCMEQ  V20.B16, V19.B16, V19.B16;                    \
	VSUB   V16.B16, a.B16, a.B16;                        \
	VSUB   V17.B16, b.B16, b.B16;                        \
	VSUB   V18.B16, c.B16, c.B16;                        \
	VSUB   V19.B16, d.B16, d.B16

#define MAX(a, b, c, d, most) \
	VUMAX a.B16, b.B16, V21.B16; \
	VUMAX c.B16, d.B16, V22.B16; \
	VUMAX V21.B16, V22.B16, most.B16

#define NEED    V29
#define WEIGHTS V30

// ENOUGH turns scores into bytes of ones where they are at least NEED.
#define ENOUGH(a) \
	VUMIN NEED.B16, a.B16, a.B16; \
	VCMEQ NEED.B16, a.B16, a.B16

#define WEIGH(a) \
	ENOUGH(a); \
	VAND WEIGHTS.B16, a.B16, a.B16

// REPORT stores 64 scores at R8, and at R9 a bit for each that is enough.
#define REPORT(a, b, c, d) \
	VST1.P [a.B16, b.B16, c.B16, d.B16], 64(R8); \
	WEIGH(a);                                    \
	WEIGH(b);                                    \
	WEIGH(c);                                    \
	WEIGH(d);                                    \
	VADDP  b.B16, a.B16, a.B16;                  \
	VADDP  d.B16, c.B16, c.B16;                  \
	VADDP  c.B16, a.B16, a.B16;                  \
	VADDP  a.B16, a.B16, a.B16;                  \
	VST1.P [a.B8], 8(R9)

// func scanNEON(text *byte, n int, terms []term, need byte, out *group) int
TEXT ·scanNEON(SB), NOSPLIT, $0-64
	MOVD  text+0(FP), R0
	MOVD  n+8(FP), R1
	MOVD  terms_base+16(FP), R2
	MOVD  terms_len+24(FP), R3
	ADD   R3<<3, R2, R3
	MOVBU need+40(FP), R4
	VDUP  R4, NEED.B16
	MOVD  ZR, R4 // the group's first alignment

group:
	ZERO4(V0, V1, V2, V3)
	ZERO4(V4, V5, V6, V7)
	ZERO4(V8, V9, V10, V11)
	ZERO4(V12, V13, V14, V15)
	MOVD R2, R5

term:
	MOVWU.P 4(R5), R8
	VLD1R   (R5), [V20.B16]
	ADD     $4, R5
	ADD     R0, R8
	SCORE(V0, V1, V2, V3)
	SCORE(V4, V5, V6, V7)
	SCORE(V8, V9, V10, V11)
	SCORE(V12, V13, V14, V15)
	CMP     R3, R5
	BLO     term

	MAX(V0, V1, V2, V3, V16)
	MAX(V4, V5, V6, V7, V17)
	MAX(V8, V9, V10, V11, V18)
	MAX(V12, V13, V14, V15, V19)
	MAX(V16, V17, V18, V19, V16)
	ENOUGH(V16)
	ANY(V16, R8)
	CBNZ R8, found
	ADD  $const_groupLen, R0
	ADD  $const_groupLen, R4
	CMP  R1, R4
	BLT  group
	MOVD R4, ret+56(FP)
	RET

found:
	MOVD $0x8040201008040201, R8
	VDUP R8, WEIGHTS.D2
	MOVD out+48(FP), R8
	ADD  $group_passed, R8, R9
	REPORT(V0, V1, V2, V3)
	REPORT(V4, V5, V6, V7)
	REPORT(V8, V9, V10, V11)
	REPORT(V12, V13, V14, V15)
	MOVD R4, ret+56(FP)
	RET

// EQUAL sets a and b to the bytes of the next row that are the code in V16.
#define EQUAL(a, b) \
	VLD1.P (R4)(R3), [a.B16, b.B16]; \
	VCMEQ  V16.B16, a.B16, a.B16;    \
	VCMEQ  V16.B16, b.B16, b.B16

// ROW puts those of row r in bit r of V0 and V1, and keeps the lower bits.
#define ROW(r) \
	EQUAL(V2, V3);           \
	VSLI $r, V2.B16, V0.B16; \
	VSLI $r, V3.B16, V1.B16

// func unmarkNEON(plane []byte, codes *byte, row int, code, fill byte)
TEXT ·unmarkNEON(SB), NOSPLIT, $0-42
	MOVD  plane_base+0(FP), R0
	MOVD  plane_len+8(FP), R1
	MOVD  codes+24(FP), R2
	MOVD  row+32(FP), R3
	MOVBU code+40(FP), R4
	VDUP  R4, V16.B16
	MOVBU fill+41(FP), R4
	VDUP  R4, V17.B16
	VMOVI $0, ZERO.B16

loop:
	MOVD   R2, R4
	EQUAL(V0, V1)
	ROW(1)
	ROW(2)
	ROW(3)
	ROW(4)
	ROW(5)
	ROW(6)
	ROW(7)
	VLD1   (R0), [V2.B16, V3.B16]
	VORR   V17.B16, V2.B16, V2.B16
	VORR   V17.B16, V3.B16, V3.B16
	CLEAR(V0, V2)
	CLEAR(V1, V3)
	VST1.P [V2.B16, V3.B16], 32(R0)
	ADD    $const_siftLen, R2
	SUBS   $const_siftLen, R1
	BGT    loop
	RET

// ADDBITS is 128 full adders. It adds a and b to sum, and leaves the carry in a.
#define ADDBITS(a, b, sum) \
	VEOR a.B16, b.B16, b.B16;   \
	VBIT b.B16, sum.B16, a.B16; \
	VEOR b.B16, sum.B16, sum.B16

// COUNT adds four terms to the counters of half a step.
#define COUNT(a, b, c, d, ones, twos, fours, eights, over) \
	ADDBITS(a, b, ones);                \
	ADDBITS(c, d, ones);                \
	ADDBITS(a, c, twos);                \
	VAND a.B16, fours.B16, b.B16;       \
	VEOR a.B16, fours.B16, fours.B16;   \
	VAND b.B16, eights.B16, a.B16;      \
	VEOR b.B16, eights.B16, eights.B16; \
	VORR a.B16, over.B16, over.B16

#define TERM(offset, a, b) \
	ADD  R0, offset; \
	VLD1 (offset), [a.B16, b.B16]

// func siftNEON(planes *byte, n int, terms []uint32, bias *counter, passed *[siftLen / 8]uint64) int
TEXT ·siftNEON(SB), NOSPLIT, $0-64
	MOVD  planes+0(FP), R0
	MOVD  n+8(FP), R1
	MOVD  terms_base+16(FP), R2
	MOVD  terms_len+24(FP), R3
	ADD   R3<<2, R2, R3
	MOVD  bias+40(FP), R6
	VMOVI $0xff, V30.B16
	MOVD  ZR, R4 // the step's first byte

step:
	VLD4R (R6), [V0.D2, V1.D2, V2.D2, V3.D2]
	VLD4R (R6), [V4.D2, V5.D2, V6.D2, V7.D2]
	VMOVI $0, V8.B16
	VMOVI $0, V9.B16
	MOVD  R2, R5

round:
	LDPW.P 8(R5), (R8, R9)
	LDPW.P 8(R5), (R10, R11)
	TERM(R8, V16, V17)
	TERM(R9, V18, V19)
	TERM(R10, V20, V21)
	TERM(R11, V22, V23)
	COUNT(V16, V18, V20, V22, V0, V1, V2, V3, V8)
	COUNT(V17, V19, V21, V23, V4, V5, V6, V7, V9)
	CMP    R3, R5
	BLO    round

	VEOR V30.B16, V8.B16, V8.B16
	VEOR V30.B16, V9.B16, V9.B16
	VORR V8.B16, V9.B16, V16.B16
	ANY(V16, R8)
	CBNZ R8, done
	ADD  $const_siftLen, R0
	ADD  $const_siftLen, R4
	CMP  R1, R4
	BLT  step

done:
	MOVD passed+48(FP), R8
	VST1 [V8.B16, V9.B16], (R8)
	MOVD R4, ret+56(FP)
	RET

// LOOKUP translates the bytes of a by the table in V16 to V31, a quarter at a
// time. An index beyond a quarter changes nothing.
#define LOOKUP(a, to) \
	VTBL a.B16, [V16.B16, V17.B16, V18.B16, V19.B16], to.B16; \
	VSUB V6.B16, a.B16, a.B16;                                \
	VTBX a.B16, [V20.B16, V21.B16, V22.B16, V23.B16], to.B16; \
	VSUB V6.B16, a.B16, a.B16;                                \
	VTBX a.B16, [V24.B16, V25.B16, V26.B16, V27.B16], to.B16; \
	VSUB V6.B16, a.B16, a.B16;                                \
	VTBX a.B16, [V28.B16, V29.B16, V30.B16, V31.B16], to.B16

// func encodeNEON(codes, text []byte, table *[256]byte, stop byte) int
TEXT ·encodeNEON(SB), NOSPLIT, $0-72
	MOVD   codes_base+0(FP), R0
	MOVD   codes_len+8(FP), R1
	MOVD   text_base+24(FP), R2
	MOVD   table+48(FP), R3
	VLD1.P 64(R3), [V16.B16, V17.B16, V18.B16, V19.B16]
	VLD1.P 64(R3), [V20.B16, V21.B16, V22.B16, V23.B16]
	VLD1.P 64(R3), [V24.B16, V25.B16, V26.B16, V27.B16]
	VLD1.P 64(R3), [V28.B16, V29.B16, V30.B16, V31.B16]
	VMOVI  $64, V6.B16
	MOVBU  stop+56(FP), R3
	VDUP   R3, V7.B16
	B      next

loop:
	VLD1.P 32(R2), [V0.B16, V1.B16]
	VORR   V0.B16, V1.B16, V2.B16
	VAND   V7.B16, V2.B16, V2.B16
	ANY(V2, R3)
	CBNZ   R3, done
	LOOKUP(V0, V2)
	LOOKUP(V1, V3)
	VST1.P [V2.B16, V3.B16], 32(R0)

next:
	SUBS $32, R1
	BGE  loop

done:
	MOVD codes_base+0(FP), R3
	SUB  R3, R0
	MOVD R0, ret+64(FP)
	RET

// ROWS loads eight bytes of each of the next two rows.
#define ROWS(a) \
	VLD1.P (R4)(R3), [a.B8]; \
	VLD1.P (R4)(R3), a.D[1]

#define UNZIP(a, b, even, odd) \
	VUZP1 b.B16, a.B16, even.B16; \
	VUZP2 b.B16, a.B16, odd.B16

// DEAL puts the even bytes of eight registers before the odd ones. Three deals
// take each byte from 8×row + column to 16×column + row.
#define DEAL(a, b, c, d, e, f, g, h, s, t, u, v, w, x, y, z) \
	UNZIP(a, b, s, w); \
	UNZIP(c, d, t, x); \
	UNZIP(e, f, u, y); \
	UNZIP(g, h, v, z)

// HALF transposes the next sixteen rows into the columns from offset at.
#define HALF(at) \
	ROWS(V0); ROWS(V1); ROWS(V2); ROWS(V3);                                     \
	ROWS(V4); ROWS(V5); ROWS(V6); ROWS(V7);                                     \
	DEAL(V0, V1, V2, V3, V4, V5, V6, V7, V8, V9, V10, V11, V12, V13, V14, V15); \
	DEAL(V8, V9, V10, V11, V12, V13, V14, V15, V0, V1, V2, V3, V4, V5, V6, V7); \
	DEAL(V0, V1, V2, V3, V4, V5, V6, V7, V8, V9, V10, V11, V12, V13, V14, V15); \
	FMOVQ F8, (at+0*32)(R0);                                                    \
	FMOVQ F9, (at+1*32)(R0);                                                    \
	FMOVQ F10, (at+2*32)(R0);                                                   \
	FMOVQ F11, (at+3*32)(R0);                                                   \
	FMOVQ F12, (at+4*32)(R0);                                                   \
	FMOVQ F13, (at+5*32)(R0);                                                   \
	FMOVQ F14, (at+6*32)(R0);                                                   \
	FMOVQ F15, (at+7*32)(R0)

// func transposeNEON(columns []byte, rows *byte, stride int)
TEXT ·transposeNEON(SB), NOSPLIT, $0-40
	MOVD columns_base+0(FP), R0
	MOVD columns_len+8(FP), R1
	MOVD rows+24(FP), R2
	MOVD stride+32(FP), R3

loop:
	MOVD R2, R4
	HALF(0)
	HALF(16)
	ADD  $const_transposeLen, R2
	ADD  $(const_transposeLen*const_siftLen), R0
	SUBS $(const_transposeLen*const_siftLen), R1
	BGT  loop
	RET

// CELL is the function cell, in place. It turns differs into grows.
#define CELL(differs, plus, minus, rise, fall) \
	CLEAR(fall, differs);                  \
	CLEAR(minus, differs);                 \
	VORR differs.B16, rise.B16, V28.B16;   \
	VORR differs.B16, plus.B16, V29.B16;   \
	VEOR V28.B16, rise.B16, V30.B16;       \
	VEOR V29.B16, plus.B16, rise.B16;      \
	VORR minus.B16, rise.B16, rise.B16;    \
	VORR V30.B16, fall.B16, plus.B16;      \
	VEOR V28.B16, differs.B16, minus.B16;  \
	VEOR V29.B16, differs.B16, fall.B16

// DIGIT adds a column's carry to a digit, or subtracts it where the cost fell.
#define DIGIT(carry, fall, digit) \
	VEOR fall.B16, digit.B16, V28.B16;    \
	VEOR carry.B16, digit.B16, digit.B16; \
	VAND V28.B16, carry.B16, carry.B16

// DIGITS does so for four columns, and sets ever where the digit was 1 after any.
#define DIGITS(c0, c1, c2, c3, f0, f1, f2, f3, digit, ever) \
	DIGIT(c0, f0, digit);               \
	VMOV digit.B16, ever.B16;           \
	DIGIT(c1, f1, digit);               \
	VORR digit.B16, ever.B16, ever.B16; \
	DIGIT(c2, f2, digit);               \
	VORR digit.B16, ever.B16, ever.B16; \
	DIGIT(c3, f3, digit);               \
	VORR digit.B16, ever.B16, ever.B16

#define CARRY(rise, fall) VORR fall.B16, rise.B16, rise.B16

// The lanes take two registers. Those of the four columns' rises are V0 to V7,
// and those of their falls V8 to V15.
//
// func sweepNEON(planes *byte, terms []uint32, deltas *[2]lanes, digits, passed []lanes)
TEXT ·sweepNEON(SB), NOSPLIT, $0-88
	MOVD  planes+0(FP), R0
	MOVD  passed_base+64(FP), R1
	MOVD  passed_len+72(FP), R2
	VMOVI $0, ZERO.B16

columns:
	ZERO4(V0, V1, V2, V3)
	ZERO4(V4, V5, V6, V7)
	ZERO4(V8, V9, V10, V11)
	ZERO4(V12, V13, V14, V15)
	MOVD terms_base+8(FP), R3
	MOVD terms_len+16(FP), R4
	MOVD deltas+32(FP), R5

row:
	MOVWU.P 4(R3), R6
	ADD     R0, R6
	VLD1.P  64(R6), [V16.B16, V17.B16, V18.B16, V19.B16]
	VLD1    (R6), [V20.B16, V21.B16, V22.B16, V23.B16]
	VLD1    (R5), [V24.B16, V25.B16, V26.B16, V27.B16]
	CELL(V16, V24, V26, V0, V8)
	CELL(V17, V25, V27, V1, V9)
	CELL(V18, V24, V26, V2, V10)
	CELL(V19, V25, V27, V3, V11)
	CELL(V20, V24, V26, V4, V12)
	CELL(V21, V25, V27, V5, V13)
	CELL(V22, V24, V26, V6, V14)
	CELL(V23, V25, V27, V7, V15)
	VST1.P  [V24.B16, V25.B16, V26.B16, V27.B16], 64(R5)
	SUBS    $1, R4
	BNE     row

	CARRY(V0, V8)
	CARRY(V1, V9)
	CARRY(V2, V10)
	CARRY(V3, V11)
	CARRY(V4, V12)
	CARRY(V5, V13)
	CARRY(V6, V14)
	CARRY(V7, V15)
	MOVD digits_base+40(FP), R3
	MOVD digits_len+48(FP), R4

digit:
	VLD1   (R3), [V16.B16, V17.B16]
	DIGITS(V0, V2, V4, V6, V8, V10, V12, V14, V16, V18)
	DIGITS(V1, V3, V5, V7, V9, V11, V13, V15, V17, V19)
	VST1.P [V16.B16, V17.B16], 32(R3)
	SUBS   $1, R4
	BNE    digit

	// The last digit is the sign.
	VST1.P [V18.B16, V19.B16], 32(R1)
	ADD    $(const_sweepLen*const_siftLen), R0
	SUBS   $1, R2
	BNE    columns
	RET
