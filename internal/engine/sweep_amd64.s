//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// R8 to R15 hold the states of eight words. CX points at the present step.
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
#define START(i, state) \
	MOVWLZX (2*i)(SI), AX;  \
	MOVWLZX (BX)(AX*2), AX; \
	MOVWLZX (DI)(AX*2), state

#define ADVANCE(i, state) \
	MOVWLZX (2*i)(SI), AX;  \
	IMULL   DX, state;      \
	MOVWLZX (BX)(AX*2), AX; \
	ADDL    AX, state;      \
	MOVWLZX (DI)(state*2), state

#define STORE(i, state) MOVW state, (2*i)(DI)

// func sweepAMD64(first, last *step, out *uint16, start, end int)
TEXT ·sweepAMD64(SB), NOSPLIT, $8-40
	MOVQ start+24(FP), AX
	ADDQ AX, AX
	MOVQ AX, position-8(SP)

words:
	MOVQ first+0(FP), CX
	BIND(position-8(SP))
	EACH(START)
	CMPQ CX, last+8(FP)
	JEQ  store

phase:
	ADDQ $step__size, CX
	BIND(position-8(SP))
	MOVQ step_columns(CX), DX
	EACH(ADVANCE)
	CMPQ CX, last+8(FP)
	JNE  phase

store:
	MOVQ position-8(SP), AX
	MOVQ out+16(FP), DI
	ADDQ AX, DI
	EACH(STORE)
	ADDQ $16, AX
	MOVQ AX, position-8(SP)
	SHRQ $1, AX
	CMPQ AX, end+32(FP)
	JLT  words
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
