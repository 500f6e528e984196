//go:build !purego

#include "textflag.h"

// Looked up by its low four bits, a byte finds itself here only if it is white space.
DATA whiteSpace<>+0(SB)/8, $0x0000000000000020
DATA whiteSpace<>+8(SB)/8, $0x00000d0c0b0a0900
GLOBL whiteSpace<>(SB), RODATA|NOPTR, $16

// Byte i of counting is i.
DATA counting<>+0(SB)/8, $0x0706050403020100
DATA counting<>+8(SB)/8, $0x0f0e0d0c0b0a0908
DATA counting<>+16(SB)/8, $0x1716151413121110
DATA counting<>+24(SB)/8, $0x1f1e1d1c1b1a1918
DATA counting<>+32(SB)/8, $0x2726252423222120
DATA counting<>+40(SB)/8, $0x2f2e2d2c2b2a2928
DATA counting<>+48(SB)/8, $0x3736353433323130
DATA counting<>+56(SB)/8, $0x3f3e3d3c3b3a3938
GLOBL counting<>(SB), RODATA|NOPTR, $64

// SPLAT fills a vector with copies of a 32-bit value.
#define SPLAT(value, x, y) \
	MOVL         value, AX; \
	VMOVD        AX, x;     \
	VPBROADCASTD x, y

// CLASSIFY sets the bits of 32 bytes in each of the five bitmaps, where alnum stands for
// all that asciiOther leaves out. A range is tested by moving it to the lowest signed bytes.
#define CLASSIFY(offset, space, newline, alnum, lead2, lead3) \
	VMOVDQU   offset(SI), Y0; \
	VPSHUFB   Y0, Y8, Y1;     \
	VPCMPEQB  Y0, Y1, Y1;     \
	VPMOVMSKB Y1, space;      \
	VPCMPEQB  Y0, Y9, Y1;     \
	VPMOVMSKB Y1, newline;    \
	VPOR      Y0, Y3, Y1;     \
	VPADDB    Y1, Y4, Y1;     \
	VPCMPGTB  Y1, Y5, Y1;     \
	VPADDB    Y0, Y6, Y2;     \
	VPCMPGTB  Y2, Y7, Y2;     \
	VPOR      Y1, Y2, Y1;     \
	VPOR      Y0, Y1, Y1;     \
	VPMOVMSKB Y1, alnum;      \
	VPCMPEQB  Y0, Y12, Y1;    \
	VPMOVMSKB Y1, lead2;      \
	VPCMPEQB  Y0, Y13, Y1;    \
	VPMOVMSKB Y1, lead3

#define JOIN(high, low) \
	SHLQ $32, high; \
	ORQ  high, low

// SHIFT_IN sets AX to a bitmap shifted up by one, with its carry, and keeps the next carry.
#define SHIFT_IN(bitmap, carry) \
	LEAQ (bitmap)(bitmap*1), AX; \
	MOVQ AX, R15;                \
	ORQ  carry, AX;              \
	SHRQ $56, R15;               \
	ANDL $1, R15;                \
	MOVQ R15, carry

// SPREAD takes the closing punctuation in CX back along the runs in R11.
#define SPREAD(shift) \
	MOVQ CX, AX;    \
	SHRQ shift, AX; \
	ANDQ R11, AX;   \
	ORQ  AX, CX;    \
	MOVQ R11, AX;   \
	SHRQ shift, AX; \
	ANDQ AX, R11

// LIST writes the places of the low eight bits of a bitmap, and shifts those
// out. It always stores eight, and moves on by as many as were set.
#define LIST(bitmap, list) \
	MOVBLZX   bitmap, AX;        \
	SHRQ      $8, bitmap;        \
	VPMOVZXBD (R12)(AX*8), Y0;   \
	VPADDD    Y11, Y0, Y0;       \
	VMOVDQU   Y0, (list);        \
	POPCNTL   AX, AX;            \
	LEAQ      (list)(AX*4), list

#define EIGHT_BYTES \
	LIST(BX, DI);        \
	LIST(CX, R8);        \
	VPADDD Y10, Y11, Y11

