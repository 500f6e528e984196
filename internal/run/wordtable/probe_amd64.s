//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func probeAMD64(t *Table, ids *ID, n int, text *byte, starts, ends *uint32) uint64
TEXT ·probeAMD64(SB), NOSPLIT, $8-56
	MOVQ t+0(FP), R15
	MOVQ ids+8(FP), DI
	MOVQ n+16(FP), CX
	MOVQ text+24(FP), SI
	MOVQ starts+32(FP), R8
	MOVQ ends+40(FP), R9
	LEAQ ·cuts(SB), R10
	MOVQ Table_slots(R15), R11
	MOVQ Table_keys(R15), R12
	MOVL $(const_maxInline+1), limit-8(SP)
	XORL R13, R13

word:
	// The key goes in BX and R14.
	MOVL    -4(R8)(CX*4), AX
	MOVL    -4(R9)(CX*4), DX
	SUBL    AX, DX
	CMPL    DX, $const_maxInline
	CMOVLHI limit-8(SP), DX
	SHLL    $5, DX
	MOVQ    (SI)(AX*1), BX
	MOVQ    8(SI)(AX*1), R14
	ANDQ    (R10)(DX*1), BX
	ANDQ    8(R10)(DX*1), R14
	ORQ     24(R10)(DX*1), R14

	MOVQ BX, AX
	MOVQ R14, DX
	XORQ (Table_seed+key_lo)(R15), AX
	XORQ (Table_seed+key_hi)(R15), DX
	MULQ DX
	SHRQ $32, AX
	XORL DX, AX
	ANDL Table_mask(R15), AX

	MOVWLZX (R11)(AX*2), AX
	MOVW    AX, -2(DI)(CX*2)
	ADDL    AX, AX
	XORQ    (R12)(AX*8), BX
	XORQ    8(R12)(AX*8), R14
	ORQ     R14, BX
	NEGQ    BX                   // carries unless the keys are equal
	ADCQ    R13, R13

	DECQ CX
	JNZ  word
	MOVQ R13, ret+48(FP)
	RET

// EQUAL sets a bit for each of 32 bytes that are the same at AX and BX.
#define EQUAL(offset, bitmap) \
	VMOVDQU   offset(AX), Y0;     \
	VPCMPEQB  offset(BX), Y0, Y0; \
	VPMOVMSKB Y0, bitmap

// func compareAVX2(found *shortcut, n int, long, text *byte, starts, ends *uint32) uint64
TEXT ·compareAVX2(SB), NOSPLIT, $0-56
	MOVQ found+0(FP), DI
	MOVQ n+8(FP), CX
	MOVQ long+16(FP), R10
	MOVQ text+24(FP), SI
	MOVQ starts+32(FP), R8
	MOVQ ends+40(FP), R9
	XORL R13, R13

string:
	MOVL    -4(R8)(CX*4), AX
	MOVL    -4(R9)(CX*4), DX
	SUBL    AX, DX
	ADDQ    SI, AX
	MOVL    (shortcut_at-8)(DI)(CX*8), BX
	ADDQ    R10, BX
	MOVWLZX (shortcut_length-8)(DI)(CX*8), R11
	CMPQ    R11, DX
	JEQ     stride
	STC
	JMP     record

more:
	ADDQ $64, AX
	ADDQ $64, BX
	SUBQ $64, DX

stride:
	EQUAL(0, R11)
	EQUAL(32, R12)
	SHLQ   $32, R12
	ORQ    R12, R11
	NOTQ   R11
	TZCNTQ R11, R11 // the bytes that are the same
	CMPQ   DX, $64
	JLS    last
	CMPQ   R11, $64
	JEQ    more

last:
	CMPQ R11, DX // carries if they are too few

record:
	ADCQ R13, R13
	DECQ CX
	JNZ  string
	MOVQ R13, ret+48(FP)
	VZEROUPPER
	RET
