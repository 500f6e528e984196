//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func markCopyable(marked, flags []wordtable.Flags, starts, ends []uint32)
TEXT ·markCopyable(SB), NOSPLIT, $0-96
	MOVQ   marked_base+0(FP), DI
	MOVQ   flags_base+24(FP), SI
	MOVQ   starts_base+48(FP), R8
	MOVQ   ends_base+72(FP), R9
	MOVL   $((const_beforeStop|const_beforeMarks|const_beforeWord)*0x10001), AX
	MOVQ   AX, X6
	PSHUFD $0, X6, X6
	PXOR   X7, X7
	XORL   CX, CX

eight:
	MOVOU    (R9)(CX*4), X0
	MOVOU    16(R9)(CX*4), X1
	MOVOU    4(R8)(CX*4), X2
	MOVOU    20(R8)(CX*4), X3
	PCMPEQL  X2, X0
	PCMPEQL  X3, X1
	PACKSSLW X1, X0                // touches the next
	MOVOU    (SI)(CX*2), X2
	MOVOU    2(SI)(CX*2), X3
	PSRLW    $const_isShift, X3
	PAND     X2, X3
	PAND     X6, X3
	PCMPEQW  X7, X3                // may not be cut from it
	PAND     X3, X0
	PANDN    X2, X0
	MOVOU    X0, (DI)(CX*2)
	ADDQ     $8, CX
	CMPQ     CX, marked_len+8(FP)
	JCS      eight
	RET
