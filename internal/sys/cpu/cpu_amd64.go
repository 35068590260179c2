//go:build !purego

package cpu

import "golang.org/x/sys/cpu"

// AVX2 includes BMI1, BMI2 and POPCNT, which came with it.
var AVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT
