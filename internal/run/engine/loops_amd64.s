//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// R8 to R15 hold the states of eight words. BIND finds the present step at CX.
#define EACH(do, column) \
	do(0, R8, column);  \
	do(1, R9, column);  \
	do(2, R10, column); \
	do(3, R11, column); \
	do(4, R12, column); \
	do(5, R13, column); \
	do(6, R14, column); \
	do(7, R15, column)

// BIND loads the present step: its source at a position, given in bytes, goes in
// SI, its merge in BX and its transitions in DI.
#define BIND(position) \
	MOVQ step_source(CX), SI; \
	ADDQ position, SI;        \
	MOVQ step_merge(CX), BX; \
	MOVQ step_next(CX), DI

// MERGE turns a symbol into its column, and DIRECT is for a phase that has no merge.
#define MERGE(r) MOVWLZX (BX)(r*2), r
#define DIRECT(r)

// ASK keeps the index of a word's next transition, and prefetches it.
#define ASK(i, r) \
	MOVL       r, (4*i)(CX); \
	PREFETCHT0 (DI)(r*2)

// START is for a word in state 0.
#define START(i, r, column) \
	MOVWLZX (2*i)(SI), r; \
	column(r);            \
	MOVL    r, (4*i)(CX)

// ADVANCE takes a word's transition in the table at R9.
#define ADVANCE(i, _, column) \
	MOVL    (4*i)(CX), R8;  \
	MOVWLZX (2*i)(SI), AX;  \
	MOVWLZX (R9)(R8*2), R8; \
	IMULL   DX, R8;         \
	column(AX);             \
	ADDL    AX, R8;         \
	ASK(i, R8)

// SWEEP does its work on eight words at a time, up to the end.
#define SWEEP(loop, do, column) \
loop:                           \
	EACH(do, column);           \
	ADDQ $16, SI;               \
	ADDQ $32, CX;               \
	SUBQ $8, cells_len+8(FP);   \
	JG   loop;                  \
	RET

// func advance(cells []uint32, from unsafe.Pointer, to *step, position int)
TEXT ·advance(SB), NOSPLIT, $0-48
	MOVQ to+32(FP), CX
	MOVQ position+40(FP), AX
	ADDQ AX, AX
	BIND(AX)
	MOVQ step_columns(CX), DX
	MOVQ cells_base+0(FP), CX
	MOVQ from+24(FP), R9
	TESTQ R9, R9
	JNZ  later
	TESTQ BX, BX
	JZ   startDirect
	SWEEP(startMerged, START, MERGE)
	SWEEP(startDirect, START, DIRECT)

later:
	TESTQ BX, BX
	JZ    advanceDirect
	SWEEP(advanceMerged, ADVANCE, MERGE)
	SWEEP(advanceDirect, ADVANCE, DIRECT)

// The lanes' starts are copied to the frame, where they need no register.
#define ENTER(i, state, _) \
	MOVQ (8*i)(SI), AX; \
	MOVQ AX, (8*i)(SP); \
	XORL state, state

// INDEX turns a lane's state into the cell of its transition.
#define INDEX(i, state, column) \
	MOVQ    (8*i)(SP), AX;           \
	MOVWLZX (SI)(AX*2), AX;          \
	IMULL   step_columns(CX), state; \
	column(AX);                      \
	ADDL    AX, state

#define FOLLOW(i, state, _) MOVWLZX (DI)(state*2), state

// FINISH writes an output at SI, and takes the state from BX.
#define FINISH(i, state, _) \
	MOVQ    (8*i)(SP), AX;        \
	MOVWLZX (DI)(state*2), CX;    \
	MOVWLZX (BX)(state*2), state; \
	MOVW    CX, (SI)(AX*2)

// func interleaveAMD64(first, last *step, carry *byte, out *uint16, starts *[lanes]int, n int)
TEXT ·interleaveAMD64(SB), NOSPLIT, $64-48
	MOVQ starts+32(FP), SI
	EACH(ENTER, DIRECT)
	XORL DX, DX

row:
	MOVQ first+0(FP), CX

phase:
	BIND(DX)
	TESTQ BX, BX
	JZ    direct
	EACH(INDEX, MERGE)
	JMP   indexed

direct:
	EACH(INDEX, DIRECT)

indexed:
	CMPQ CX, last+8(FP)
	JEQ  finish
	EACH(FOLLOW, DIRECT)
	ADDQ $step__size, CX
	JMP  phase

finish:
	MOVQ carry+16(FP), BX
	MOVQ out+24(FP), SI
	ADDQ DX, SI
	EACH(FINISH, DIRECT)
	ADDQ $2, DX
	DECQ n+40(FP)
	JNZ  row
	RET

// ROW loads the symbols and flags of the ith word, which are the second half of its entry.
#define ROW(i, x) \
	MOVL  (4*i)(SI), AX; \
	SHLQ  $5, AX;        \
	MOVOU 16(BX)(AX*1), x

// ZIP interleaves two registers: their low halves into a, and their high halves into spare.
#define ZIP(low, high, a, b, spare) \
	MOVO a, spare; \
	low  b, a;     \
	high b, spare

