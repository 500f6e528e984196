//go:build !purego

#include "textflag.h"

// Looked up by its low four bits, a byte finds itself here only if it is white space.
DATA whiteSpace<>+0(SB)/8, $0x0000000000000020
DATA whiteSpace<>+8(SB)/8, $0x00000d0c0b0a0900
GLOBL whiteSpace<>(SB), RODATA|NOPTR, $16

// SPLAT fills a vector with copies of a 32-bit value.
#define SPLAT(value, x, y) \
	MOVL         value, AX; \
	VMOVD        AX, x;     \
	VPBROADCASTD x, y

// CLASSIFY sets a bit for each white space, and each newline, in 32 bytes.
#define CLASSIFY(offset, spaces, newlines) \
	VMOVDQU   offset(SI), Y0; \
	VPSHUFB   Y0, Y8, Y1;     \
	VPCMPEQB  Y0, Y1, Y1;     \
	VPMOVMSKB Y1, spaces;     \
	VPCMPEQB  Y0, Y9, Y1;     \
	VPMOVMSKB Y1, newlines

// LIST writes the places of the low eight bits of a bitmap, and shifts those
// out. It always stores eight, and moves on by as many as were set.
#define LIST(bitmap, list) \
	MOVBLZX   bitmap, AX;     \
	SHRQ      $8, bitmap;     \
	VPMOVZXBD (R12)(AX*8), Y0; \
	VPADDD    Y11, Y0, Y0;    \
	VMOVDQU   Y0, (list);     \
	POPCNTL   AX, AX;         \
	LEAQ      (list)(AX*4), list

#define EIGHT_BYTES \
	LIST(BX, DI); \
	LIST(CX, R8); \
	VPADDD Y10, Y11, Y11

// func markAVX2(starts, ends *uint32, text []byte, base uint32) int
TEXT ·markAVX2(SB), NOSPLIT, $0-56
	MOVQ starts+0(FP), DI
	MOVQ ends+8(FP), R8
	MOVQ text_base+16(FP), SI
	MOVQ text_len+24(FP), R9
	LEAQ ·setBits(SB), R12
	XORL R10, R10                // whether the last byte was part of a word
	XORL R11, R11                // whether it was a newline

	VBROADCASTI128 whiteSpace<>(SB), Y8
	SPLAT($0x0a0a0a0a, X9, Y9)
	SPLAT($8, X10, Y10)
	SPLAT(base+40(FP), X11, Y11)

stride:
	CLASSIFY(0, DX, R13)
	CLASSIFY(32, AX, BX)
	SHLQ $32, AX
	SHLQ $32, BX
	ORQ  AX, DX
	ORQ  BX, R13                 // newlines
	NOTQ DX                      // words

	LEAQ  (R10)(DX*2), AX        // bytes after a word's byte
	ANDNQ DX, AX, BX
	ORQ   R13, BX                // starts
	ANDNQ AX, DX, CX
	LEAQ  (R11)(R13*2), AX
	ORQ   AX, CX                 // ends
	MOVQ  DX, R10
	MOVQ  R13, R11
	SHRQ  $63, R10
	SHRQ  $63, R11

	EIGHT_BYTES
	EIGHT_BYTES
	EIGHT_BYTES
	EIGHT_BYTES
	EIGHT_BYTES
	EIGHT_BYTES
	EIGHT_BYTES
	EIGHT_BYTES

	ADDQ $64, SI
	SUBQ $64, R9
	JG   stride

	SUBQ starts+0(FP), DI
	SHRQ $2, DI
	MOVQ DI, ret+48(FP)
	VZEROUPPER
	RET
