//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The words are taken in groups, whose keys wait in the frame. Each of three passes
// over a group asks for the cache lines that the next one reads.
#define GROUP 512

// func probeAMD64(t *Table, ids *ID, flags *Flags, text *byte, starts, ends *uint32, n int) int
TEXT ·probeAMD64(SB), 0, $8216-64
	MOVQ t+0(FP), R15
	MOVQ ids+8(FP), DI
	MOVQ Table_missed(R15), AX
	MOVQ AX, missed-8(SP)
	MOVQ $0, first-16(SP)
	MOVQ $(const_maxShort+1), long-24(SP)

group:
	MOVQ    first-16(SP), CX
	LEAQ    GROUP(CX), R13            // the group's end
	CMPQ    R13, n+48(FP)
	CMOVQHI n+48(FP), R13
	MOVQ    text+24(FP), SI
	MOVQ    starts+32(FP), R8
	MOVQ    ends+40(FP), R9
	LEAQ    ·keyMasks(SB), R10
	MOVQ    Table_slots(R15), R11
	MOVQ    (Table_slots+8)(R15), R12
	MOVQ    SP, R14

	// Make each key, and leave the number of its home slot in place of its ID.
hash:
	MOVL       (R8)(CX*4), BX
	MOVL       (R9)(CX*4), DX
	SUBL       BX, DX
	CMPL       DX, $const_maxShort
	CMOVLHI    long-24(SP), DX
	SHLL       $5, DX
	MOVQ       (SI)(BX*1), AX
	MOVQ       8(SI)(BX*1), BX
	ANDQ       (R10)(DX*1), AX
	ANDQ       8(R10)(DX*1), BX
	ORQ        24(R10)(DX*1), BX
	MOVQ       AX, (R14)
	MOVQ       BX, 8(R14)
	IMULQ      Table_seed(R15), AX
	IMULQ      (Table_seed+8)(R15), BX
	ADDQ       BX, AX
	SHRQ       $32, AX
	MOVL       AX, BX
	SHRL       $16, BX
	XORL       BX, AX
	IMUL3L     $const_mixer, AX, AX
	IMULQ      R12, AX                // The number of slots is a power of two, so this too is a shift.
	SHRQ       $32, AX
	PREFETCHT0 (R11)(AX*4)
	MOVL       AX, (DI)(CX*4)
	ADDQ       $16, R14
	INCQ       CX
	CMPQ       CX, R13
	JCS        hash

	MOVQ first-16(SP), CX
	MOVQ Table_Entries(R15), R12

slot:
	MOVL       (DI)(CX*4), AX
	MOVL       (R11)(AX*4), AX
	MOVL       AX, (DI)(CX*4)
	SHLQ       $5, AX
	PREFETCHT0 (R12)(AX*1)
	INCQ       CX
	CMPQ       CX, R13
	JCS        slot

	MOVQ first-16(SP), CX
	MOVQ flags+16(FP), SI
	MOVQ missed-8(SP), R8
	MOVQ SP, R14

compare:
	MOVL    (DI)(CX*4), AX
	SHLQ    $5, AX
	MOVQ    (R12)(AX*1), BX
	MOVQ    8(R12)(AX*1), DX
	MOVWLZX Entry_Flags(R12)(AX*1), AX
	MOVW    AX, (SI)(CX*2)
	MOVL    CX, (R8)
	LEAQ    4(R8), AX
	XORQ    (R14), BX
	XORQ    8(R14), DX
	ORQ     DX, BX
	CMOVQNE AX, R8
	ADDQ    $16, R14
	INCQ    CX
	CMPQ    CX, R13
	JCS     compare

	MOVQ R8, missed-8(SP)
	MOVQ CX, first-16(SP)
	CMPQ CX, n+48(FP)
	JCS  group

	SUBQ Table_missed(R15), R8
	SHRQ $2, R8
	MOVQ R8, ret+56(FP)
	RET

// NOTE writes the index of the lowest bit of DX, and keeps it only if DX has a bit.
#define NOTE \
	BSFL    DX, AX;    \
	ADDL    CX, AX;    \
	MOVL    AX, (DI);  \
	LEAQ    4(DI), AX; \
	TESTL   DX, DX;    \
	CMOVQNE AX, DI;    \
	LEAL    -1(DX), AX; \
	ANDL    AX, DX

// func listLacking(dst []uint32, flags []Flags, bit Flags) int
TEXT ·listLacking(SB), NOSPLIT, $0-64
	MOVQ    dst_base+0(FP), DI
	MOVQ    flags_base+24(FP), SI
	MOVQ    flags_len+32(FP), R8
	MOVWLZX bit+48(FP), AX
	MOVQ    AX, X2
	PSHUFLW $0, X2, X2
	PSHUFD  $0, X2, X2
	PXOR    X3, X3
	XORL    CX, CX

sixteen:
	MOVOU    (SI)(CX*2), X0
	MOVOU    16(SI)(CX*2), X1
	PAND     X2, X0
	PAND     X2, X1
	PCMPEQW  X3, X0
	PCMPEQW  X3, X1
	PACKSSWB X1, X0
	PMOVMSKB X0, DX

three:
	NOTE
	NOTE
	NOTE
	JNZ three

	ADDQ $16, CX
	CMPQ CX, R8
	JCS  sixteen

	SUBQ dst_base+0(FP), DI
	SHRQ $2, DI
	MOVQ DI, ret+56(FP)
	RET
