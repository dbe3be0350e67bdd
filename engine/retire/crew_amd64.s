//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define LESS $0x11

#define WEALTH Y0
#define RATE Y1
#define INCOME Y2
#define SPENDING Y8
#define COST Y9
#define YEARLY Y10
#define FREEZE Y11
#define MAY_CUT Y12
#define GROWTH Y13
#define ZERO Y14

// GET_INCOME is policy.income.
#define GET_INCOME \
	VBROADCASTSS entry_annuity(SI), INCOME;            \
	VMULPS       crew_share(AX)(DX*1), INCOME, INCOME; \
	VBROADCASTSS entry_income(SI), Y3;                 \
	VADDPS       Y3, INCOME, INCOME

// DRAW is the function draw.
#define DRAW(rate, into) \
	VMULPS SPENDING, rate, into; \
	VADDPS COST, into, into;     \
	VSUBPS INCOME, into, into

// WITHDRAWAL is the function withdrawal.
#define WITHDRAWAL(into) \
	VMULPS SPENDING, RATE, into; \
	VSUBPS INCOME, into, into;   \
	VMULPS YEARLY, into, into

// func walkAVX2(c *crew, all *crewSteps, entries []entry, constants *constants)
TEXT ·walkAVX2(SB), NOSPLIT, $0-48
	MOVQ   c+0(FP), AX
	MOVQ   all+8(FP), BX
	MOVQ   entries_base+16(FP), SI
	MOVQ   entries_len+24(FP), CX
	MOVQ   constants+40(FP), R8
	MOVQ   BX, DI
	VXORPS ZERO, ZERO, ZERO

nextEntry:
	DECQ CX
	JLT  done
	ADDQ $crewStep__size, DI       // DI: the entry's step
	MOVBQZX entry_after(SI), R9
	IMUL3Q  $crewStep__size, R9, R9
	ADDQ    BX, R9                 // R9: the step before

	VBROADCASTSS entry_growth(SI), GROWTH
	VBROADCASTSS entry_spending(SI), SPENDING
	VBROADCASTSS entry_cost(SI), COST
	VBROADCASTSS entry_yearly(SI), YEARLY
	VBROADCASTSS entry_freeze(SI), FREEZE

	MOVBQZX entry_year(SI), R10
	MOVBQZX crew_rule(AX), R11
	TESTQ   R10, R10
	CMOVQEQ R10, R11               // R11: the rule, which is Fixed in year 0
	XORL    R12, R12
	CMPQ    R10, crew_lastCut(AX)
	SETLE   R12B
	NEGL    R12
	VMOVD   R12, X12
	VPBROADCASTD X12, MAY_CUT
	IMUL3Q  $(4*const_lanes), R10, R10
	ADDQ    crew_percentages(AX), R10 // R10: the year's percentages
	XORL    DX, DX                 // DX: the offset of eight lanes

nextLanes:
	VMOVUPS      crewStep_balance(R9)(DX*1), WEALTH
	VMAXPS       ZERO, WEALTH, WEALTH
	VMOVUPS      crewStep_rate(R9)(DX*1), RATE
	GET_INCOME
	CMPQ         R11, $const_Guardrails
	JLT          settle
	JGT          vary

	// Freeze if withdrawal > high·wealth.
	WITHDRAWAL(Y3)
	VMULPS    crew_high(AX)(DX*1), WEALTH, Y4
	VCMPPS    LESS, Y3, Y4, Y4
	VMULPS    FREEZE, RATE, Y5
	VBLENDVPS Y4, Y5, RATE, RATE

	// Y4: cut if withdrawal > cutAbove·wealth. Y5: raise if withdrawal < raiseBelow·wealth > 0.
	WITHDRAWAL(Y3)
	VMULPS       crew_cutAbove(AX)(DX*1), WEALTH, Y4
	VCMPPS       LESS, Y3, Y4, Y4
	VANDPS       MAY_CUT, Y4, Y4
	VMULPS       crew_raiseBelow(AX)(DX*1), WEALTH, Y5
	VMAXPS       ZERO, Y3, Y3
	VCMPPS       LESS, Y5, Y3, Y5
	VBROADCASTSS constants_cut(R8), Y6
	VBROADCASTSS constants_raise(R8), Y7
	VMULPS       RATE, Y6, Y6
	VMULPS       RATE, Y7, Y7
	VBLENDVPS    Y5, Y7, RATE, RATE
	VBLENDVPS    Y4, Y6, RATE, RATE
	JMP          hold

vary:
	VMULPS (R10)(DX*1), WEALTH, Y3
	VDIVPS YEARLY, Y3, Y3
	VMULPS crew_incomeShare(AX)(DX*1), INCOME, Y4
	VADDPS Y4, Y3, Y3
	VDIVPS SPENDING, Y3, RATE

hold:
	VMAXPS crew_held(AX)(DX*1), RATE, RATE

