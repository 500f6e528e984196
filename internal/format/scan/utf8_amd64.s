//go:build !purego

#include "textflag.h"

#define SPLAT(value, X, Y) \
	MOVL         $value, AX \
	VMOVD        AX, X      \
	VPBROADCASTB X, Y

// CHECK adds to Y0 the faults of the 32 bytes at at+3(SI). The top bit, for two
// trail bytes, must be set just where a lead of three or four bytes calls for it.
#define CHECK(at) \
	VMOVDQU  (at+2)(SI), Y1 \
	VMOVDQU  (at+3)(SI), Y2 \
	VPSRLW   $4, Y1, Y3     \
	VPSRLW   $4, Y2, Y2     \
	VPAND    Y11, Y3, Y3    \
	VPAND    Y11, Y1, Y1    \
	VPAND    Y11, Y2, Y2    \
	VPSHUFB  Y3, Y8, Y3     \
	VPSHUFB  Y1, Y9, Y1     \
	VPSHUFB  Y2, Y10, Y2    \
	VPAND    Y3, Y1, Y1     \
	VPAND    Y2, Y1, Y1     \
	VMOVDQU  (at+1)(SI), Y2 \
	VMOVDQU  (at)(SI), Y3   \
	VPSUBUSB Y12, Y2, Y2    \
	VPSUBUSB Y13, Y3, Y3    \
	VPOR     Y3, Y2, Y2     \
	VPAND    Y14, Y2, Y2    \
	VPXOR    Y2, Y1, Y1     \
	VPOR     Y1, Y0, Y0

// func validAVX2(block []byte, faults *[3][16]byte) bool
TEXT ·validAVX2(SB), NOSPLIT, $0-33
	MOVQ           block_base+0(FP), SI
	MOVQ           block_len+8(FP), CX
	MOVQ           faults+24(FP), DX
	VBROADCASTI128 (DX), Y8
	VBROADCASTI128 16(DX), Y9
	VBROADCASTI128 32(DX), Y10
	SPLAT(0x0F, X11, Y11)
	SPLAT(0x60, X12, Y12)
	SPLAT(0x70, X13, Y13)
	SPLAT(0x80, X14, Y14)
	VPXOR          Y0, Y0, Y0
	SHRQ           $7, CX

stride:
	VMOVDQU   (SI), Y1
	VPOR      32(SI), Y1, Y1
	VPOR      64(SI), Y1, Y1
	VPOR      96(SI), Y1, Y1
	VPOR      99(SI), Y1, Y1
	VPMOVMSKB Y1, AX
	TESTL     AX, AX
	JZ        next
	CHECK(0)
	CHECK(32)
	CHECK(64)
	CHECK(96)

next:
	ADDQ $128, SI
	DECQ CX
	JNZ  stride

	VPTEST Y0, Y0
	SETEQ  ret+32(FP)
	VZEROUPPER
	RET