// STORE writes two tapes, and moves R8 on to the next two.
#define STORE(a, b) \
	ZIP(PUNPCKLQDQ, PUNPCKHQDQ, a, b, X15); \
	MOVOU a, (R8);                          \
	MOVOU X15, (R8)(DX*1);                  \
	LEAQ  (R8)(DX*2), R8

// func loadAMD64(cells *uint16, tapeLength int, entries *wordtable.Entry, ids *ID, n int)
TEXT ·loadAMD64(SB), NOSPLIT, $0-40
	MOVQ cells+0(FP), DI
	MOVQ tapeLength+8(FP), DX
	ADDQ DX, DX
	MOVQ entries+16(FP), BX
	MOVQ ids+24(FP), SI
	MOVQ n+32(FP), CX

	// Three rounds of interleaving transpose eight rows of eight cells.
eight:
	ROW(0, X0)
	ROW(1, X1)
	ROW(2, X2)
	ROW(3, X3)
	ROW(4, X4)
	ROW(5, X5)
	ROW(6, X6)
	ROW(7, X7)
	ZIP(PUNPCKLWL, PUNPCKHWL, X0, X1, X8)
	ZIP(PUNPCKLWL, PUNPCKHWL, X2, X3, X9)
	ZIP(PUNPCKLWL, PUNPCKHWL, X4, X5, X10)
	ZIP(PUNPCKLWL, PUNPCKHWL, X6, X7, X11)
	ZIP(PUNPCKLLQ, PUNPCKHLQ, X0, X2, X1)
	ZIP(PUNPCKLLQ, PUNPCKHLQ, X4, X6, X5)
	ZIP(PUNPCKLLQ, PUNPCKHLQ, X8, X9, X3)
	ZIP(PUNPCKLLQ, PUNPCKHLQ, X10, X11, X7)
	MOVQ DI, R8
	STORE(X0, X4)
	STORE(X1, X5)
	STORE(X8, X10)
	STORE(X3, X7)
	ADDQ $32, SI
	ADDQ $16, DI
	SUBQ $8, CX
	JG   eight
	RET

// ARC sets AX to the target of the arc for byte DX from state R12, or to 0.
#define ARC \
	LEAL    (R12)(DX*1), BX; \
	CMPQ    BX, R9;          \
	CMOVQCC R15, BX;         \
	MOVL    (R8)(BX*4), AX;  \
	CMOVLCC R15, AX;         \
	CMPB    AL, DL;          \
	CMOVLNE R15, AX;         \
	SHRL    $8, AX

// ONWARD takes the walk at SI one byte on. It writes it at DI, and moves DI on if it is
// still alive. Otherwise it leaves the value of its key in AX, or 0.
#define ONWARD \
	MOVL       walk_at(SI), CX;   \
	MOVBLZX    (R10)(CX*1), DX;   \
	ARC;                          \
	INCL       CX;                \
	MOVL       AX, walk_state(DI); \
	MOVL       CX, walk_at(DI);   \
	MOVL       R13, walk_index(DI); \
	MOVBLZX    (R10)(CX*1), BX;   \
	ADDL       AX, BX;            \
	PREFETCHT0 (R8)(BX*4);        \
	LEAQ       walk__size(DI), BX; \
	CMPB       DL, $0xFF;         \
	CMOVQEQ    DI, BX;            \
	TESTL      AX, AX;            \
	CMOVQNE    BX, DI;            \
	ADDQ       $walk__size, SI

// func stepAMD64(w *walks) int
TEXT ·stepAMD64(SB), NOSPLIT, $0-16
	MOVQ  w+0(FP), AX
	MOVQ  walks_letters(AX), R8
	MOVQ  (walks_letters+8)(AX), R9
	SHRQ  $2, R9
	MOVQ  walks_keys(AX), R10
	MOVQ  walks_values(AX), R11
	MOVQ  walks_active(AX), SI
	MOVQ  (walks_active+8)(AX), R14
	IMULQ $walk__size, R14
	ADDQ  SI, R14
	MOVQ  SI, DI
	XORL  R15, R15
	CMPB  walks_longest(AX), $0
	JNE   longest

	// What a walk writes as its value is put right by its last step.
whole:
	MOVL walk_state(SI), R12
	MOVL walk_index(SI), R13
	ONWARD
	MOVL AX, (R11)(R13*4)
	CMPQ SI, R14
	JCS  whole
	JMP  done

longest:
	MOVL       walk_state(SI), R12
	MOVL       walk_index(SI), R13
	MOVL       $0xFF, DX
	ARC
	CMOVLEQ    (R11)(R13*4), AX
	MOVL       AX, (R11)(R13*4)
	ONWARD
	PREFETCHT0 (4*0xFF)(R8)(AX*4)
	CMPQ       SI, R14
	JCS        longest

done:
	MOVQ w+0(FP), AX
	SUBQ walks_active(AX), DI
	MOVQ DI, ret+8(FP)
	RET
