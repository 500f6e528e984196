//go:build !purego

#include "textflag.h"

// func prefetch(table unsafe.Pointer, size uintptr, indexes []uint32)
TEXT ·prefetch(SB), NOSPLIT, $0-40
	MOVQ table+0(FP), BX
	MOVQ size+8(FP), DX
	MOVQ indexes_base+16(FP), SI
	MOVQ indexes_len+24(FP), CX
	LEAQ (SI)(CX*4), CX
	JMP  test

next:
	MOVL       (SI), AX
	IMULQ      DX, AX
	PREFETCHT0 (BX)(AX*1)
	ADDQ       $4, SI

test:
	CMPQ SI, CX
	JCS  next
	RET
