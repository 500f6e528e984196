//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// R8 to R15 hold the states of eight words. BIND finds the present step at CX.
#define EACH(do) \
	do(0, R8);  \
	do(1, R9);  \
	do(2, R10); \
	do(3, R11); \
	do(4, R12); \
	do(5, R13); \
	do(6, R14); \
	do(7, R15)

// BIND loads the present step: its source at a position, given in bytes, goes in
// SI, its columns in BX and its transitions in DI.
#define BIND(position) \
	MOVQ step_source(CX), SI; \
	ADDQ position, SI;        \
	MOVQ step_column(CX), BX; \
	MOVQ step_next(CX), DI

// INDEX turns a state into the cell of its transition for the symbol in AX.
#define INDEX(state) \
	IMULL   step_columns(CX), state; \
	MOVWLZX (BX)(AX*2), AX;          \
	ADDL    AX, state

// START takes a transition from state 0.
#define START(i, r) \
	MOVWLZX (2*i)(SI), r; \
	MOVWLZX (BX)(r*2), r; \
	MOVWLZX (DI)(r*2), r; \
	MOVW    r, (2*i)(CX)

#define ADVANCE(i, r) \
	MOVWLZX (2*i)(SI), AX;  \
	MOVWLZX (2*i)(CX), r;   \
	IMULL   DX, r;          \
	MOVWLZX (BX)(AX*2), AX; \
	ADDL    AX, r;          \
	MOVWLZX (DI)(r*2), r;   \
	MOVW    r, (2*i)(CX)

// NEXT moves on by eight words, and compares with the end.
#define NEXT \
	ADDQ $16, SI; \
	ADDQ $16, CX; \
	CMPQ CX, end+24(FP)

// func advanceAMD64(s *step, position int, states, end *uint16, first bool)
TEXT ·advanceAMD64(SB), NOSPLIT, $0-33
	MOVQ s+0(FP), CX
	MOVQ position+8(FP), AX
	ADDQ AX, AX
	BIND(AX)
	MOVQ step_columns(CX), DX
	MOVQ states+16(FP), CX
	CMPB first+32(FP), $0
	JEQ  advance

start:
	EACH(START)
	NEXT
	JCS start
	RET

advance:
	EACH(ADVANCE)
	NEXT
	JCS advance
	RET

// The lanes' starts are copied to the frame, where they need no register.
#define ENTER(i, state) \
	MOVQ (8*i)(SI), AX; \
	MOVQ AX, (8*i)(SP); \
	XORL state, state

#define ADVANCE_LANE(i, state) \
	MOVQ    (8*i)(SP), AX;  \
	MOVWLZX (SI)(AX*2), AX; \
	INDEX(state);           \
	MOVWLZX (DI)(state*2), state

#define INDEX_LANE(i, state) \
	MOVQ    (8*i)(SP), AX;  \
	MOVWLZX (SI)(AX*2), AX; \
	INDEX(state)

// FINISH_LANE writes an output at SI, and takes the state from BX.
#define FINISH_LANE(i, state) \
	MOVQ    (8*i)(SP), AX;        \
	MOVWLZX (DI)(state*2), CX;    \
	MOVWLZX (BX)(state*2), state; \
	MOVW    CX, (SI)(AX*2)

// func interleaveAMD64(first, last *step, carry *byte, out *uint16, starts *[lanes]int, n int)
TEXT ·interleaveAMD64(SB), NOSPLIT, $64-48
	MOVQ starts+32(FP), SI
	EACH(ENTER)
	XORL DX, DX

row:
	MOVQ first+0(FP), CX

phase:
	BIND(DX)
	CMPQ CX, last+8(FP)
	JEQ  finish
	EACH(ADVANCE_LANE)
	ADDQ $step__size, CX
	JMP  phase

finish:
	EACH(INDEX_LANE)
	MOVQ carry+16(FP), BX
	MOVQ out+24(FP), SI
	ADDQ DX, SI
	EACH(FINISH_LANE)
	ADDQ $2, DX
	DECQ n+40(FP)
	JNZ  row
	RET