// BOUNDS is the arithmetic of markPortable. It takes the bitmaps space in DX, newline in R13,
// alnum in R9, lead2 in R10 and lead3 in R11. It leaves the starts in BX and the ends in CX.
#define BOUNDS \
	ORQ   R11, R10;                \ // both leads
	LEAQ  (R10)(R10*1), AX;        \
	SHLQ  $2, R11;                 \
	ORQ   R11, AX;                 \ // trail
	NOTQ  R9;                      \
	ORQ   R10, R9;                 \
	ORQ   AX, R9;                  \
	ORQ   trail-40(SP), R9;        \
	ANDNQ R9, DX, R11;             \ // punctuation
	SHRQ  $56, AX;                 \
	ANDL  $3, AX;                  \
	MOVQ  AX, trail-40(SP);        \
	MOVQ  DX, R9;                  \
	NOTQ  R9;                      \ // chunk
	ANDNQ R9, R11, R10;            \ // letter
	SHIFT_IN(R9, chunk-16(SP));    \
	ANDNQ R9, AX, BX;              \ // first
	MOVQ  DX, R9;                  \
	ANDQ  AX, R9;                  \ // the ends of chunks
	MOVQ  R11, R12;                \
	ANDQ  own-56(SP), R12;         \
	MOVQ  R12, AX;                 \
	ANDQ  BX, AX;                  \
	ADDQ  AX, R12;                 \
	ADDQ  opening-48(SP), R12;     \ // opening
	MOVQ  R12, AX;                 \
	SHRQ  $56, AX;                 \
	MOVQ  AX, opening-48(SP);      \
	ANDQ  R10, R12;                \
	MOVQ  DX, CX;                  \
	SHRQ  $1, CX;                  \
	ANDQ  R11, CX;                 \
	SPREAD($1);                    \
	SPREAD($2);                    \
	SPREAD($4);                    \ // closing
	SHIFT_IN(R10, letter-24(SP));  \
	ANDQ  AX, CX;                  \
	ORQ   R12, CX;                 \
	ANDQ  cuts+48(FP), CX;         \ // cut
	ORQ   CX, BX;                  \
	ORQ   R13, BX;                 \ // starts
	SHIFT_IN(R13, newline-32(SP)); \
	ORQ   AX, CX;                  \
	ORQ   R9, CX               // ends

// ENTER takes the arguments of markAVX2 or markAVX512, and clears the carries.
#define ENTER \
	MOVQ starts+0(FP), DI;        \
	MOVQ ends+8(FP), R8;          \
	MOVQ text_base+16(FP), SI;    \
	MOVQ text_len+24(FP), AX;     \
	LEAQ -64(SI)(AX*1), AX;       \
	MOVQ AX, last-8(SP);          \
	MOVQ $0, chunk-16(SP);        \
	MOVQ $0, letter-24(SP);       \
	MOVQ $0, newline-32(SP);      \
	MOVQ $0, trail-40(SP);        \
	MOVQ $0, opening-48(SP);      \
	MOVQ $0x00ffffffffffffff, AX; \
	MOVQ AX, own-56(SP)

// func markAVX2(starts, ends *uint32, text []byte, base uint32, cuts uint64) int
TEXT ·markAVX2(SB), NOSPLIT, $56-64
	ENTER
	VBROADCASTI128 whiteSpace<>(SB), Y8
	SPLAT($0x20202020, X3, Y3)
	SPLAT($0x1f1f1f1f, X4, Y4)          // 0x80 - 'a'
	SPLAT($0x9a9a9a9a, X5, Y5)          // 0x80 + 26
	SPLAT($0x50505050, X6, Y6)          // 0x80 - '0'
	SPLAT($0x8a8a8a8a, X7, Y7)          // 0x80 + 10
	SPLAT($0x0a0a0a0a, X9, Y9)
	SPLAT($8, X10, Y10)
	SPLAT(base+40(FP), X11, Y11)
	SPLAT($0xc2c2c2c2, X12, Y12)
	SPLAT($0xe2e2e2e2, X13, Y13)

