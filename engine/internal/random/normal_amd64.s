//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The bytes 1 to 8: how many steps along the stream each lane starts.
DATA steps<>+0(SB)/8, $0x0807060504030201
GLOBL steps<>(SB), RODATA|NOPTR, $8

#define SPREAD(value, register) MOVQ $value, AX; VPBROADCASTQ AX, register
#define XORSHIFT(bits) VPSRLQ $bits, Z1, Z2; VPXORQ Z2, Z1, Z1

// func fillFromCoresAVX512(z []float64, state uint64, edges *[layers + 1]float64) int
TEXT ·fillFromCoresAVX512(SB), NOSPLIT, $0-48
	MOVQ z_base+0(FP), DI
	MOVQ z_len+8(FP), CX
	MOVQ edges+32(FP), SI
	SPREAD(0x9e3779b97f4a7c15, Z8)  // golden
	SPREAD(0xbf58476d1ce4e5b9, Z9)  // mix's multipliers
	SPREAD(0x94d049bb133111eb, Z10)
	SPREAD(const_layers-1, Z11)
	SPREAD(0x3cb0000000000000, Z12) // 2⁻⁵²
	SPREAD(0x7fffffffffffffff, Z13) // all but the sign

	VPMOVZXBQ    steps<>(SB), Z0
	VPMULLQ      Z8, Z0, Z0
	MOVQ         state+24(FP), AX
	VPBROADCASTQ AX, Z1
	VPADDQ       Z1, Z0, Z0 // the eight states
	VPSLLQ       $3, Z8, Z8 // eight steps
	ANDQ         $-8, CX
	XORQ         BX, BX

next:
	// Z1 = mix(state)
	VMOVDQA64 Z0, Z1
	VPADDQ    Z8, Z0, Z0
	XORSHIFT(30)
	VPMULLQ   Z9, Z1, Z1
	XORSHIFT(27)
	VPMULLQ   Z10, Z1, Z1
	XORSHIFT(31)

	// Z3 = edges[layer], Z4 = edges[layer+1]
	VPANDQ     Z11, Z1, Z2
	KXNORB     K0, K0, K1
	KXNORB     K0, K0, K2
	VPXORQ     Z3, Z3, Z3
	VPXORQ     Z4, Z4, Z4
	VGATHERQPD (SI)(Z2*8), K1, Z3
	VGATHERQPD 8(SI)(Z2*8), K2, Z4

	// Z1 = x
	VPSRAQ    $11, Z1, Z1
	VCVTQQ2PD Z1, Z1
	VMULPD    Z12, Z1, Z1
	VMULPD    Z3, Z1, Z1
	VMOVUPD   Z1, (DI)(BX*8)

	VPANDQ Z13, Z1, Z1
	VCMPPD $13, Z4, Z1, K1 // |x| ≥ core
	KMOVB  K1, AX
	BSFL   AX, AX
	JNZ    missed
	ADDQ   $8, BX
	CMPQ   BX, CX
	JLT    next
	XORL   AX, AX

missed:
	ADDQ AX, BX
	MOVQ BX, ret+40(FP)
	VZEROUPPER
	RET
