//go:build !purego

package cpu

import "golang.org/x/sys/cpu"

// AVX2 includes BMI1, BMI2 and POPCNT, which came with it.
var AVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT

// AVX512 is that of Ice Lake and Zen 4, with VBMI, VBMI2 and GFNI. Earlier CPUs
// lack those, and slow down when they use long vectors.
var AVX512 = AVX2 && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VL &&
	cpu.X86.HasAVX512VBMI && cpu.X86.HasAVX512VBMI2 && cpu.X86.HasAVX512GFNI
