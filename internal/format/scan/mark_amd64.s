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

// MATCH sets a bit for each of 32 bytes that is in Y8 or Y9.
#define MATCH(offset, bitmap) \
	VPCMPEQB  offset(SI), Y8, Y0; \
	VPCMPEQB  offset(SI), Y9, Y1; \
	VPOR      Y0, Y1, Y0;         \
	VPMOVMSKB Y0, bitmap

// PLACE writes the place of the lowest bit of BX, and clears that bit.
#define PLACE(i) \
	TZCNTQ BX, AX; \
	BLSRQ  BX, BX; \
	ADDL   DX, AX; \
	MOVL   AX, (4*i)(R8)

// func findAVX2(places *uint32, text []byte, base uint32, a, b byte) int
TEXT ·findAVX2(SB), NOSPLIT, $0-48
	MOVQ         places+0(FP), DI
	MOVQ         text_base+8(FP), SI
	MOVQ         text_len+16(FP), R9
	MOVL         base+32(FP), DX
	MOVBLZX      a+36(FP), AX
	VMOVD        AX, X8
	VPBROADCASTB X8, Y8
	MOVBLZX      b+37(FP), AX
	VMOVD        AX, X9
	VPBROADCASTB X9, Y9

stride:
	MATCH(0, BX)
	MATCH(32, AX)
	SHLQ    $32, AX
	ORQ     AX, BX
	MOVQ    DI, R8
	POPCNTQ BX, AX
	LEAQ    (DI)(AX*4), DI

	// Marks are sparse, so ten at a time seldom need a second round.
ten:
	PLACE(0)
	PLACE(1)
	PLACE(2)
	PLACE(3)
	PLACE(4)
	PLACE(5)
	PLACE(6)
	PLACE(7)
	PLACE(8)
	PLACE(9)
	ADDQ  $40, R8
	TESTQ BX, BX
	JNZ   ten

	ADDL $64, DX
	ADDQ $64, SI
	SUBQ $64, R9
	JG   stride

	SUBQ places+0(FP), DI
	SHRQ $2, DI
	MOVQ DI, ret+40(FP)
	VZEROUPPER
	RET