settle:
	DRAW(RATE, Y3)
	VMULPS  GROWTH, WEALTH, WEALTH
	VSUBPS  Y3, WEALTH, WEALTH
	VMOVUPS WEALTH, crewStep_balance(DI)(DX*1)
	VMOVUPS RATE, crewStep_rate(DI)(DX*1)

	// failed = failed before || balance < −rounding && draw(floor) > rounding || rate < least
	VMOVUPS      crew_floor(AX)(DX*1), Y3
	DRAW(Y3, Y3)
	VBROADCASTSS constants_rounding(R8), Y4
	VBROADCASTSS constants_minusRounding(R8), Y5
	VCMPPS       LESS, Y3, Y4, Y3
	VCMPPS       LESS, Y5, WEALTH, Y5
	VANDPS       Y5, Y3, Y3
	VCMPPS       LESS, crew_least(AX)(DX*1), RATE, Y4
	VORPS        Y4, Y3, Y3
	VORPS        crewStep_failed(R9)(DX*1), Y3, Y3
	VMOVUPS      Y3, crewStep_failed(DI)(DX*1)

	ADDQ $32, DX
	CMPQ DX, $(4*const_lanes)
	JLT  nextLanes
	ADDQ $entry__size, SI
	JMP  nextEntry

done:
	VZEROUPPER
	RET

#define WEIGHT Y10
#define ROUNDING Y11
#define ONE Y12
#define FLOOR Y13

// func hardshipAVX2(c *crew, all *crewSteps, entries []entry, constants *constants, h *hardships)
TEXT ·hardshipAVX2(SB), NOSPLIT, $0-56
	MOVQ         c+0(FP), AX
	MOVQ         all+8(FP), DI
	MOVQ         entries_base+16(FP), SI
	MOVQ         entries_len+24(FP), CX
	MOVQ         constants+40(FP), R8
	MOVQ         h+48(FP), BX
	VBROADCASTSS constants_rounding(R8), ROUNDING
	VBROADCASTSS constants_one(R8), ONE

nextEntry:
	DECQ CX
	JLT  done
	ADDQ $crewStep__size, DI
	VBROADCASTSS entry_spending(SI), SPENDING
	VBROADCASTSS entry_cost(SI), COST
	MOVBLZX      entry_lives(SI), R9
	MOVBLZX      entry_months(SI), R10
	IMULL        R10, R9
	VMOVD        R9, X10
	VPBROADCASTD X10, WEIGHT
	VCVTDQ2PS    WEIGHT, WEIGHT
	XORL         DX, DX

nextLanes:
	VMOVUPS      crewStep_rate(DI)(DX*1), RATE
	VMOVUPS      crew_floor(AX)(DX*1), FLOOR
	GET_INCOME

	// Y3: broke.
	VBROADCASTSS constants_minusRounding(R8), Y4
	VMOVUPS      crewStep_balance(DI)(DX*1), Y0
	VCMPPS       LESS, Y4, Y0, Y4
	VXORPS       Y5, Y5, Y5
	VSUBPS       Y0, Y5, Y0
	DRAW(RATE, Y3)
	VDIVPS       Y3, Y0, Y3
	VANDPS       Y4, Y3, Y3

	// Y4: lowRate. Y5: unmet.
	VCMPPS LESS, crew_least(AX)(DX*1), RATE, Y5
	VSUBPS Y3, ONE, Y4
	VANDPS Y5, Y4, Y4
	DRAW(FLOOR, Y5)
	VCMPPS LESS, Y5, ROUNDING, Y6
	VANDPS Y6, Y3, Y3

	VADDPS  Y3, Y4, Y6
	VMULPS  WEIGHT, Y6, Y6
	VADDPS  hardships_months(BX)(DX*1), Y6, Y6
	VMOVUPS Y6, hardships_months(BX)(DX*1)

	// Y6: gap. Y7: the floor and costs.
	VSUBPS       RATE, FLOOR, Y6
	VMULPS       SPENDING, Y6, Y6
	VMULPS       Y4, Y6, Y6
	VMULPS       Y5, Y3, Y3
	VADDPS       Y3, Y6, Y6
	VMULPS       SPENDING, FLOOR, Y7
	VADDPS       COST, Y7, Y7
	VBROADCASTSS constants_tiny(R8), Y3
	VADDPS       Y3, Y7, Y7
	VDIVPS       Y7, Y6, Y6
	VMULPS       WEIGHT, Y6, Y6
	VADDPS       hardships_depth(BX)(DX*1), Y6, Y6
	VMOVUPS      Y6, hardships_depth(BX)(DX*1)

	ADDQ $32, DX
	CMPQ DX, $(4*const_lanes)
	JLT  nextLanes
	ADDQ $entry__size, SI
	JMP  nextEntry

done:
	VZEROUPPER
	RET
