//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Byte i of counting is i.
DATA counting<>+0(SB)/8, $0x0706050403020100
DATA counting<>+8(SB)/8, $0x0f0e0d0c0b0a0908
GLOBL counting<>(SB), RODATA|NOPTR, $16

// sumOrder picks the high halves of the sums that SUM leaves in two vectors, in the order of the words.
DATA sumOrder<>+0(SB)/8, $0x0f0b07030d090501
DATA sumOrder<>+8(SB)/8, $0x1f1b17131d191511
GLOBL sumOrder<>(SB), RODATA|NOPTR, $16

// lengthPlaces takes the low byte of each of four lengths to all the bytes of its word.
DATA lengthPlaces<>+0(SB)/8, $0x0000000000000000
DATA lengthPlaces<>+8(SB)/8, $0x0000000000000000
DATA lengthPlaces<>+16(SB)/8, $0x0404040404040404
DATA lengthPlaces<>+24(SB)/8, $0x0404040404040404
DATA lengthPlaces<>+32(SB)/8, $0x0808080808080808
DATA lengthPlaces<>+40(SB)/8, $0x0808080808080808
DATA lengthPlaces<>+48(SB)/8, $0x0c0c0c0c0c0c0c0c
DATA lengthPlaces<>+56(SB)/8, $0x0c0c0c0c0c0c0c0c
GLOBL lengthPlaces<>(SB), RODATA|NOPTR, $64

// flagPlaces picks the last 16 bits of each quarter of two vectors.
DATA flagPlaces<>+0(SB)/8, $0x001f0017000f0007
DATA flagPlaces<>+8(SB)/8, $0x003f0037002f0027
GLOBL flagPlaces<>(SB), RODATA|NOPTR, $16

// The probe takes sixteen words at a time, in three steps. Each step runs LAG words behind
// the one before, which has asked for its cache lines. The keys wait in a ring in the frame.
#define LAG 64
#define RING 256

#define SIXTEEN(do) \
	do(0); do(1); do(2); do(3); do(4); do(5); do(6); do(7);      \
	do(8); do(9); do(10); do(11); do(12); do(13); do(14); do(15)

// KEYS_AT points BX at the keys of the words from an index on.
#define KEYS_AT(index) \
	MOVL index, BX;     \
	ANDL $(RING-1), BX; \
	SHLL $4, BX;        \
	ADDQ R14, BX

#define WORD(i, quarter, z) \
	MOVL         (4*(i+quarter))(R8)(CX*4), AX; \
	VINSERTI32X4 $quarter, (SI)(AX*1), z, z

// KEYS makes the keys of four words from the ith on, whose lengths are in Z4. A long word
// gets 16 for its length, and so matches no key.
#define KEYS(i, x, z, places) \
	MOVL       (4*i)(R8)(CX*4), AX; \
	VMOVDQU    (SI)(AX*1), x;       \
	WORD(i, 1, z);                  \
	WORD(i, 2, z);                  \
	WORD(i, 3, z);                  \
	VPERMB     Z4, places, Z5;      \
	VPANDD     Z5, Z21, Z6;         \
	VPCMPUB    $1, Z6, Z20, K1;     \
	VMOVDQU8.Z z, K1, z;            \
	VMOVDQU8   Z5, K7, z;           \
	VMOVDQU64  z, (16*i)(BX)

// SUM multiplies the halves of eight keys by the seeds, and leaves their sums in a.
#define SUM(a, b) \
	VPUNPCKHQDQ b, a, Z5;    \
	VPUNPCKLQDQ b, a, a;     \
	VPMULLQ     Z22, a, a;   \
	VPMULLQ     Z23, Z5, Z5; \
	VPADDQ      Z5, a, a

#define ASK_SLOT(i) \
	MOVL       (4*i)(DI)(CX*4), AX; \
	PREFETCHT0 (R11)(AX*4)

#define READ_SLOT(i) \
	MOVL       (4*i)(DI)(DX*4), AX; \
	MOVL       (R11)(AX*4), AX;     \
	MOVL       AX, (4*i)(DI)(DX*4); \
	SHLQ       $5, AX;              \
	PREFETCHT0 (R12)(AX*1)

// ENTRIES loads the entries of two words from the ith on.
#define ENTRIES(i, y, z) \
	MOVL         (4*i)(DI)(DX*4), AX;   \
	SHLQ         $5, AX;                \
	VMOVDQU      (R12)(AX*1), y;        \
	MOVL         (4*i+4)(DI)(DX*4), AX; \
	SHLQ         $5, AX;                \
	VINSERTI64X4 $1, (R12)(AX*1), z, z

