//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func copyLabelled(l *labelling) int
TEXT ·copyLabelled(SB), NOSPLIT, $0-16
	MOVQ    l+0(FP), R15
	MOVQ    labelling_dst(R15), DI
	ADDQ    (labelling_dst+8)(R15), DI
	MOVQ    labelling_text(R15), SI
	MOVQ    labelling_starts(R15), R8
	MOVQ    labelling_ends(R15), R9
	MOVQ    labelling_tags(R15), R10
	MOVQ    (labelling_tags+8)(R15), R13
	MOVQ    labelling_labels(R15), R11
	MOVBLZX labelling_spare(R15), R12
	XORL    CX, CX
	JMP     test

word:
	MOVWLZX (R10)(CX*2), BX
	SHLL    $5, BX
	ANDB    label_back(R11)(BX*1), R12
	SUBQ    R12, DI
	MOVL    (R8)(CX*4), AX
	MOVL    (R9)(CX*4), DX
	SUBL    AX, DX
	MOVOU   (SI)(AX*1), X0
	MOVOU   X0, (DI)
	CMPL    DX, $16
	JHI     long

label:
	MOVOU   (R11)(BX*1), X0
	MOVOU   X0, (DI)(DX*1)
	MOVBLZX label_length(R11)(BX*1), AX
	CMPL    AX, $16
	JHI     longLabel

next:
	MOVBLZX label_spare(R11)(BX*1), R12
	ADDL    DX, AX
	ADDQ    AX, DI
	INCQ    CX

test:
	CMPQ CX, R13
	JCS  word
	SUBQ labelling_dst(R15), DI
	MOVQ DI, ret+8(FP)
	RET

long:
	ADDQ SI, AX
	MOVL $16, R14

more:
	MOVOU (AX)(R14*1), X0
	MOVOU X0, (DI)(R14*1)
	ADDL  $16, R14
	CMPL  R14, DX
	JCS   more
	JMP   label

longLabel:
	MOVOU 16(R11)(BX*1), X0
	MOVOU X0, 16(DI)(DX*1)
	JMP   next