stride:
	CLASSIFY(0, DX, R13, R9, R10, R11)
	CLASSIFY(32, AX, BX, CX, R12, R15)
	JOIN(AX, DX)                       // space
	JOIN(BX, R13)                      // newline
	JOIN(CX, R9)
	JOIN(R12, R10)
	JOIN(R15, R11)
	BOUNDS

	LEAQ ·setBits(SB), R12
	EIGHT_BYTES
	EIGHT_BYTES
	EIGHT_BYTES
	EIGHT_BYTES
	EIGHT_BYTES
	EIGHT_BYTES
	EIGHT_BYTES

	ADDQ $56, SI
	CMPQ SI, last-8(SP)
	JLS  stride

	SUBQ starts+0(FP), DI
	SHRQ $2, DI
	MOVQ DI, ret+56(FP)
	VZEROUPPER
	RET

// WIDEN writes sixteen places, from a quarter of Z0.
#define WIDEN(quarter, list) \
	VEXTRACTI32X4 $quarter, Z0, X1;      \
	VPMOVZXBD     X1, Z1;                \
	VPADDD        Z11, Z1, Z1;           \
	VMOVDQU32     Z1, (64*quarter)(list)

// COMPRESS writes the places of a bitmap's own bits, and moves on by as many.
#define COMPRESS(bitmap, list, few) \
	ANDQ          own-56(SP), bitmap; \
	KMOVQ         bitmap, K1;         \
	VPCOMPRESSB.Z Z14, K1, Z0;        \
	POPCNTQ       bitmap, AX;         \
	WIDEN(0, list);                   \
	WIDEN(1, list);                   \
	CMPL          AX, $32;            \
	JLS           few;                \
	WIDEN(2, list);                   \
	WIDEN(3, list);                   \
	few:                              \
	LEAQ          (list)(AX*4), list

// func markAVX512(starts, ends *uint32, text []byte, base uint32, cuts uint64) int
TEXT ·markAVX512(SB), NOSPLIT, $56-64
	ENTER
	VBROADCASTI32X4 whiteSpace<>(SB), Z8
	VMOVDQU8        counting<>(SB), Z14
	SPLAT($0x20202020, X3, Z3)
	SPLAT($0x61616161, X4, Z4)           // 'a'
	SPLAT($0x1a1a1a1a, X5, Z5)           // 26
	SPLAT($0x30303030, X6, Z6)           // '0'
	SPLAT($0x0a0a0a0a, X9, Z9)           // 10, and '\n'
	SPLAT($56, X10, Z10)
	SPLAT(base+40(FP), X11, Z11)
	SPLAT($0xc2c2c2c2, X12, Z12)
	SPLAT($0xe2e2e2e2, X13, Z13)

stride:
	VMOVDQU8 (SI), Z0
	VPSHUFB  Z0, Z8, Z1
	VPCMPEQB Z0, Z1, K1
	KMOVQ    K1, DX
	VPCMPEQB Z0, Z9, K1
	KMOVQ    K1, R13
	VPORD    Z0, Z3, Z1
	VPSUBB   Z4, Z1, Z1
	VPCMPUB  $1, Z5, Z1, K1
	VPSUBB   Z6, Z0, Z1
	VPCMPUB  $1, Z9, Z1, K2
	VPMOVB2M Z0, K3
	KORQ     K2, K1, K1
	KORQ     K3, K1, K1
	KMOVQ    K1, R9
	VPCMPEQB Z0, Z12, K1
	KMOVQ    K1, R10
	VPCMPEQB Z0, Z13, K1
	KMOVQ    K1, R11
	BOUNDS
	COMPRESS(BX, DI, fewStarts)
	COMPRESS(CX, R8, fewEnds)
	VPADDD   Z10, Z11, Z11
	ADDQ     $56, SI
	CMPQ     SI, last-8(SP)
	JLS      stride

	SUBQ starts+0(FP), DI
	SHRQ $2, DI
	MOVQ DI, ret+56(FP)
	VZEROUPPER
	RET