// COMPARE marks the halves of four words' keys that differ from their entries', and leaves
// the rest of those entries in a vector.
#define COMPARE(i, differ, rest) \
	ENTRIES(i, Y0, Z0);                   \
	ENTRIES((i+2), Y1, Z1);               \
	VSHUFI64X2 $0xDD, Z1, Z0, rest;       \
	VSHUFI64X2 $0x88, Z1, Z0, Z0;         \
	VPCMPUQ    $4, (16*i)(BX), Z0, differ

// COMPARE_EIGHT does that for eight words, and writes their flags.
#define COMPARE_EIGHT(i, differ) \
	COMPARE(i, K1, Z2);           \
	COMPARE((i+4), K2, Z3);       \
	KUNPCKBW K1, K2, differ;      \
	VPERMT2W Z3, Z27, Z2;         \
	VMOVDQU  X2, (2*i)(R10)(DX*2)

// func probeAVX512(t *Table, ids *ID, flags *Flags, text *byte, starts, ends *uint32, n int) int
TEXT ·probeAVX512(SB), 0, $4160-64
	MOVQ t+0(FP), R15
	MOVQ ids+8(FP), DI
	MOVQ flags+16(FP), R10
	MOVQ text+24(FP), SI
	MOVQ starts+32(FP), R8
	MOVQ ends+40(FP), R9
	MOVQ Table_slots(R15), R11
	MOVQ Table_Entries(R15), R12
	MOVQ Table_missed(R15), R13
	LEAQ 63(SP), R14
	ANDQ $-64, R14

	MOVL            $16, AX
	VPBROADCASTD    AX, Z28
	VPBROADCASTB    AX, Z0
	VMOVDQU8        lengthPlaces<>(SB), Z16
	VPADDB          Z0, Z16, Z17
	VPADDB          Z0, Z17, Z18
	VPADDB          Z0, Z18, Z19
	VBROADCASTI32X4 counting<>(SB), Z20
	MOVL            $const_maxShort, AX
	VPBROADCASTB    AX, Z21
	VPBROADCASTQ    Table_seed(R15), Z22
	VPBROADCASTQ    (Table_seed+8)(R15), Z23
	VPMOVZXBD       sumOrder<>(SB), Z24
	MOVL            $const_mixer, AX
	VPBROADCASTD    AX, Z25
	VPBROADCASTD    Table_shift(R15), Z26
	VBROADCASTI32X4 flagPlaces<>(SB), Z27
	VPMOVZXBD       counting<>(SB), Z29      // the indexes of the words to compare
	MOVQ            $0x8000800080008000, AX
	KMOVQ           AX, K7                   // the last byte of each key
	XORL            CX, CX

	// Make each key, and leave the number of its home slot in place of its ID.
hash:
	CMPQ      CX, n+48(FP)
	JCC       slot
	KEYS_AT(CX)
	VMOVDQU32 (R9)(CX*4), Z4
	VPSUBD    (R8)(CX*4), Z4, Z4
	VPMINUD   Z28, Z4, Z4
	KEYS(0, X0, Z0, Z16)
	KEYS(4, X1, Z1, Z17)
	KEYS(8, X2, Z2, Z18)
	KEYS(12, X3, Z3, Z19)
	SUM(Z0, Z1)
	SUM(Z2, Z3)
	VPERMT2D  Z2, Z24, Z0
	VPSRLD    $16, Z0, Z1
	VPXORD    Z1, Z0, Z0
	VPMULLD   Z25, Z0, Z0
	VPSRLVD   Z26, Z0, Z0
	VMOVDQU32 Z0, (DI)(CX*4)
	SIXTEEN(ASK_SLOT)

slot:
	LEAQ -LAG(CX), DX
	CMPQ DX, n+48(FP)
	JCC  compare
	SIXTEEN(READ_SLOT)

compare:
	LEAQ          (-2*LAG)(CX), DX
	ADDQ          $16, CX
	TESTQ         DX, DX
	JMI           hash
	KEYS_AT(DX)
	COMPARE_EIGHT(0, K3)
	COMPARE_EIGHT(8, K4)
	KUNPCKWD      K3, K4, K1
	KMOVD         K1, AX
	LEAL          (AX)(AX*1), BX
	ORL           BX, AX
	MOVL          $0xAAAAAAAA, BX
	PEXTL         BX, AX, AX
	KMOVW         AX, K1
	VPCOMPRESSD.Z Z29, K1, Z0
	VMOVDQU32     Z0, (R13)
	POPCNTL       AX, AX
	LEAQ          (R13)(AX*4), R13
	VPADDD        Z28, Z29, Z29
	ADDQ          $16, DX
	CMPQ          DX, n+48(FP)
	JCS           hash

	SUBQ Table_missed(R15), R13
	SHRQ $2, R13
	MOVQ R13, ret+56(FP)
	VZEROUPPER
	RET
